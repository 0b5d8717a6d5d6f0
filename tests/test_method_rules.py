"""The numbers in the rules by which measurements are chosen and scored, on made-up points."""

from itertools import product
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
from scipy import constants, stats

from polylib import Polymer, Solvent
from polylib.measurements import Isotherm, fit
from polylib.measurements.scoring import benchmark
from polylib.measurements.scoring.rows import Candidates, controlled_tolerance
from polylib.measurements.scoring.rows_candidates import chi_of, completed_isotherms, smooth_isotherms
from polylib.measurements.sources import selection, sorption
from polylib.measurements.sources.handbook import handbook_entries
from polylib.measurements.sources.standins import reference_isotherm
from polylib.measurements.sources.supplied import supplied_isotherm
from polylib.models import Cheng, FloryHugginsVolume, Unifac, UnifacFV
from polylib.report import DeviationRow, Deviations, Paper, Tolerance
from polylib.report.ledger import deviations

CYCLOHEXANE, PIB, T = Solvent("cyclohexane"), Polymer("PIB", 1e5), 298.15
PAIR = CYCLOHEXANE, PIB


def around(limit):
    return 0.999 * limit, 1.001 * limit


@pytest.fixture(autouse=True)
def supplied(tmp_path, monkeypatch):
    """An empty folder for the user's isotherms."""
    (folder := tmp_path / "isotherms").mkdir()
    monkeypatch.setenv("POLYLIB_ISOTHERMS", str(folder))
    return folder


def test_a_supplied_isotherm_serves_within_one_kelvin_and_two_per_cent_of_molar_mass(supplied):
    (supplied / "a.csv").write_text(
        "solvent,polymer,molar_mass,T_K,w1,activity\ncyclohexane,PIB,100000,300,0.2,0.6\n"
    )
    warmer = [supplied_isotherm(*PAIR, 300 + gap) for gap in around(1)]
    shorter = [supplied_isotherm(CYCLOHEXANE, Polymer("PIB", 1e5 * (1 - gap)), 300.0) for gap in around(0.02)]
    assert [found is not None for found in warmer + shorter] == [True, False, True, False]


def test_a_handbook_entry_serves_within_15_kelvin():
    assert [len(handbook_entries(*PAIR, T + gap)) for gap in around(15)] == [1, 0]


@pytest.mark.parametrize(
    ("solvent", "polymer", "T", "ends", "chis", "last_places"),
    [
        ("pentane", "PIB", 298.15, (0, 1), (0.48, 0.75), (0.01, 0.01)),
        ("acetone", "PS", 298.15, (0.6, 1), (0.81, 1.1), (0.01, 0.1)),
        ("cyclohexane", "PS", 307.15, (0, 0.8), (0.5, 0.93), (0.001, 0.01)),  # saturated in part
    ],
)
def test_a_stand_in_and_its_band_follow_the_documented_rule(solvent, polymer, T, ends, chis, last_places):
    solvent, polymer = Solvent(solvent), Polymer(polymer)
    first, last = max(ends[0], 0.2), min(ends[1], 0.95)
    middle = (first + last) / 2
    expected = []
    for window, bow, rounding in product(
        [(first, last), (first, middle), (middle, last)], [0, -1, 1], [0, -0.5, 0.5]
    ):
        phi2 = np.linspace(*window, 10)
        t = np.interp(phi2, ends, [0, 1])
        progress = {0: t, -1: t**2, 1: 1 - (1 - t) ** 2}[bow]  # a parabola is level at one end
        chi = np.interp(progress, [0, 1], chis) + rounding * np.interp(phi2, ends, last_places)
        activity = (1 - phi2) * np.exp(phi2 + chi * phi2**2)
        if activity.min() < 1:
            expected.append(np.minimum(activity, 1))
    variants = reference_isotherm(solvent, polymer, T).variants
    assert np.array([each.activity for each in variants]) == pytest.approx(np.array(expected))


def test_gromovs_pressures_are_in_megapascal_and_his_isotherms_serve_within_15_kelvin(tmp_path, monkeypatch):
    point = {"polymer": 1, "solvent": 1, "mn": 1e5, "mw": 1e5, "cryst": 0, "tg": 200, "dens": 0.9}
    point |= {"temperature": T, "pressure": 0.005, "wa": 0.1, "doi": "made up", "notes": "none"}
    tables = [
        point,
        {"polymer": 1, "name": "polyisobutylene", "abr": "PIB", "SMILES": "*CC(*)(C)C"},
        {"solvent": 1, "name": "cyclohexane", "SMILES": "C1CCCCC1"},
    ]
    files = {name: tmp_path / f"{place}.csv" for place, name in enumerate(sorption.SORPTION_FILES)}
    for path, row in zip(files.values(), tables, strict=True):
        pd.DataFrame([row]).to_csv(path, index=False)
    monkeypatch.setattr(sorption, "fetch", files.get)

    (near,), far = (sorption.published_isotherms(*PAIR, T + gap) for gap in around(15))
    assert not far
    assert near.isotherm.activity * CYCLOHEXANE.vapour_pressure(T) == pytest.approx([0.005 * constants.mega])


