"""Several solvents in one polymer, which is the last component: uptake, and whether the liquid splits."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from polylib.components.quantities import Array
from polylib.errors import InputError
from polylib.models.base import Model, checked_fraction

_STEP = 1e-5  # in ln(uptake), for derivatives
_LONGEST_STEP = 0.5  # in ln(uptake), so that Newton's method does not leap to a second liquid
_MOST_UPTAKE = 1e3  # g/g: beyond this the polymer has dissolved
_NEARLY_DRY = 1e-6  # the share of the activities from which the search sets out
_SCAN = np.geomspace(1e-3, 100, 200)  # g of all solvents per g of polymer


def blend_fractions(total: Array, shares: ArrayLike) -> Array:
    """Each solvent's fraction and then the polymer's, from the solvents' `total` and their shares of it."""
    return np.column_stack([np.outer(checked_fraction(total), np.asarray(shares)), 1 - total])


def _weight_fractions(uptakes: Array) -> Array:
    """Each solvent's fraction and then the polymer's, from grams of each solvent per gram of polymer."""
    masses = np.concatenate([uptakes, np.ones_like(uptakes[..., :1])], axis=-1)
    return masses / masses.sum(axis=-1, keepdims=True)


def _ln_activities(model: Model, uptakes: Array, T: float) -> Array:
    w = _weight_fractions(uptakes)
    w = w[..., 0] if len(model.components) == 2 else w  # a binary takes w₁ alone
    return np.stack([model.ln_activity(w, T, i) for i in range(uptakes.shape[-1])], axis=-1)


def _slopes(model: Model, uptakes: Array, T: float, present: NDArray[np.intp]) -> Array:
    """∂ ln aᵢ/∂ ln uⱼ at [..., i, j], for the solvents at the places `present`."""
    nudges = _STEP * np.eye(uptakes.shape[-1])[present]
    up, down = (
        _ln_activities(model, uptakes[..., None, :] * np.exp(sign * nudges), T)[..., present]
        for sign in (1, -1)
    )
    return np.swapaxes(up - down, -1, -2) / (2 * _STEP)


def unstable_span(model: Model, shares: ArrayLike, T: float) -> tuple[float, float] | None:
    """The total solvent fractions between which a blend of these weight shares is unstable, or None."""
    blend = np.asarray(shares, dtype=float)
    slopes = _slopes(model, np.outer(_SCAN, blend), T, np.flatnonzero(blend))
    unstable = _SCAN[np.linalg.eigvals(slopes).real.min(axis=-1) < -_STEP]
    total = unstable / (1 + unstable)
    return (float(total[0]), float(total[-1])) if total.size else None


def mixed_uptake(model: Model, activities: ArrayLike, T: float) -> Array:
    """The weight fractions, the polymer's last, at which the solvents have these activities at `T` in K.

    It follows the liquid that grows from the dry polymer, which is the polymer-rich one if there are two.

    >>> from polylib import Polymer, Solvent, models
    >>> model = models.EntropicFV(Solvent("toluene"), Solvent("MEK"), Polymer("PS"))
    >>> activities = [model.activity([0.1, 0.2, 0.7], 400.0, i) for i in (0, 1)]
    >>> mixed_uptake(model, activities, 400.0).round(6)
    array([0.1, 0.2, 0.7])
    """
    target, count = checked_fraction(activities, "activity"), len(model.components) - 1
    if np.shape(target) != (count,):
        raise InputError(f"Give {count} activities between 0 and 1, one for each solvent.")
    present = np.flatnonzero(target)
    uptakes = _NEARLY_DRY * target
    for _ in range(200):
        gap = np.log(target[present]) - _ln_activities(model, uptakes, T)[present]
        if np.all(np.abs(gap) < 1e-10):
            return _weight_fractions(uptakes)
        slopes = _slopes(model, uptakes, T, present)
        if uptakes.sum() > _MOST_UPTAKE or np.linalg.det(slopes) <= 0:
            break
        step = np.linalg.solve(slopes, gap)
        # Below a trace, ln a is a straight line in ln u and any step is safe.
        longest = np.maximum(_LONGEST_STEP, -np.log(uptakes[present] / _SCAN[0]))
        uptakes[present] *= np.exp(step / max(1, np.max(step / longest)))
    raise InputError(
        f"{model.name} has no swollen polymer at these activities: the vapour would condense, or dissolve "
        "the polymer. Lower them."
    )
