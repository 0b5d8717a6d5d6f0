"""The numbers in the rules by which measurements are chosen and scored, on made-up points."""

import numpy as np
import pytest
from scipy import stats

from polylib import Polymer, Solvent
from polylib.measurements import Isotherm
from polylib.measurements.scoring.rows import Candidates, controlled_tolerance
from polylib.measurements.scoring.rows_candidates import chi_of, completed_isotherms, smooth_isotherms
from polylib.models import Cheng, FloryHugginsVolume, Unifac, UnifacFV
from polylib.report import DeviationRow, Deviations, Paper, Tolerance
from polylib.report.ledger import deviations

CYCLOHEXANE, PIB, T = Solvent("cyclohexane"), Polymer("PIB", 1e5), 298.15
PAIR = CYCLOHEXANE, PIB


@pytest.fixture(autouse=True)
def supplied(tmp_path, monkeypatch):
    """An empty folder for the user's isotherms."""
    (folder := tmp_path / "isotherms").mkdir()
    monkeypatch.setenv("POLYLIB_ISOTHERMS", str(folder))
    return folder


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
