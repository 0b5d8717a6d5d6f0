import copy
import pickle

import numpy as np
import pytest
from scipy.optimize import curve_fit

from polylib import FitError, InputError, PolylibWarning, Polymer, Solvent, models
from polylib.measurements import Isotherm, fit

PAIR, T, W1 = (Solvent("benzene"), Polymer("PIB", 45_000)), 340.0, np.linspace(0.05, 0.5, 10)


def points(omega, w1=W1):
    return Isotherm(*PAIR, T, w1, omega)


@pytest.mark.parametrize(
    ("name", "values"),
    {
        "flory-huggins-volume": {"chi": 0.83},
        "flory-huggins-segment": {"chi": -0.4},
        "uniquac-fv": {"a12": 150.0, "a21": -60.0},
        "cheng": {"beta": 0.9},
        "hard-sphere": {"sigma22": 46.0},
        "pfennig-prausnitz": {"omega": -900.0, "alpha": 0.8},
        "panayiotou-vera": {"k12": 0.013},
        "high-danner": {"k12": -0.02},
    }.items(),
)
def test_known_parameters_come_back_with_no_starting_value(name, values):
    kind = models.model_class(name)
    result = fit(kind(*PAIR), points(kind(*PAIR, **values).omega(W1, T)))
    assert result.values == pytest.approx(values, rel=1e-4)


def test_standard_errors_and_correlation_equal_scipys():
    model = models.PfennigPrausnitz(*PAIR, omega=300, alpha=0.9)
    noisy = model.omega(W1, T) * (1 + 0.01 * np.random.default_rng(0).standard_normal(W1.size))
    result = fit(model, points(noisy))
    values, covariance = curve_fit(
        lambda w1, omega, alpha: model.with_parameters(omega=omega, alpha=alpha).omega(w1, T),
        *(W1, noisy, [300, 0.9], noisy),
    )
    errors = np.sqrt(np.diag(covariance))
    assert list(result.values.values()) == pytest.approx(values, rel=1e-4)
    assert list(result.standard_errors.values()) == pytest.approx(errors, rel=1e-3)
    assert result.correlation[0, 1] == pytest.approx(covariance[0, 1] / errors.prod(), abs=1e-4)


def test_one_point_fixes_one_parameter_and_gives_no_standard_error():
    result = fit(models.FloryHugginsVolume(*PAIR), points([8.0], [0.0]))
    assert (result.model.omega(0, T), result.standard_errors) == (pytest.approx(8), None)


def test_a_constant_is_fitted_only_when_named():
    data = points(models.EntropicFV12(*PAIR).omega(W1, T))
    assert fit(models.EntropicFV(*PAIR), data, ["hard_core_factor"]).values[
        "hard_core_factor"
    ] == pytest.approx(1.2)
    with pytest.raises(FitError, match="no free parameter"):
        fit(models.EntropicFV(*PAIR), data)


@pytest.mark.parametrize(
    ("kind", "data", "message"),
    [
        (models.UniquacFV, points([3.0, 3.1], [0.2, 0.2]), "cannot fix the 2 parameters"),
        (models.FloryHugginsVolume, points([1.0], [1.0]), "cannot fix chi"),
        (models.FloryHugginsVolume, points([1e7], [0.0]), "did not converge"),
    ],
)
def test_a_hopeless_fit_says_why(kind, data, message):
    with pytest.raises(FitError, match=message):
        fit(kind(*PAIR), data)


@pytest.mark.parametrize("place", [0, 4, 9])
def test_a_point_that_decides_the_fit_is_named_and_kept(place):
    model = models.FloryHugginsVolume(*PAIR, chi=0.8)
    omega = model.omega(W1, T)
    omega[place] /= 10
    result = fit(model, points(omega))
    named, without = result.deciding_point
    assert (named, without.values["chi"]) == (place, pytest.approx(0.8))
    assert result.values["chi"] < 0.7
    assert f"one point decides this fit (w1 = {W1[place]:.3g}," in str(result)


def test_ordinary_scatter_seldom_names_a_point():
    model, rng = models.FloryHugginsVolume(*PAIR, chi=0.8), np.random.default_rng(0)
    noisy = model.omega(W1, T) * np.exp(0.1 * rng.standard_normal((20, W1.size)))
    assert sum(fit(model, points(omega)).deciding_point is not None for omega in noisy) <= 1


@pytest.mark.parametrize(
    "pair",
    [(Solvent("toluene"), PAIR[1]), (PAIR[0], Polymer("PS")), PAIR[::-1]],
    ids=["solvent", "polymer", "order"],
)
def test_a_model_of_other_substances_is_not_fitted_and_is_scored_with_a_warning(pair):
    model, data = models.FloryHugginsVolume(*pair, chi=0.5), points([3.0], [0.2])
    with pytest.raises(InputError, match="the points are of benzene in PIB"):
        fit(model, data)
    with pytest.warns(PolylibWarning, match="the points are of benzene in PIB"):
        data.deviation(model)


def test_another_spelling_density_or_chain_length_is_the_same_substance():
    model = models.FloryHugginsVolume(Solvent("71-43-2", density=0.8), Polymer("polyisobutylene"))
    assert fit(model, points([3.0], [0.2])).model.omega(0.2, T) == pytest.approx(3)


@pytest.mark.parametrize("duplicate", [copy.deepcopy, lambda value: pickle.loads(pickle.dumps(value))])
def test_isotherms_and_fits_pickle_and_copy(duplicate):
    model = models.FloryHugginsVolume(*PAIR, chi=0.8)
    data = points(model.omega(W1, T) / np.where(W1[0] == W1, 10, 1))
    result = fit(model, data)
    assert duplicate(data).deviation(model) == data.deviation(model)
    assert str(duplicate(result)) == str(result) == str(fit(model, duplicate(data)))
