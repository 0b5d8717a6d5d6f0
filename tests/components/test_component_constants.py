"""Sizes of groups and named methods, against a paper's table or another code."""

import numpy as np
import pytest
import thermo

from polylib import Solvent
from polylib.components import bondi_group, bondi_sizes, group
from polylib.datafiles import read_rows

BENZENE, T = Solvent("benzene"), 330.0


def row_of(table, **key):
    return next(row for row in read_rows(table) if key.items() <= row.items())


def test_groups_give_bondis_area_of_benzene():
    printed = row_of("printed/pfennig/table_2", fluid="benzene")
    assert 6 * bondi_group("ACH")[1] == pytest.approx(1e9 * float(printed["A_Bondi_1e9_cm2_mol"]), rel=1e-3)


def test_water_has_one_size_as_a_group_and_as_a_listed_fluid():
    water = Solvent("water")
    assert bondi_group("H2O") == pytest.approx(np.array(bondi_sizes(water)) * water.molar_mass)


def test_the_two_groups_written_cho_are_told_apart():
    assert group("CHO(aldehyde)").main_number in {group(g).main_number for g in Solvent("propanal").groups}
    assert group("CHO(ether)").main_number == group("CH3O").main_number


@pytest.mark.parametrize("name", ["dodecane", "hexadecane", "eicosane"])
def test_gcvol_finds_the_fitted_density_of_a_long_alkane(name):
    T = [320.0, 400.0]
    assert Solvent(name, density_method="GCVOL").density(T) == pytest.approx(
        Solvent(name).density(T), rel=0.02
    )


def test_a_named_vapour_pressure_is_thermos():
    theirs = thermo.VaporPressure(CASRN=BENZENE.cas).calculate(T, "WAGNER_MCGARRY")
    ours = Solvent("benzene", vapour_pressure_method="WAGNER_MCGARRY").vapour_pressure(T)
    assert ours == pytest.approx(theirs)
