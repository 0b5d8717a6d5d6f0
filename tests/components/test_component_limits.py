"""Each limit that a user can meet, tried a thousandth inside and a thousandth outside."""

import chemicals
import pytest

from polylib import Polymer, Solvent, models
from polylib.measurements import Isotherm
from polylib.models.cosorption import mixed_uptake

from helpers import around, objection

HEXANE, PIB = Solvent("hexane"), Polymer("PIB")
HEXANE_GROUPS = {"CH3": 2, "CH2": 4}


def own_hexane(**given):
    return Solvent.from_groups("mine", HEXANE_GROUPS, **{"density": 0.655} | given)


def high_danner(T):
    models.HighDanner(HEXANE, PIB).pure_parameters(T)


def unifac_fv(reduced_volume):
    density = 1 / (reduced_volume * 1.28 * HEXANE.hard_core_volume)
    models.UnifacFV(own_hexane(density=density), PIB).omega(0.2, 300.0)


# Each has the limit, what tries a value, and the words that meet one on the wrong side.
LEAST = {
    "temperature": (170, own_hexane().density, "too cold"),
    "supercooling": (0.85 * chemicals.Tm("71-43-2"), Solvent("benzene").density, "too cold"),
    "density": (0.1, lambda density: Polymer.from_density("mine", density), "g/cm³, not"),
    "long chain": (1000, lambda M: Polymer("PIB", M), "short chain"),
    "grade": (200, lambda M: Polymer(f"PEG {M:.1f}"), "may be a grade"),
    "Tg": (130, lambda Tg: Polymer.from_density("mine", 1.0, glass_transition=Tg), "kelvin"),
    "High–Danner": (275, high_danner, "refit is extrapolated"),
    "reduced volume": (1.15, unifac_fv, "blows up"),
}
MOST = {
    "density": (10, lambda density: Polymer.from_density("mine", density), "g/cm³, not"),
    "mass beyond the groups'": (0.5, lambda more: own_hexane(molar_mass=HEXANE.molar_mass + more), "add up"),
    "mass short of a unit": (0.5, lambda less: Polymer("PIB", PIB.unit_mass - less), "one repeat unit"),
    "High–Danner": (450, high_danner, "refit is extrapolated"),
    "weight fraction": (1, lambda w1: Isotherm(HEXANE, PIB, 300.0, [w1], [1.0]), "between 0 and 1"),
    "activity": (1, lambda a: mixed_uptake(models.Unifac(HEXANE, PIB), [a], 300.0), "between 0 and 1"),
}


@pytest.mark.parametrize(("limit", "action", "words"), LEAST.values(), ids=list(LEAST))
def test_the_least(limit, action, words):
    assert [words in objection(action, value) for value in around(limit)] == [True, False]


@pytest.mark.parametrize(("limit", "action", "words"), MOST.values(), ids=list(MOST))
def test_the_most(limit, action, words):
    assert [words in objection(action, value) for value in around(limit)] == [False, True]


def test_one_measured_density_is_trusted_for_130_kelvin():
    triacetin = Solvent("triacetin")
    assert [bool(triacetin.volume_caveat(293.15 + rise)) for rise in around(130)] == [False, True]
