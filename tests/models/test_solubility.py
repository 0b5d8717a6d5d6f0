import numpy as np
import pandas as pd
import pytest
from scipy.constants import R, bar

from polylib import Polymer, Solvent, models
from polylib.datafiles import DATA

pytestmark = pytest.mark.filterwarnings("ignore::polylib.PolylibWarning")


def note(solvent, polymer, celsius, kind=models.Recommended):
    return models.solubility_note(kind(Solvent(solvent), Polymer(polymer)), celsius + 273.15)


@pytest.mark.parametrize("chi", [0.3, 0.499, 0.51, 0.66, 0.7, 2.0])
def test_flory_huggins_splits_above_one_half_and_peaks_at_its_spinodal(chi):
    phi2 = 1 - 1 / (2 * chi)
    peak = np.exp(np.log(1 - phi2) + phi2 + chi * phi2**2)
    expected = "one liquid" if chi < 0.5 else "borderline" if peak < 1.005 else "two liquids"
    model = models.FloryHugginsVolume(Solvent("benzene"), Polymer("PS"), chi=chi)
    assert models.miscibility(model, 400.0) == expected


@pytest.mark.parametrize("polymer", ["PEO", "PVP", "PVOH"])
def test_a_measured_solution_in_water_outranks_the_models_split(polymer):
    assert models.miscibility(models.Recommended(Solvent("water"), Polymer(polymer)), 298.15) == "two liquids"
    assert note("water", polymer, 25).startswith("measured to dissolve")


def test_a_solution_at_another_temperature_is_quoted_and_does_not_lead():
    said = note("water", "PEO", 80, models.Calibrated)
    assert said.startswith("predicted") and "measured to dissolve at 25 °C" in said


def test_a_non_solvent_that_is_predicted_to_dissolve_is_contradicted():
    assert "other way" in (said := note("ethanol", "PECH", 76)) and "poor solvent" in said


def test_a_reliability_is_given_only_for_chemistry_on_which_it_was_measured():
    tested, untested = note("p-xylene", "HDPE", 140), note("ethanol", "PDMS", 100)
    assert "%" in tested and "crystals" in tested
    assert untested.startswith("not known") and "%" not in untested


@pytest.mark.parametrize(("solvent", "polymer"), [("toluene", "HDPE"), ("chloroform", "PET")])
def test_a_cold_solvent_is_not_promised_to_dissolve_crystals(solvent, polymer):
    assert f"crystals of solid {polymer}" in note(solvent, polymer, 25)
    assert "crystals of" not in note(solvent, "PMMA", 25)


def test_any_other_polymer_is_said_to_dissolve_only_with_the_general_reservation():
    assert "unless crystalline or cross-linked" in note("p-xylene", "PS", 140)


def test_every_pair_that_the_handbook_has_dissolved_is_said_to_dissolve():
    entries = pd.read_csv(DATA / "constants/handbook_chi.csv").query("phi2_min <= 0.2 and chi_at_min <= 0.5")
    assert len(entries)
    for entry in entries.itertuples():
        assert "measured to dissolve" in note(entry.solvent, entry.polymer, entry.t_min_C)


def test_the_chi_of_water_in_peo_follows_from_michels_equation():
    michel = pd.read_csv(DATA / "constants/peg_water_potential.csv").iloc[0]
    ours = pd.read_csv(DATA / "constants/dilute_solutions.csv", index_col=[0, 1]).loc["PEO"].loc["water"]
    water, peg, C, t, T = Solvent("water"), Polymer("PEO", 8000), 0.1, 25, 298.15
    potential = (michel.C2t_bar * C**2 * t + michel.C2_bar * C**2 + michel.C_bar * C) * bar
    ln_activity = potential * 1e-6 * water.molar_mass / water.density(T) / (R * T)
    phi2 = C / peg.density(T) / (C / peg.density(T) + 1 / water.density(T))
    athermal = models.FloryHugginsVolume(water, peg, chi=0.0).ln_activity(1 / (1 + C), T)
    found = phi2, (ln_activity - athermal) / phi2**2
    assert found == pytest.approx((ours.phi2, ours.chi), abs=0.005)
