"""Numbers inside equations, each held closer than 1 % to an identity, a source's equation or another code."""

import numpy as np
import pytest
from scipy import constants

from polylib import Polymer, Solvent, models

BENZENE, PIB, T = Solvent("benzene"), Polymer("PIB", 4e4), 330.0


@pytest.mark.parametrize("P", [0.0, 10 * constants.mega])
def test_a_fitted_chain_has_the_polymers_volume_at_0_and_10_megapascal(P):
    fluid = models.PanayiotouVera(BENZENE, PIB).pure_parameters(T)[1].fluid(T)
    assert fluid.specific_volume(fluid.liquid(P)) == pytest.approx(PIB.specific_volume(T, P), rel=1e-10)


def test_fitted_to_expansion_a_chain_has_the_polymers_volume_and_its_slope():
    chain = models.PanayiotouVera(BENZENE, PIB, polymer_fit="expansion").pure_parameters(T)[1]
    around = T + np.array([-0.5, 0.0, 0.5])
    fluid, tait = chain.fluid(around), PIB.specific_volume(around)
    volumes = fluid.specific_volume(fluid.liquid(0.0))
    assert volumes[1] == pytest.approx(tait[1], rel=1e-10)
    assert volumes[2] - volumes[0] == pytest.approx(tait[2] - tait[0], rel=1e-4)


def test_a_lattice_fluid_below_its_boiling_point_is_at_one_atmosphere():
    at_one_atmosphere = models.PanayiotouVera(BENZENE, PIB, pressure=constants.atm).omega(0.2, T)
    assert models.PanayiotouVera(BENZENE, PIB).omega(0.2, T) == pytest.approx(at_one_atmosphere, rel=1e-10)


def test_kumars_nonrandomness_conserves_each_components_contacts():
    fluid = models.Kumar(BENZENE, PIB, k12=0.05).fluid(0.3, T)
    contacts = np.array([0.3, 0.7]) * [chain.q_per_gram for chain in fluid.chains]
    assert fluid.nonrandomness(0.85) @ (contacts / contacts.sum()) == pytest.approx([1, 1])
