"""The model that is moved to measurements of the very pair, and the table behind it."""

import pickle
import subprocess
import sys

import numpy as np
import pytest

from polylib import InputError, Polymer, Solvent
from polylib.datafiles import read_rows
from polylib.models import (
    MODELS,
    PREDICTIVE_MODELS,
    Calibrated,
    FloryHugginsVolume,
    Recommended,
    measured_pair,
    solvent_uptake,
)

BENZENE, DICHLOROETHANE = Solvent("benzene"), Solvent("1,2-dichloroethane")
PIB, PEO = Polymer("PIB"), Polymer("PEO")


def test_it_follows_the_earlier_models_and_is_no_prediction():
    assert list(MODELS).index("calibrated") == 16 and "calibrated" not in PREDICTIVE_MODELS


def test_it_finds_the_good_solvent_that_the_prediction_splits():
    w1, T = np.linspace(0.01, 0.99, 50), 348.15
    assert Recommended(DICHLOROETHANE, PEO).activity(w1, T).max() > 1
    assert np.all(np.diff(Calibrated(DICHLOROETHANE, PEO).activity(w1, T)) > 0)
    evidence = measured_pair(DICHLOROETHANE, PEO, T)
    assert evidence.applies and evidence.contradicts and evidence.shift < 0 and evidence.chi < 0.5


@pytest.mark.parametrize(
    ("polymer", "solvent"),
    [("PIB", "cyclohexane"), ("PIB", "benzene"), ("PDMS", "hexane"), ("PVAc", "benzene")],
)
def test_its_band_holds_the_handbooks_chi(polymer, solvent):
    entry = next(
        row
        for row in read_rows("constants/handbook_chi")
        if (row["polymer"], row["solvent"]) == (polymer, solvent)
    )
    pair, T = (Solvent(solvent), Polymer(polymer)), float(entry["t_min_C"]) + 273.15
    phi2 = float(entry["phi2_max"])
    grams = (1 - phi2) * pair[0].density(T), phi2 * pair[1].density(T)
    w1 = grams[0] / sum(grams)
    low, high, _ = Calibrated(*pair).omega_band(w1, T)
    assert low < FloryHugginsVolume(*pair, chi=float(entry["chi_at_max"])).omega(w1, T) < high


def test_it_differs_from_the_prediction_by_a_change_of_chi():
    pair, w1, T = (BENZENE, Polymer("PIB", 5000)), np.array([0.0, 0.3, 0.9]), 320.0
    moved, athermal = FloryHugginsVolume(*pair, chi=measured_pair(*pair, T).shift), FloryHugginsVolume(*pair)
    for i in (0, 1):
        change = Calibrated(*pair).ln_omega(w1, T, i) - Recommended(*pair).ln_omega(w1, T, i)
        assert change == pytest.approx(moved.ln_omega(w1, T, i) - athermal.ln_omega(w1, T, i), abs=1e-12)


def test_it_has_no_step_in_temperature_and_takes_arrays():
    model, T = Calibrated(BENZENE, PIB), np.arange(280.0, 440.0, 0.25)
    ln_omega = model.ln_omega(0.0, T)
    assert np.abs(np.diff(ln_omega)).max() < 0.01
    assert ln_omega[::100] == pytest.approx([model.ln_omega(0.0, each) for each in T[::100]])


def test_a_pair_measured_only_far_away_is_refused_by_name_and_still_described():
    pair = Solvent("THF"), Polymer("PVC")
    with pytest.raises(InputError, match=r"tetrahydrofuran in PVC within \d+ K of 298.15 K.*°C"):
        Calibrated(*pair).activity(0.5, [400.0, 298.15])
    evidence = measured_pair(*pair, 298.15)
    assert not evidence.applies and pair[1].glass_transition < evidence.T and evidence.chi < 0.5


@pytest.mark.parametrize(
    "pair",
    [
        (Solvent("ethanol"), Polymer("PDMS")),
        (BENZENE, Polymer("PIB", 1200)),
        (BENZENE, Polymer.from_groups("PI", {"ACH": 4, "AC": 2}, density=1.3)),
        (BENZENE, Polymer.from_density("PIB", 0.92)),
        (Solvent.from_groups("benzene", {"ACH": 6}, density=0.87), PIB),
        (PIB, BENZENE),
    ],
    ids=["never measured", "short chain", "another PI", "no groups", "no CAS number", "polymer first"],
)
def test_only_the_very_substances_are_looked_up(pair):
    assert measured_pair(*pair, 320.0) is None
    with pytest.raises(InputError):
        Calibrated(*pair)


@pytest.mark.parametrize(
    "pair",
    [
        (BENZENE, PIB.with_density(0.9)),
        (Solvent("benzene", density=0.85), PIB),
        (Solvent("benzene", groups={"CH=CH": 3}), PIB),
        (BENZENE.with_hard_core("bondi"), PIB),
    ],
)
def test_own_densities_and_groups_are_refused_and_the_measured_chi_stays(pair):
    with pytest.raises(InputError, match="own densities and groups"):
        Calibrated(*pair)
    assert measured_pair(*pair, 320.0) == measured_pair(BENZENE, PIB, 320.0)._replace(applies=False)


def test_a_publication_can_be_left_out():
    pair, T = (DICHLOROETHANE, PEO), 360.0
    alone = [Calibrated(*pair, leave_out=name).ln_omega(0.0, T) for name in measured_pair(*pair, T).sources]
    assert min(alone) < Calibrated(*pair).ln_omega(0.0, T) < max(alone)
    with pytest.raises(InputError, match="not one of several publications"):
        Calibrated(*pair, leave_out="doi:10.0/none")


def test_its_band_is_narrower_than_the_predictions_and_reads_sideways():
    model, T = pickle.loads(pickle.dumps(Calibrated(BENZENE, PIB))), 320.0
    ours, theirs = (each.omega_band(0.0, T) for each in (model, Recommended(BENZENE, PIB)))
    assert 1 < ours.high / ours.low < theirs.high / theirs.low
    low, high, _ = model.uptake_band(0.5, T)
    assert low < solvent_uptake(model, 0.5, T) < high
    assert model.activity_band(low, T).high == pytest.approx(0.5)


def test_it_needs_no_pandas():
    program = (
        "import sys; from polylib import Polymer, Solvent, models;"
        "models.Calibrated(Solvent('benzene'), Polymer('PIB')).activity_band(0.2, 320.0);"
        "sys.exit('pandas' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", program], check=False).returncode == 0
