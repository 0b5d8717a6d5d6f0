"""Components, models, isotherms and fits pickle and copy, and what they say depends on the call alone."""

import copy
import pickle
import warnings
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from multiprocessing import get_context

import numpy as np
import pytest

from polylib import PolylibWarning, Polymer, Solvent, models, polymer_names
from polylib.components import collected_warnings
from polylib.components.caveats import warn
from polylib.measurements import Isotherm, fit
from polylib.models.plausibility import NoEnergiesWarning

from helpers import PARAMETERS

W, T = [0.1, 0.3], 350.0


def expanding(T):
    return 1.2 - 1e-3 * T


# One for each equation of a volume or a vapour pressure.
SOLVENTS = {
    "Perry": lambda: Solvent("toluene"),
    "thermo": lambda: Solvent("toluene", density_method="VDI_PPDS", vapour_pressure_method="WAGNER_MCGARRY"),
    "reference equation": lambda: Solvent("docosane"),
    "one density": lambda: Solvent("triacetin"),
    "short fit": lambda: Solvent("trans-decalin"),
    "groups": lambda: Solvent("PGMEA"),
    "GCVOL": lambda: Solvent("hexadecane", density_method="GCVOL"),
    "deuterated": lambda: Solvent("THF-d8"),
    "numbers": lambda: Solvent.from_groups("mine", {"ACH": 6}, density=0.87, vapour_pressure=1e4),
    "functions": lambda: Solvent.from_groups(
        "mine", {"ACH": 6}, density=expanding, vapour_pressure=expanding
    ),
}


def copies(value):
    return pickle.loads(pickle.dumps(value)), copy.copy(value), copy.deepcopy(value)


def model_of(name, polymer="PIB"):
    return models.MODELS[name](Solvent("benzene"), Polymer(polymer, 5e4), **PARAMETERS.get(name, {}))


def said_by(action):
    with warnings.catch_warnings(record=True, action="always") as caught:
        action()
    return {str(each.message) for each in caught}


@pytest.mark.parametrize("make", SOLVENTS.values(), ids=list(SOLVENTS))
def test_a_solvent_pickles_and_copies(make):
    def properties(solvent):
        return solvent.density(T), *solvent.vapour_pressure([T, T + 1]), solvent.sources, dict(solvent.groups)

    solvent = make()
    unused, expected = copies(solvent), properties(solvent)
    assert all(properties(each) == expected for each in (*unused, *copies(solvent)))


def test_every_polymer_pickles_and_copies():
    own = Polymer.from_density("mine", expanding), Polymer("PS").with_density(1.0)
    for polymer in (*map(Polymer, [*polymer_names(), "EVA 28%"]), *own):
        assert {(each.density(T), repr(each)) for each in copies(polymer)} == {
            (polymer.density(T), repr(polymer))
        }


@pytest.mark.parametrize("name", models.MODELS)
def test_a_model_pickles_and_copies(name):
    model = model_of(name)
    unused, expected = copies(model), model.activity(W, T)
    for each in (*unused, *copies(model)):
        np.testing.assert_array_equal(each.activity(W, T), expected)


def test_every_model_works_in_a_fresh_process():
    with ProcessPoolExecutor(1, mp_context=get_context("spawn")) as pool:
        for model in map(model_of, models.MODELS):
            assert list(pool.map(model.activity, W, [T, T])) == pytest.approx(model.activity(W, T))


def test_an_isotherm_and_its_fit_pickle_and_copy():
    model = model_of("flory-huggins-volume")
    isotherm = Isotherm(*model.components, T, W, [0.4, 0.8])
    fitted = fit(model, isotherm)
    for each in copies(isotherm):
        assert fit(model, each).values == fitted.values
    for each in copies(fitted):
        assert each.values == fitted.values and str(each) == str(fitted)
        assert each.model.activity(0.2, T) == fitted.model.activity(0.2, T)


def test_one_call_does_not_use_up_the_warning_of_another():
    polystyrene = Polymer("PS")
    for _ in range(2):
        (cold,), (hot,) = (said_by(lambda T=T: polystyrene.density(T)) for T in (300.0, 700.0))
        assert "is a glass" in cold and "is extrapolated" in hot
        assert said_by(lambda: polystyrene.density([300.0, 700.0])) == {cold, hot}
        assert not said_by(lambda: polystyrene.density(420.0))


@pytest.mark.parametrize("name", models.MODELS)
def test_a_model_says_the_same_at_every_call(name):
    model = model_of(name, "PS")
    for T in (350.0, 500.0):  # a glass, and above the range of its volume
        first, second = (said_by(lambda T=T: model.activity(0.2, T)) for _ in range(2))
        assert first == second and (first or T > 400)


@pytest.mark.parametrize("name", models.MODELS)
def test_a_loop_shows_each_warning_once(name):
    model = model_of(name, "PS")
    model.activity(0.2, 350.0)  # a module that is imported may add a filter
    with warnings.catch_warnings(record=True, action="default") as caught:
        for T in np.linspace(350, 370, 10):
            model.activity(0.2, T)
            with warnings.catch_warnings(action="ignore"):  # as pandas does
                pass
    texts = [str(each.message) for each in caught]
    assert 0 < len(texts) == len(set(texts)) < 5


def test_a_warning_that_was_shown_still_obeys_a_new_filter():
    polystyrene = Polymer("PS")
    for _ in range(2):
        with warnings.catch_warnings(record=True, action="default") as caught:
            polystyrene.density(300.0)
            assert len(caught) == 1
            warnings.simplefilter("error")
            with pytest.raises(PolylibWarning, match="glass"):
                polystyrene.density(300.0)


def test_a_band_in_threads_leaves_later_calls_their_warnings():
    model = model_of("recommended", "PS")
    with warnings.catch_warnings(record=True, action="always") as caught:
        filters = list(warnings.filters)
        with ThreadPoolExecutor(4) as pool:
            list(pool.map(model.uptake_band, np.linspace(0.1, 0.5, 8), [300.0] * 8))
        assert warnings.filters == filters
        caught.clear()
        model.activity(0.2, 300.0)
    assert any("is a glass" in str(each.message) for each in caught)


def test_warnings_are_collected_by_kind_and_by_thread():
    with (
        pytest.warns(PolylibWarning, match="another thread"),
        collected_warnings() as outer,
        collected_warnings(NoEnergiesWarning) as inner,
        ThreadPoolExecutor(1) as pool,
    ):
        pool.submit(warn, "From another thread.").result()
        model_of("elbro-fv", "PS").activity(0.2, 300.0)
    assert [type(each) for each in inner] == [NoEnergiesWarning]
    assert ["is a glass" in str(each) for each in outer] == [True]
