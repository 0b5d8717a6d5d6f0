"""The isotherms that could lie behind a printed row of deviations, as grids over what is unknown."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import cache, reduce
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
SATURATION = 1.0  # no solution can be measured beyond this activity

DROPPED_RANGE = (0.5, 0.9)  # w₁: the public set keeps almost nothing above the first
DROPPED_COUNTS = range(9)
VOLUME_FACTORS = np.linspace(0.995, 1.005, 11)  # the papers do not print their polymers' volumes


def smooth_isotherms(
    solvent: Component, polymer: Component, T: float, models: Builders, scatter: float = 0.0
) -> Candidates:
    """Flory–Huggins isotherms of one constant χ, each over a window of φ₂.

    `scatter` in ln a₁ moves the points up and down in turn. It serves a search for causes, and no verdict.
    """
    phi2, chi_factors = _windows()
    w1 = _weight_fraction(solvent, polymer, T, phi2)
    at_one = FloryHugginsVolume(solvent, polymer, chi=1).activity(w1, T)
    activity = at_one[..., None] * chi_factors
    # A window that is saturated from its middle on cannot be one that was measured.
    possible = activity[POINTS // 2] < 1
    centre, chi = np.nonzero(possible)
    np.minimum(activity, SATURATION, out=activity)
    activity *= np.exp(scatter * np.resize([1, -1], (POINTS, 1, 1)))
    deviations = {
        column: _deviation(build(solvent, polymer).activity(w1, T)[..., None], activity)[possible]
        for column, build in models.items()
    }

    def isotherm(i: int) -> Isotherm:
        return Isotherm.from_activity(
            solvent, polymer, T, w1[::-1, centre[i]], activity[::-1, centre[i], chi[i]]
        )

    return Candidates({"χ": CHIS[chi], "φ₂": CENTRES[centre]}, deviations, isotherm)


def completed_isotherms(samples: Sequence[Isotherm], models: Builders) -> Candidates:
    """The known points with the dropped ones put back. `samples` holds each that the paper may have used."""
    isotherms = []
    scores: dict[str, list[float]] = {column: [] for column in models}
    for known in samples:
        completed = _completions(known)
        w1 = np.concatenate([each.w1 for each in completed])
        measured = np.concatenate([each.activity for each in completed])
        owner = np.repeat(range(len(completed)), [each.w1.size for each in completed])
        for factor in VOLUME_FACTORS:
            polymer = known.polymer.with_density(known.polymer.density(known.T) / factor)
            isotherms += [(points, polymer) for points in completed]
            for column, build in models.items():
                errors = 100 * np.abs(build(known.solvent, polymer).activity(w1, known.T) / measured - 1)
                scores[column].extend(np.bincount(owner, errors) / np.bincount(owner))
    which, factors, counts = np.transpose(list(product(range(len(samples)), VOLUME_FACTORS, DROPPED_COUNTS)))
    unknowns = {"put back": counts, "volume factor": factors}
    if len(samples) > 1:
        unknowns["sample"] = which

    def isotherm(i: int) -> Isotherm:
        points, polymer = isotherms[i]
        return replace(points, polymer=polymer)

    return Candidates(unknowns, {column: np.array(each) for column, each in scores.items()}, isotherm)


def chi_of(isotherm: Isotherm) -> tuple[Array, Array]:
    """At each point φ₂, and the χ with which Flory–Huggins in volume fractions passes through it."""
    system = isotherm.solvent, isotherm.polymer, isotherm.T
    phi2 = _volume_fraction(*system, isotherm.w1)
    at_one = FloryHugginsVolume(*system[:2], chi=1).ln_omega(isotherm.w1, isotherm.T)
    return phi2, 1 + (np.log(isotherm.omega) - at_one) / phi2**2


@cache
def _windows() -> tuple[Array, Array]:
    """φ₂ by point and centre; and by point, centre and χ, what a₁ is multiplied by as χ moves from 1."""
    half = np.minimum(HALF_WINDOW, np.minimum(CENTRES, 1 - CENTRES))
    phi2 = CENTRES + half * _spread(-1, 1, POINTS)[:, None]
    return phi2, _chi_factor(CHIS, phi2[..., None])


def _completions(known: Isotherm) -> list[Isotherm]:
    """With each count of points put back, on the straight χ(φ₂) through the known ones."""
    system = known.solvent, known.polymer, known.T
    phi2, chi = chi_of(known)
    # Theil and Sen's line, which one stray point does not tilt.
    i, j = np.nonzero(phi2[:, None] > phi2)
    slope = np.median((chi[i] - chi[j]) / (phi2[i] - phi2[j])) if i.size else 0.0
    intercept = np.median(chi - slope * phi2)
    at_one = FloryHugginsVolume(known.solvent, known.polymer, chi=1)

    def completed(count: int) -> Isotherm:
        w1 = _spread(*DROPPED_RANGE, count)
        phi2 = _volume_fraction(*system, w1)
        activity = at_one.activity(w1, known.T) * _chi_factor(intercept + slope * phi2, phi2)
        activity = np.minimum(activity, SATURATION)
        return Isotherm.from_activity(*system, np.append(known.w1, w1), np.append(known.activity, activity))

    return [completed(count) if count else known for count in DROPPED_COUNTS]


def _chi_factor(chi: Array, phi2: Array) -> Array:
    """Flory–Huggins's a₁ with this χ, over that with χ = 1."""
    return np.exp((chi - 1) * phi2**2)


def _volume_fraction(solvent: Component, polymer: Component, T: float, w1: Array) -> Array:
    v1, v2 = solvent.specific_volume(T), polymer.specific_volume(T)
    return (1 - w1) * v2 / (w1 * v1 + (1 - w1) * v2)


def _weight_fraction(solvent: Component, polymer: Component, T: float, phi2: Array) -> Array:
    rho1, rho2 = solvent.density(T), polymer.density(T)
    return (1 - phi2) * rho1 / ((1 - phi2) * rho1 + phi2 * rho2)


def _deviation(calculated: Array, measured: Array) -> Array:
    """`Isotherm.deviation` for many isotherms at once; the points run along the first axis."""
    # Point by point, since arrays that fit the processor's cache are much faster than the whole grid.
    errors = (np.abs(ours / theirs - 1) for ours, theirs in zip(calculated, measured, strict=True))
    return 100 * reduce(np.add, errors) / len(measured)


def _spread(start: float, stop: float, count: int) -> Array:
    """The middles of `count` equal parts of a range."""
    return start + (stop - start) * (np.arange(count) + 0.5) / count
