"""Each limit of the components and the models, tried a thousandth inside and a thousandth outside."""

import warnings
from dataclasses import replace

import chemicals
import numpy as np
import pytest
from scipy.constants import atm

from polylib import InputError, Polymer, Solvent, models
from polylib.components.correlation import Correlation
from polylib.components.polymers import volumes as polymer_volumes
from polylib.components.solvents import pressures as solvent_pressures
from polylib.components.solvents import tables as solvent_tables
from polylib.components.solvents import volumes as solvent_volumes
from polylib.components.solvents.records import Record, look_up
from polylib.components.solvents.tables import MeasuredDensity
from polylib.measurements import Isotherm
from polylib.models.cosorption import mixed_uptake

HEXANE, PIB = Solvent("hexane"), Polymer("PIB")
HEXANE_RECORD, _ = look_up("hexane")
HEXANE_GROUPS = {"CH3": 2, "CH2": 4}


def around(limit):
    """Just nearer to zero than `limit`, and just farther."""
    return 0.999 * limit, 1.001 * limit


def objection(action, value):
    """What `action(value)` is refused with, or warns of."""
    with warnings.catch_warnings(action="always", record=True) as caught:
        try:
            action(value)
        except InputError as error:
            return str(error)
    return " ".join(str(each.message) for each in caught)


def own_hexane(**given):
    return Solvent.from_groups("mine", HEXANE_GROUPS, **{"density": 0.655} | given)


def high_danner(T):
    models.HighDanner(HEXANE, PIB).pure_parameters(T)


def unifac_fv(reduced_volume):
    density = 1 / (reduced_volume * 1.28 * HEXANE.hard_core_volume)
    models.UnifacFV(own_hexane(density=density), PIB).omega(0.2, 300.0)


def estimate_of(record, molar_volume):
    estimate = Correlation("volume", lambda T: molar_volume / record.molar_mass, "made up")
    solvent_volumes._refuse_impossible(record, estimate)


def packed(share):
    estimate_of(HEXANE_RECORD, HEXANE.bondi_volume * HEXANE.molar_mass / share)


def without_groups(volume_per_atom):
    estimate_of(look_up("carbon dioxide")[0], 3 * volume_per_atom)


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
    "packing": (0.4, packed, "impossible"),
    "volume per atom": (4.5, without_groups, "impossible"),
}
MOST = {
    "density": (10, lambda density: Polymer.from_density("mine", density), "g/cm³, not"),
    "mass beyond the groups'": (0.5, lambda more: own_hexane(molar_mass=HEXANE.molar_mass + more), "add up"),
    "mass short of a unit": (0.5, lambda less: Polymer("PIB", PIB.unit_mass - less), "one repeat unit"),
    "High–Danner": (450, high_danner, "refit is extrapolated"),
    "packing": (0.8, packed, "impossible"),
    "volume per atom": (25, without_groups, "impossible"),
    "weight fraction": (1, lambda w1: Isotherm(HEXANE, PIB, 300.0, [w1], [1.0]), "between 0 and 1"),
    "activity": (1, lambda a: mixed_uptake(models.Unifac(HEXANE, PIB), [a], 300.0), "between 0 and 1"),
}


@pytest.mark.parametrize(("limit", "action", "words"), LEAST.values(), ids=list(LEAST))
def test_the_least(limit, action, words):
    assert [words in objection(action, value) for value in around(limit)] == [True, False]


@pytest.mark.parametrize(("limit", "action", "words"), MOST.values(), ids=list(MOST))
def test_the_most(limit, action, words):
    assert [words in objection(action, value) for value in around(limit)] == [False, True]


def test_a_fit_is_scaled_whole_where_fading_would_change_its_expansion_by_more_than_half():
    low, expansion = 350.0, 0.03  # in ln v, from 25 °C to the fit's cold end
    density = float(polymer_volumes.row_of("PMA", "polymer_densities")["density_g_cm3"])

    def is_scaled(share):
        def fit(T, P=0.0):
            progress = (T**1.5 - 298.15**1.5) / (low**1.5 - 298.15**1.5)
            return np.exp(expansion * (share + progress)) / (0.995 * density)

        row = {"T_min_K": low, "T_max_K": 450.0, "source": "made up"}
        return "scaled" in polymer_volumes._from_fit("PMA", fit, row).source

    assert list(map(is_scaled, around(0.5))) == [False, True]


@pytest.mark.parametrize(
    ("Tc", "T_range"), [(700.0, (170, 430)), (400.0, (170, 352)), (None, (270, 330))], ids=str
)
def test_one_density_holds_for_130_kelvin_up_to_088_of_tc_and_for_30_with_no_tc(Tc, T_range):
    record = Record("mine", "", 100.0, critical_temperature=Tc)
    assert solvent_volumes.anchored(record, MeasuredDensity(0.9, 300.0)).T_range == pytest.approx(T_range)


def test_group_volumes_are_for_a_liquid_below_065_of_its_critical_temperature():
    records = [replace(HEXANE_RECORD, critical_temperature=293.15 / reduced) for reduced in around(0.65)]
    assert [solvent_volumes.from_groups(record) is None for record in records] == [False, True]


def test_gcvol_is_for_alkanes_from_twenty_carbons_up(monkeypatch):
    monkeypatch.setattr(solvent_volumes, "_from_measurements", lambda record: None)
    sources = [Solvent(name).sources["volume"] for name in ("nonadecane", "eicosane")]
    assert [source == "GCVOL" for source in sources] == [False, True]


@pytest.mark.parametrize(("last", "limit"), [(400.0, 0.3), (330.0, (0.3 + 0.15 * 1) / (1 + 0.15))])
def test_a_pressure_may_miss_the_boiling_point_by_03_and_15_per_cent_of_its_extrapolation(
    monkeypatch, last, limit
):
    """The fit gains 1 in ln P from 330 K to the boiling point. There it is too high by `miss`."""
    monkeypatch.setattr(solvent_tables, "measured_values", lambda symbol, cas: [350.0])

    def is_refused(miss):
        fit = Correlation("P", lambda T: atm * np.exp(miss + (T - 350) / 20), "made up", (250.0, last))
        return solvent_pressures.misses_boiling_point(HEXANE_RECORD, fit)

    assert list(map(is_refused, around(limit))) == [False, True]


@pytest.mark.parametrize(("T_range", "covered"), [((200, 300), 20), ((400, 600), 50)])
def test_a_short_fit_counts_for_what_it_covers_of_280_to_450_kelvin(T_range, covered):
    assert solvent_pressures._usual_kelvins(Correlation("P", np.exp, "made up", T_range)) == covered


@pytest.mark.parametrize("limit", [-0.4, 1.8])
def test_no_pressure_is_estimated_from_an_acentric_factor_that_no_compound_has(monkeypatch, limit):
    def is_estimated(acentric_factor):
        monkeypatch.setattr(chemicals, "LK_omega", lambda *constants: acentric_factor)
        return solvent_pressures.estimated.__wrapped__(HEXANE_RECORD) is not None

    assert list(map(is_estimated, around(limit))) == [True, False]
