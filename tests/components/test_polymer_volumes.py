"""Polymer volumes against the densities measured at 25 °C, and the hard cores against Bondi's."""

import math
import runpy

import numpy as np
import pytest

from polylib import InputError, PolylibWarning, Polymer, Solvent, models, polymer_names
from polylib.components import bondi_sizes
from polylib.components.quantities import T_25C
from polylib.datafiles import read_rows

from helpers import ROOT

SCRIPT = runpy.run_path(ROOT / "scripts" / "refit_polymer_melts.py")
MELTS = {name: found[0] for name in polymer_names() if (found := SCRIPT["published"](name))}
FITS = {name: (melt.fit, melt.low, melt.high) for name, melt in MELTS.items()}
MEASURED = {row["polymer"]: float(row["density_g_cm3"]) for row in read_rows("constants/polymer_densities")}
GLASSES = [name for name in MEASURED if (Polymer(name).glass_transition or 0) > T_25C]
RUBBERS = [name for name in MEASURED if name not in GLASSES]
OILS = [row["polymer"] for row in read_rows("constants/silicone_oils")]


def test_the_table_of_melts_is_what_its_script_writes():
    assert list(SCRIPT["rows"]()) == list(read_rows("fitted/polymer_melts"))


def test_only_the_oils_and_one_polymer_have_no_measured_density():
    assert polymer_names().keys() - MEASURED.keys() == {"PH", *OILS}


def test_what_is_said_of_a_moved_volume_is_true():
    """The measured density is 1.125, which the melt does not quite meet."""
    peo = Polymer("PEO")
    assert "to come within 0.5 % of the density measured at 25 °C" in peo.volume_caveat(T_25C)
    assert peo.density(T_25C) == pytest.approx(1.125, rel=0.00501)


def test_the_continued_fits_find_the_measured_densities_unaided():
    """Independent: no measured density enters `MELTS`."""
    names = [name for name in RUBBERS if name in FITS]
    ours = {name: abs(1 / MELTS[name](T_25C) / MEASURED[name] - 1) for name in names}
    as_published = [abs(1 / FITS[name][0](T_25C) / MEASURED[name] - 1) for name in names]
    assert len(names) == 18
    assert {name for name in names if ours[name] > 0.017} == {"i-PP", "PMA", "PVME", "POM"}
    assert np.median(list(ours.values())) == pytest.approx(0.007, abs=5e-4)
    assert np.median(as_published) == pytest.approx(0.010, abs=5e-4)


def test_a_continued_melt_is_denser_than_its_glass():
    """Independent, as above."""
    lighter = [name for name in GLASSES if name in FITS and MELTS[name](T_25C) > 1 / MEASURED[name]]
    assert lighter == ["PMP"]


def test_one_density_and_a_typical_expansion_find_the_fitted_melts():
    """Nearly independent: the typical melt is a median of about half of these fits."""
    misses, compressions = [], []
    for name in MEASURED.keys() & FITS.keys():
        fit, low, high = FITS[name]
        guess, T = SCRIPT["typical_melt"](MEASURED[name], Polymer(name).glass_transition), (low + high) / 2
        misses.append(abs(fit(T) / guess(T) - 1))
        compressions.append(math.log(guess(T, 1e7) / guess(T)) / math.log(fit(T, 1e7) / fit(T)))
    assert (len(misses), round(np.median(misses), 3), round(max(misses), 3)) == (27, 0.013, 0.047)
    assert (round(min(compressions), 1), round(max(compressions), 1)) == (0.4, 1.5)


@pytest.mark.parametrize("name", FITS)
def test_a_fit_keeps_its_shape_in_its_range_and_is_joined_without_a_step(name):
    fit, low, high = FITS[name]
    polymer, T = Polymer(name), np.linspace(low, high, 5)
    scale = polymer.specific_volume(low) / fit(low)
    assert (scale != 1) == ("scaled" in polymer.sources["volume"]) == (name in ("PMA", "PVME"))
    assert polymer.specific_volume(T, 3e7) == pytest.approx(scale * fit(T, 3e7), rel=1e-11)
    assert polymer.specific_volume(low - 1e-6, 3e7) == pytest.approx(scale * fit(low, 3e7), rel=1e-7)


