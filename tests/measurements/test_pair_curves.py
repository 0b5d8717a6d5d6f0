"""Numbers inside equations, each held closer than 1 % to an identity, a source's equation or another code."""

import chemicals
import numpy as np
import pytest
from scipy import constants

from polylib import Polymer, Solvent
from polylib.measurements import Isotherm, Published
from polylib.measurements.sources.pair_curves import PairCurve

BENZENE, PIB, T = Solvent("benzene"), Polymer("PIB", 4e4), 330.0


def test_a_pair_curves_coefficients_are_the_derivatives_of_its_excess_gibbs_energy():
    A, B, step = 0.7, -0.3, 1e-6

    def excess(moles):
        x1, x2 = moles / moles.sum()
        return moles.sum() * x1 * x2 * (A + B * (x1 - x2))

    moles = np.array([0.3, 0.7])
    slopes = [(excess(moles + nudge) - excess(moles - nudge)) / (2 * step) for nudge in step * np.eye(2)]
    assert PairCurve(BENZENE, Solvent("hexane"), T, A, B).ln_gammas(0.3) == pytest.approx(slopes)


def test_the_real_gas_factor_is_the_ratio_of_fugacity_coefficients_over_poyntings_factor():
    cas, saturation = BENZENE.cas, BENZENE.vapour_pressure(T)
    P = 0.4 * saturation
    B = chemicals.BVirial_Tsonopoulos(T, chemicals.Tc(cas), chemicals.Pc(cas), chemicals.omega(cas))
    ln_phi, ln_phi_saturated = (chemicals.B_to_Z(B, T, pressure) - 1 for pressure in (P, saturation))
    v = chemicals.rho_to_Vm(BENZENE.density(T) * constants.gram / constants.centi**3, BENZENE.molar_mass)
    ln_poynting = v * (P - saturation) / (constants.R * T)
    factor = Published(Isotherm.from_activity(BENZENE, PIB, T, [0.1], [0.4]), "made up").real_gas_factor()
    assert np.log(factor) == pytest.approx([ln_phi - ln_phi_saturated - ln_poynting])
