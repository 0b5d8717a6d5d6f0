"""The limits by which a fit names a decisive point, on made-up points."""

import numpy as np
import pytest

from polylib import Polymer, Solvent
from polylib.measurements import Isotherm, fit
from polylib.measurements.scoring.candidate_isotherms import chi_of
from polylib.models import FloryHugginsVolume

from helpers import around

CYCLOHEXANE, PIB, T = Solvent("cyclohexane"), Polymer("PIB", 1e5), 298.15
PAIR = CYCLOHEXANE, PIB


def pulled_fit(w1, noise, pull):
    """A fit of χ that its first point has moved at the others by `pull(scatter)` in ln a, as an rms."""
    model = FloryHugginsVolume(*PAIR, chi=0.4)
    others = Isotherm(*PAIR, T, w1[1:], model.omega(w1[1:], T) * np.exp(noise))
    without = fit(model, others)
    scatter = np.sqrt(np.sum(np.log1p(others.relative_errors(without.model)) ** 2) / (others.w1.size - 1))
    slopes = chi_of(Isotherm(*PAIR, T, w1, np.ones(len(w1))))[0] ** 2  # ∂ ln a/∂χ = φ₂²
    shift = pull(scatter) / np.sqrt(np.mean(slopes[1:] ** 2))
    pulled = model.with_parameters(chi=without.values["chi"] + shift)
    # At the least squares of the relative errors e, Σ e (1 + e) φ₂² = 0. That fixes the first point's.
    errors = others.relative_errors(pulled)
    first_error = max(np.roots([slopes[0], slopes[0], np.sum(errors * (1 + errors) * slopes[1:])]))
    omega = np.append(pulled.omega(w1[0], T) / (1 + first_error), others.omega)
    return fit(model, Isotherm(*PAIR, T, w1, omega))


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("w1", [[0.02, 0.4, 0.5], [0.02, 0.3, 0.4, 0.5, 0.6]], ids=len)
def test_a_point_decides_a_fit_if_it_moves_the_others_by_five_per_cent(w1, sign):
    inside, outside = (pulled_fit(w1, 0, lambda _, pull=pull: sign * pull) for pull in around(0.05))
    assert inside.deciding_point is None
    place, without = outside.deciding_point
    assert (place, without.values["chi"]) == (0, pytest.approx(0.4))


def test_and_by_three_times_their_scatter():
    w1, noise = [0.02, 0.3, 0.35, 0.4, 0.45], [0.03, -0.03, -0.03, 0.03]
    fits = [pulled_fit(w1, noise, lambda scatter, times=times: -times * scatter) for times in around(3)]
    assert [each.deciding_point is not None for each in fits] == [False, True]
