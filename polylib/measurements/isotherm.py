"""Points of one solvent in one polymer at one temperature."""

from dataclasses import dataclass, field
from typing import Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from polylib.components import Component
from polylib.components.quantities import Array, as_values, positive_number
from polylib.errors import InputError
from polylib.models import Model


@dataclass(frozen=True, eq=False)
class Isotherm:
    """Ω = a₁/w₁ against the solvent's weight fraction at `T` in K. A point at w₁ = 0 is an Ω∞.

    `branch` is "sorption" or "desorption" where a file tells them apart, and `lines` has each point's line
    in that file.

    >>> from polylib import Polymer, Solvent, models
    >>> points = Isotherm(Solvent("hexane"), Polymer("PIB"), 323.0, w1=[0.0], omega=[6.29])
    >>> round(points.deviation(models.ElbroFV(points.solvent, points.polymer)))
    10
    """

    solvent: Component
    polymer: Component
    T: float
    w1: Array
    omega: Array
    branch: str = field(default="", repr=False)
    lines: NDArray[np.int_] | None = field(default=None, repr=False)

    def __post_init__(self) -> None:
        w1, omega = (np.atleast_1d(as_values(getattr(self, name), name)) for name in ("w1", "omega"))
        _check_points(w1, omega)
        for name, value in (("w1", w1), ("omega", omega), ("T", positive_number(self.T, "temperature"))):
            object.__setattr__(self, name, value)

    @classmethod
    def from_activity(
        cls, solvent: Component, polymer: Component, T: float, w1: ArrayLike, activity: ArrayLike
    ) -> Self:
        """From activities, which say nothing at w₁ = 0."""
        fractions, values = as_values(w1, "w1"), as_values(activity, "activity")
        if np.shape(fractions) != np.shape(values) or np.any(fractions == 0):
            raise InputError("Give one activity for each w1, and no w1 of 0: at that point give omega.")
        return cls(solvent, polymer, T, fractions, values / fractions)

    @property
    def activity(self) -> Array:
        """a₁ at each point."""
        return self.w1 * self.omega

    def relative_errors(self, model: Model) -> Array:
        """Calculated over measured, less 1. It is the same for a₁ as for Ω."""
        return model.omega(self.w1, self.T) / self.omega - 1

    def deviation(self, model: Model) -> float:
        """The mean absolute relative error in per cent, which the papers call AMD or AAD."""
        return float(100 * np.mean(np.abs(self.relative_errors(model))))


def _check_points(w1: Array, omega: Array) -> None:
    if w1.ndim != 1 or w1.shape != omega.shape or not w1.size:
        raise InputError("An isotherm needs one or more points, and one measured value for each w1.")
    if not (w1.min() >= 0 and w1.max() <= 1):
        raise InputError("Every w1 must be a weight fraction between 0 and 1.")
    if not (omega.min() > 0 and omega.max() < np.inf):
        raise InputError("Every measured value must be positive and finite.")


def cut_into_isotherms(
    solvent: Component,
    polymer: Component,
    T: Array,
    sizes: NDArray[np.int_],
    w1: Array,
    omega: Array,
    branch: str,
    lines: NDArray[np.int_],
) -> list[Isotherm]:
    """An isotherm for each of the checked temperatures `T`, of the next `sizes` points each.

    The points are checked all at once, since a file may have a temperature for every row.
    """
    _check_points(w1, omega)
    isotherms, start, assign = [], 0, object.__setattr__
    for temperature, size in zip(T.tolist(), sizes.tolist(), strict=True):
        points = slice(start, start + size)
        start += size
        isotherms.append(isotherm := object.__new__(Isotherm))
        assign(isotherm, "solvent", solvent)
        assign(isotherm, "polymer", polymer)
        assign(isotherm, "T", temperature)
        assign(isotherm, "w1", w1[points])
        assign(isotherm, "omega", omega[points])
        assign(isotherm, "branch", branch)
        assign(isotherm, "lines", lines[points])
    return isotherms


@dataclass(frozen=True)
class Skipped:
    """Rows that were read and cannot be scored, with the names as the file has them."""

    solvent: str
    polymer: str
    molar_mass: float
    T: float
    points: int
    reason: str
    branch: str = ""


@dataclass(frozen=True)
class Measurements:
    """A file's isotherms, the systems that could not become one, and notes on how it was read."""

    isotherms: list[Isotherm]
    skipped: list[Skipped]
    notes: list[str]
