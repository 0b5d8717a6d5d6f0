"""Numbers inside equations, each held closer than 1 % to an identity, a source's equation or another code."""

import numpy as np
import pytest
from scipy import constants

from polylib import Polymer, Solvent, models
from polylib.components.lattice_groups import lattice_group
from polylib.datafiles import read_rows
from polylib.models.lattice_fit import fitted_chain

BENZENE, PIB, T = Solvent("benzene"), Polymer("PIB", 4e4), 330.0


def row_of(table, **key):
    return next(row for row in read_rows(table) if key.items() <= row.items())


@pytest.mark.parametrize("kelvin", [300, 400])
def test_a_lattice_group_has_its_tabled_values_at_the_temperatures_that_head_them(kelvin):
    row = row_of("fitted/high_danner_groups", group="CH")
    tabled = float(row[f"root_e_{kelvin}"]), float(row[f"R_{kelvin}"])
    assert lattice_group("CH", float(kelvin)) == pytest.approx(tabled)


@pytest.mark.parametrize("P", [0.0, 10 * constants.mega])
def test_a_fitted_chain_has_the_polymers_volume_at_0_and_10_megapascal(P):
    fluid = fitted_chain(PIB, T).fluid(T)
    assert fluid.specific_volume(fluid.liquid(P)) == pytest.approx(PIB.specific_volume(T, P), rel=1e-10)


def test_a_lattice_fluid_below_its_boiling_point_is_at_one_atmosphere():
    at_one_atmosphere = models.PanayiotouVera(BENZENE, PIB, pressure=constants.atm).omega(0.2, T)
    assert models.PanayiotouVera(BENZENE, PIB).omega(0.2, T) == pytest.approx(at_one_atmosphere, rel=1e-10)


def test_kumars_nonrandomness_conserves_each_components_contacts():
    fluid = models.Kumar(BENZENE, PIB, k12=0.05).fluid(0.3, T)
    contacts = np.array([0.3, 0.7]) * [chain.q_per_gram for chain in fluid.chains]
    assert fluid.nonrandomness(0.85) @ (contacts / contacts.sum()) == pytest.approx([1, 1])
