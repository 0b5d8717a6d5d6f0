"""The two-constant curve of a pair of small molecules."""

import numpy as np
import pytest

from polylib import Solvent
from polylib.measurements import PairCurve

BENZENE, T = Solvent("benzene"), 330.0


def test_a_pair_curves_coefficients_are_the_derivatives_of_its_excess_gibbs_energy():
    A, B, step = 0.7, -0.3, 1e-6

    def excess(moles):
        x1, x2 = moles / moles.sum()
        return moles.sum() * x1 * x2 * (A + B * (x1 - x2))

    moles = np.array([0.3, 0.7])
    slopes = [(excess(moles + nudge) - excess(moles - nudge)) / (2 * step) for nudge in step * np.eye(2)]
    assert PairCurve(BENZENE, Solvent("hexane"), T, A, B).ln_gammas(0.3) == pytest.approx(slopes)