@pytest.mark.parametrize("name", polymer_names())
def test_every_melt_expands_and_compresses_like_a_liquid(name):
    polymer, T = Polymer(name), np.arange(250.0, 501.0)
    expansion = np.diff(np.log(polymer.specific_volume(T)))
    steepest = 1.35e-3 if name.startswith("PDMS") else 1.05e-3  # per kelvin
    assert expansion.min() > 3e-4 and expansion.max() < steepest
    assert np.all(polymer.specific_volume(T, 1e7) < polymer.specific_volume(T))
    assert polymer.specific_volume(300.0) == pytest.approx(polymer.specific_volume(T)[50], rel=1e-12)


@pytest.mark.parametrize("name", OILS)
def test_an_oils_molar_mass_follows_from_the_volume_of_its_chain_ends(name):
    endless, ends_alone = Polymer("PDMS").specific_volume(T_25C), Solvent("hexamethyldisiloxane")
    excess_per_chain = ends_alone.molar_mass * (ends_alone.specific_volume(T_25C) - endless)
    oil = Polymer(name)
    with pytest.warns(PolylibWarning, match="our estimate"):
        excess_per_gram = oil.specific_volume(T_25C) - endless
    assert oil.molar_mass == pytest.approx(excess_per_chain / excess_per_gram, rel=0.01)
    assert Polymer(name, math.inf).molar_mass == math.inf


def test_bondis_volumes_are_those_that_pfennig_and_prausnitz_print():
    """Water's is read from their table; the others come from groups."""
    for row in read_rows("printed/pfennig/table_2"):
        fluid = (Polymer if row["fluid"].startswith("poly") else Solvent)(row["fluid"])
        printed = float(row["V_Bondi_cm3_mol"])
        slack = 0.04 if row["fluid"] == "1,4-dioxane" else 0.02  # groups know nothing of its ring
        assert fluid.bondi_volume * fluid.unit_mass == pytest.approx(printed, rel=slack)


@pytest.mark.parametrize(
    ("groups", "same_atoms"),
    [
        ({"CH2": 2, "OH": 2}, {"DOH": 1}),
        ({"AC": 1, "OH": 1}, {"ACOH": 1}),
        ({"CH2O": 1, "CH2": 1, "OH": 1}, {"C2H5O2": 1}),
        ({"CH2": 1, "COO": 1}, {"CH2COO": 1}),
    ],
)
def test_bondis_volume_does_not_depend_on_how_a_molecule_is_divided(groups, same_atoms):
    parts, whole = (Solvent.from_groups("x", each, density=1) for each in (groups, same_atoms))
    assert parts.bondi_volume == pytest.approx(whole.hard_core_volume, rel=1e-3)
    assert bondi_sizes(parts) == pytest.approx(bondi_sizes(whole), rel=0.04)
    assert parts.hard_core_volume > 1.2 * parts.bondi_volume


def test_elbros_equations_take_bondis_core_and_the_unifac_models_take_r():
    pair, T = (Solvent("1-propanol"), Polymer("PMA")), 350.0
    on_r, on_bondi = ([each.with_hard_core(kind) for each in pair] for kind in ("unifac", "bondi"))
    free = [each.specific_volume(T) - each.bondi_volume for each in pair]
    assert models.ElbroFV(*pair).omega(0, T) == pytest.approx(math.e * free[0] / free[1])
    assert models.UniquacFV(*pair, a12=0, a21=0).omega(0, T) == pytest.approx(math.e * free[0] / free[1])
    segments = math.e * pair[0].bondi_volume / pair[1].bondi_volume
    assert models.FloryHugginsSegment(*pair).omega(0, T) == pytest.approx(segments)

    def size_term(components):
        return models.EntropicFV(*components).contributions(0, T)["combinatorial and free volume"]

    assert size_term(pair) == pytest.approx(models.ElbroFV(*on_r).ln_omega(0, T))
    assert size_term(on_bondi) == pytest.approx(models.ElbroFV(*pair).ln_omega(0, T))
    assert models.Unifac(*on_bondi).omega(0, T) == models.Unifac(*pair).omega(0, T)
    with pytest.raises(InputError, match="bondi or unifac"):
        pair[0].with_hard_core("van der Waals")