@pytest.mark.parametrize("power", [1, -1])
def test_a_row_may_be_ten_times_from_its_retention_volume(power):
    retention = 50.0  # cm³/g, reduced to 0 °C
    moles = CYCLOHEXANE.vapour_pressure(T) * retention * constants.centi**3 / (constants.R * 273.15)
    omega = 1 / (moles * CYCLOHEXANE.molar_mass)  # the g of polymer for each g of solvent, at a₁ = 1

    def is_kept(times):
        row = {"solvent": CYCLOHEXANE, "polymer": PIB, "T_K": T, "retention_cm3_per_g": retention}
        fate = selection._fate_at_infinite_dilution(SimpleNamespace(**row, omega=omega * times**power))
        return fate == selection.KEPT

    assert list(map(is_kept, around(10))) == [True, False]


def test_a_sorption_row_is_kept_up_to_a_vapour_pressure_of_five_bar():
    row = {"solvent": CYCLOHEXANE, "polymer": PIB, "activity": 0.5, "crystallinity": 0}
    row |= {"fault": "", "repeated": False, "notes": ""}
    rows = [SimpleNamespace(**row, saturation_Pa=P) for P in around(5 * constants.bar)]
    assert [selection._fate_on_an_isotherm(each) == selection.KEPT for each in rows] == [True, False]


def test_the_resampled_interval_is_scipys_95_per_cent_bootstrap():
    values = np.random.default_rng(0).normal(size=30)
    theirs = stats.bootstrap(
        (values,),
        np.mean,
        n_resamples=benchmark.RESAMPLES,
        confidence_level=0.95,
        method="percentile",
        random_state=np.random.default_rng(benchmark.SEED),
    )
    ours = benchmark.resampled_mean(pd.Series(values), pd.Series(range(values.size)))
    assert (ours.low, ours.high) == pytest.approx(tuple(theirs.confidence_interval))


def pulled_fit(w1, noise, pull):
    """A fit of χ that its first point has moved at the others by `pull(scatter)` in ln a, as an rms."""
    model = FloryHugginsVolume(*PAIR, chi=0.4)
    others = Isotherm(*PAIR, T, w1[1:], model.omega(w1[1:], T) * np.exp(noise))
    without = fit(model, others)
    scatter = np.sqrt(np.sum(np.log1p(others.relative_errors(without.model)) ** 2) / (others.w1.size - 1))
    slopes = chi_of(Isotherm(*PAIR, T, w1, np.ones(len(w1))))[0] ** 2  # ∂ ln a/∂χ = φ₂²
    shift = pull(scatter) / np.sqrt(np.mean(slopes[1:] ** 2))
    pulled = model.with_parameters(chi=without.values["chi"] + shift)
    # At the least squares of the relative errors e, Σ e (1 + e) φ₂² = 0. That fixes the first point's.
    errors = others.relative_errors(pulled)
    first_error = max(np.roots([slopes[0], slopes[0], np.sum(errors * (1 + errors) * slopes[1:])]))
    omega = np.append(pulled.omega(w1[0], T) / (1 + first_error), others.omega)
    return fit(model, Isotherm(*PAIR, T, w1, omega))


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("w1", [[0.02, 0.4, 0.5], [0.02, 0.3, 0.4, 0.5, 0.6]], ids=len)
def test_a_point_decides_a_fit_if_it_moves_the_others_by_five_per_cent(w1, sign):
    inside, outside = (pulled_fit(w1, 0, lambda _, pull=pull: sign * pull) for pull in around(0.05))
    assert inside.deciding_point is None
    place, without = outside.deciding_point
    assert (place, without.values["chi"]) == (0, pytest.approx(0.4))


def test_and_by_three_times_their_scatter():
    w1, noise = [0.02, 0.3, 0.35, 0.4, 0.45], [0.03, -0.03, -0.03, 0.03]
    fits = [pulled_fit(w1, noise, lambda scatter, times=times: -times * scatter) for times in around(3)]
    assert [each.deciding_point is not None for each in fits] == [False, True]


