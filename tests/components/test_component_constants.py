"""Numbers inside equations, each held closer than 1 % to an identity, a source's equation or another code."""

import chemicals
import numpy as np
import pytest
import thermo
from scipy import constants

from polylib import Polymer, Solvent
from polylib.components.bondi import bondi_sizes
from polylib.components.groups import group
from polylib.components.hard_cores import bondi_group
from polylib.components.polymers.volumes import gcvol, typical_melt
from polylib.components.solvents.records import Record, look_up
from polylib.components.solvents.tables import MeasuredDensity
from polylib.components.solvents.volumes import anchored, from_critical_volume, from_groups
from polylib.datafiles import read_rows

BENZENE, PIB, T = Solvent("benzene"), Polymer("PIB", 4e4), 330.0


def row_of(table, **key):
    return next(row for row in read_rows(table) if key.items() <= row.items())


def rackett(T, Tc):
    """V/Vc by chemicals, with the documented Z. The critical pressure cancels."""
    return chemicals.Rackett(T, Tc, 1e6, 0.26) / chemicals.Rackett(Tc, Tc, 1e6, 0.26)


def test_groups_give_bondis_area_of_benzene():
    printed = row_of("printed/pfennig/table_2", fluid="benzene")
    assert 6 * bondi_group("ACH")[1] == pytest.approx(1e9 * float(printed["A_Bondi_1e9_cm2_mol"]), rel=1e-3)


def test_water_has_one_size_as_a_group_and_as_a_listed_fluid():
    water = Solvent("water")
    assert bondi_group("H2O") == pytest.approx(np.array(bondi_sizes(water)) * water.molar_mass)


def test_the_two_groups_written_cho_are_told_apart():
    assert group("CHO(aldehyde)").main_number in {group(g).main_number for g in Solvent("propanal").groups}
    assert group("CHO(ether)").main_number == group("CH3O").main_number


def test_gcvol_is_elbros_equation_for_a_group_with_all_three_terms():
    A, B, C = (float(row_of("constants/gcvol", group="CH3COO")[key]) for key in "ABC")
    assert gcvol({"CH3COO": 1}, T) == pytest.approx(np.polyval([C / 100_000, B / 1000, A], T))


def test_a_glass_expands_half_as_fast_as_its_melt():
    density, Tg = 1.2, 420.0
    melt = typical_melt(density, Tg)
    assert np.log(melt(Tg) * density) == pytest.approx(np.log(melt(Tg) / melt(298.15)) / 2)


def test_a_melt_that_is_too_dense_is_moved_to_half_a_per_cent_above_the_measured_density():
    measured = float(row_of("constants/polymer_densities", polymer="POM")["density_g_cm3"])
    assert Polymer("POM").density(298.15) == pytest.approx(1.005 * measured)


@pytest.mark.parametrize(("Tc", "taken"), [(560.0, 560.0), (None, 650.0)])
def test_one_density_is_carried_by_racketts_equation(Tc, taken):
    volume = anchored(Record("mine", "", 100.0, critical_temperature=Tc), MeasuredDensity(0.9, 300.0))
    assert volume.function(T) == pytest.approx(rackett(T, taken) / rackett(300.0, taken) / 0.9)


def test_the_volume_from_the_critical_volume_is_racketts():
    record, _ = look_up("benzene")
    molar_volume = chemicals.Vc(record.cas) * rackett(T, record.critical_temperature) / constants.centi**3
    assert from_critical_volume(record).function(T) == pytest.approx(molar_volume / record.molar_mass)


def test_group_volumes_add_up_at_20_celsius_with_one_increment_for_each_ring():
    volumes = {row["group"]: float(row["volume_cm3_mol"]) for row in read_rows("fitted/solvent_volumes")}
    record, _ = look_up("cyclohexane")
    molar_volume = 6 * volumes["CH2"] + volumes["molecule"] + volumes["ring"]
    assert from_groups(record).function(293.15) * record.molar_mass == pytest.approx(molar_volume)


def test_a_named_vapour_pressure_is_thermos():
    theirs = thermo.VaporPressure(CASRN=BENZENE.cas).calculate(T, "WAGNER_MCGARRY")
    ours = Solvent("benzene", vapour_pressure_method="WAGNER_MCGARRY").vapour_pressure(T)
    assert ours == pytest.approx(theirs)
