"""The isotherms that could lie behind a printed row of deviations, as grids over what is unknown.

No choice here was made on a printed table. The smooth isotherm's were tried on rows computed from other
laboratories' isotherms, where neither a narrower window nor a scatter as a third unknown predicted better
by more than a few cells in a hundred.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from itertools import product

import numpy as np

from polylib.components import Component
from polylib.components.quantities import Array
from polylib.measurements.isotherm import Isotherm
from polylib.measurements.scoring.rows import Candidates
from polylib.models import FloryHugginsVolume, Model

Builders = Mapping[str, Callable[..., Model]]
"""By column, what makes its model from a solvent and a polymer."""

CHIS = np.linspace(-0.5, 2.0, 501)
CENTRES = np.linspace(0.05, 0.98, 94)  # φ₂ at the middle of the measured window
HALF_WINDOW = 0.25  # in φ₂; less where the window would pass 0 or 1
POINTS = 8

DROPPED_RANGE = (0.5, 0.9)  # w₁: the public set keeps almost nothing above the first
DROPPED_COUNTS = range(9)
VOLUME_FACTORS = np.linspace(0.995, 1.005, 11)  # the papers do not print their polymers' volumes


def smooth_isotherms(
    solvent: Component, polymer: Component, T: float, models: Builders, scatter: float = 0.0
) -> Candidates:
    """Flory–Huggins isotherms of one constant χ, each over a window of φ₂.

    `scatter` in ln a₁ moves the points up and down in turn. It serves a search for causes, and no verdict.
    """
    half = np.minimum(HALF_WINDOW, np.minimum(CENTRES, 1 - CENTRES))
    phi2 = CENTRES + half * _spread(-1, 1, POINTS)[:, None]  # by point and centre
    w1 = _weight_fraction(solvent, polymer, T, phi2)
    activity = _flory_huggins(solvent, polymer, T, w1[..., None], CHIS)  # by point, centre and χ
    # A window that is saturated from its middle on cannot be one that was measured.
    centre, chi = np.nonzero(activity[POINTS // 2] < 1)
    activity = activity[:, centre, chi] * np.exp(scatter * np.resize([1, -1], (POINTS, 1)))
    deviations = {
        column: _deviation(build(solvent, polymer).activity(w1, T)[:, centre], activity)
        for column, build in models.items()
    }

    def isotherm(i: int) -> Isotherm:
        return Isotherm.from_activity(solvent, polymer, T, w1[::-1, centre[i]], activity[::-1, i])

    return Candidates({"χ": CHIS[chi], "φ₂": CENTRES[centre]}, deviations, isotherm)


def completed_isotherms(samples: Sequence[Isotherm], models: Builders) -> Candidates:
    """The known points with the dropped ones put back. `samples` holds each that the paper may have used."""
    isotherms, scores = [], []
    for known in samples:
        completed = [_completed(known, count) for count in DROPPED_COUNTS]
        every_w1 = np.concatenate([each.w1 for each in completed])
        starts = np.cumsum([each.w1.size for each in completed])[:-1]
        for factor in VOLUME_FACTORS:
            polymer = known.polymer.with_density(known.polymer.density(known.T) / factor)
            calculated = [
                build(known.solvent, polymer).activity(every_w1, known.T) for build in models.values()
            ]
            for points, part in zip(completed, np.split(np.transpose(calculated), starts), strict=True):
                scores.append(_deviation(part, points.activity[:, None]))
                isotherms.append((points, polymer))
    which, factors, counts = np.transpose(list(product(range(len(samples)), VOLUME_FACTORS, DROPPED_COUNTS)))
    unknowns = {"put back": counts, "volume factor": factors}
    if len(samples) > 1:
        unknowns["sample"] = which

    def isotherm(i: int) -> Isotherm:
        points, polymer = isotherms[i]
        return replace(points, polymer=polymer)

    return Candidates(unknowns, dict(zip(models, np.transpose(scores), strict=True)), isotherm)


def chi_of(isotherm: Isotherm) -> tuple[Array, Array]:
    """At each point φ₂, and the χ with which Flory–Huggins in volume fractions passes through it."""
    system = isotherm.solvent, isotherm.polymer, isotherm.T
    phi2 = _volume_fraction(*system, isotherm.w1)
    at_one = FloryHugginsVolume(*system[:2], chi=1).ln_omega(isotherm.w1, isotherm.T)
    return phi2, 1 + (np.log(isotherm.omega) - at_one) / phi2**2


def _completed(known: Isotherm, count: int) -> Isotherm:
    """With `count` more points, on the straight χ(φ₂) through the known ones."""
    if not count:
        return known
    system = known.solvent, known.polymer, known.T
    phi2, chi = chi_of(known)
    # Theil and Sen's line, which one stray point does not tilt.
    i, j = np.nonzero(phi2[:, None] > phi2)
    slope = np.median((chi[i] - chi[j]) / (phi2[i] - phi2[j])) if i.size else 0.0
    w1 = _spread(*DROPPED_RANGE, count)
    line = np.median(chi - slope * phi2) + slope * _volume_fraction(*system, w1)
    activity = _flory_huggins(*system, w1, line)
    return Isotherm.from_activity(*system, np.append(known.w1, w1), np.append(known.activity, activity))


def _flory_huggins(solvent: Component, polymer: Component, T: float, w1: Array, chi: Array) -> Array:
    """a₁ for an array of χ. It is at most 1, since a solution cannot be measured beyond saturation."""
    phi2 = _volume_fraction(solvent, polymer, T, w1)
    at_one = FloryHugginsVolume(solvent, polymer, chi=1).activity(w1, T)
    return np.minimum(at_one * np.exp((chi - 1) * phi2**2), 1)


def _volume_fraction(solvent: Component, polymer: Component, T: float, w1: Array) -> Array:
    v1, v2 = solvent.specific_volume(T), polymer.specific_volume(T)
    return (1 - w1) * v2 / (w1 * v1 + (1 - w1) * v2)


def _weight_fraction(solvent: Component, polymer: Component, T: float, phi2: Array) -> Array:
    rho1, rho2 = solvent.density(T), polymer.density(T)
    return (1 - phi2) * rho1 / ((1 - phi2) * rho1 + phi2 * rho2)


def _deviation(calculated: Array, measured: Array) -> Array:
    """`Isotherm.deviation` for many isotherms at once; the points run along the first axis."""
    return 100 * np.abs(calculated / measured - 1).mean(axis=0)


def _spread(start: float, stop: float, count: int) -> Array:
    """The middles of `count` equal parts of a range."""
    return start + (stop - start) * (np.arange(count) + 0.5) / count