@pytest.mark.parametrize(("miss", "counts"), [(0.3, True), (0.999, True), (1.001, False)])
def test_candidates_weigh_as_a_gaussian_of_a_quarter_point_as_far_as_one_point(miss, counts):
    scores = {"a": np.array([5.0, 5.0 + miss]), "b": np.array([0.0, 10.0])}
    weights = stats.norm.pdf([0, miss], scale=0.25) * [1, counts]
    predicted = Candidates({"x": np.arange(2)}, scores, None).predict({"a": 5.0, "b": 3.0})["b"]
    assert predicted == pytest.approx(np.average(scores["b"], weights=weights))


@pytest.mark.parametrize(("passing", "tolerance"), [(150, 1.5), (151, 0.1)])
def test_the_control_passes_at_most_15_per_cent_and_grants_from_a_tenth_of_a_point(passing, tolerance):
    assert controlled_tolerance(np.repeat([0.15, 9.0], [passing, 1000 - passing])) == tolerance


@pytest.fixture(scope="module")
def smooth():
    return smooth_isotherms(*PAIR, T, {})


def nearest(candidates, chi, centre):
    return int(np.argmin(np.hypot(candidates.unknowns["χ"] - chi, candidates.unknowns["φ₂"] - centre)))


def test_a_smooth_candidate_has_eight_points_of_its_chi_within_a_quarter_of_its_centre(smooth):
    i = nearest(smooth, 0.3, 0.6)
    edges = smooth.unknowns["φ₂"][i] + np.linspace(0.25, -0.25, 9)
    phi2, chi = chi_of(smooth.isotherm(i))
    assert phi2 == pytest.approx((edges[1:] + edges[:-1]) / 2)
    assert chi == pytest.approx(smooth.unknowns["χ"][i])


def test_the_poorest_solvent_that_is_a_candidate_is_saturated_over_half_its_window(smooth):
    centres = smooth.unknowns["φ₂"]
    last = np.flatnonzero(centres == centres[nearest(smooth, 0.3, 0.6)])[-1]
    activity = smooth.isotherm(last).activity
    assert activity[4:] == pytest.approx(1)
    assert 0.99 < activity[3] < 1


def test_scatter_moves_the_points_up_and_down_in_turn(smooth):
    i = nearest(smooth, 0.3, 0.6)
    scattered = smooth_isotherms(*PAIR, T, {}, scatter=0.02).isotherm(i)
    assert np.log(scattered.activity / smooth.isotherm(i).activity) == pytest.approx([-0.02, 0.02] * 4)


def test_up_to_eight_points_are_put_back():
    known = Isotherm(*PAIR, T, [0.1, 0.3], FloryHugginsVolume(*PAIR, chi=0.4).omega([0.1, 0.3], T))
    candidates = completed_isotherms([known], {"UNIFAC": Unifac})
    sizes = {candidates.isotherm(i).w1.size for i in range(candidates.unknowns["put back"].size)}
    assert sizes == set(range(2, 2 + 8 + 1))


def test_three_cells_hold_a_test_and_its_control_forgives_the_rounding_of_the_print(tmp_path, monkeypatch):
    monkeypatch.setenv("POLYLIB_FIGURES", str(tmp_path / "figures"))
    monkeypatch.setattr(deviations, "original_isotherms", lambda *_: {})
    no, models = 10, {"UNIFAC": Unifac, "UNIFAC-FV": UnifacFV, "This work": Cheng}
    paper = Paper("cheng")
    table = paper.printed_table("Table 1", Tolerance(absolute=1.5))
    cells = {"UNIFAC": 30.5, "UNIFAC-FV": 2.5, "This work": 9.5}
    for column, value in cells.items():
        table.printed.at[no, column], table._text.at[no, column] = value, str(value)
    judged = Deviations(paper, table, {no: DeviationRow(*PAIR, T, models)})
    assert judged.evidence == {no: "row"}
    misses = judged.candidates(no).shuffled_misses(cells).T.ravel()
    assert judged._misses["row"] == pytest.approx(misses - 0.05, abs=5e-4)


@pytest.mark.parametrize(
    ("printed", "truncated", "low", "high"),
    [("5.66", False, 5.655, 5.665), ("0.314", True, 0.314, 0.315), ("-0.314", True, -0.315, -0.314)],
)
def test_a_printed_number_admits_exactly_what_would_print_so(printed, truncated, low, high):
    nudge = (high - low) / 1000
    values = low - nudge, low + nudge, high - nudge, high + nudge
    admitted = [Tolerance(truncated=truncated).admits(printed, value) for value in values]
    assert admitted == [False, True, True, False]
