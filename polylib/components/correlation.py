"""A pure-component property as a function of temperature, with its source and its range."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import lru_cache, partial

import numpy as np

from polylib.components.quantities import Array, Values, extremes, positive_number
from polylib.errors import InputError

GRID_STEP = 0.05  # K: between points this close, a liquid's properties are straight to one part in 10⁷

Curve = Callable[..., Values]
"""A property at T in K, and at P in Pa for a polymer. It must pickle: a `partial`, and no closure."""
Given = float | Callable[[float], float]
"""A user's number, or function of T in K."""


@dataclass(frozen=True, eq=False)
class Correlation:
    """Calls `function(T)` and refuses nonsense. The component that holds it gives its `caveat`."""

    what: str  # "volume of benzene"
    function: Curve
    source: str
    T_range: tuple[float, float] = (0.0, math.inf)  # K, where it was fitted
    estimated: bool = False
    below_range: str = ""  # what an extrapolation downwards means physically

    def __call__(self, T: Values, *P: Values) -> Values:
        return _at_one_temperature(self, T) if isinstance(T, float) and not P else self._checked(T, *P)

    def _checked(self, T: Values, *P: Values) -> Values:
        with np.errstate(all="ignore"):
            value = self.function(T, *P)
        if np.iscomplexobj(value) or not np.all(np.isfinite(value) & (np.asarray(value) > 0)):
            low, high = extremes(T)
            at = f"{low:g} K" if low == high else f"some of {low:g}–{high:g} K"
            raise InputError(f"The {self.what} has no physical value at {at} by {self.source}.")
        return value

    def caveat(self, T: Values) -> str:
        """Why the value at `T` deserves less trust than usual; empty if it does not."""
        if self.estimated:
            return f"The {self.what} is an estimate: {self.source}."
        (low, high), (first, last) = extremes(T), self.T_range
        if low < first or high > last:
            meaning = f", {self.below_range}" if low < first and self.below_range else ""
            return f"The {self.what} is extrapolated beyond {first:.0f}–{last:.0f} K{meaning}."
        return ""


@lru_cache(maxsize=256)  # a root finder or a fit asks for one temperature thousands of times
def _at_one_temperature(correlation: Correlation, T: float) -> float:
    return float(correlation._checked(T))


def pointwise(function: Callable[[float], float], T: Values, smooth: bool = False) -> Values:
    """Lets a function of one temperature take an array. A `smooth` one may be interpolated."""
    if isinstance(T, float):
        return function(T)
    nodes = few_temperatures(T) if smooth else np.unique(T)
    logarithms = np.log([function(node) for node in nodes.tolist()])
    return np.exp(np.interp(T, nodes, logarithms)) if T.size else T


def weighted_sum(terms: Iterable[tuple[Curve, float]], T: Values, *P: Values) -> Values:
    return sum(weight * curve(T, *P) for curve, weight in terms)


def continued(fit: Correlation, shape: Curve, T: Values) -> Values:
    """`fit` inside its range and, beyond either end, its last value scaled as `shape` runs on."""
    nearest = np.clip(T, *fit.T_range)
    return fit.function(nearest) * np.where(nearest == T, 1.0, shape(T) / shape(nearest))


def few_temperatures(T: Array) -> Array:
    """The distinct values of `T` in order, or an even grid over them if that has fewer points.

    A smooth property that is slow to compute is evaluated at these, and interpolated to `T`.
    """
    distinct = np.unique(T)
    steps = np.ptp(distinct) / GRID_STEP if distinct.size else 0
    return np.linspace(distinct[0], distinct[-1], int(steps) + 2) if steps + 2 < distinct.size else distinct


def volume_from_density(name: str, density: Given, source: str) -> Correlation:
    """The specific volume in cm³/g, from a density in g/cm³."""
    volume = partial(_given_volume, name, density)
    if callable(density):
        return Correlation(f"volume of {name}", partial(pointwise, volume), source)
    constant = volume(math.nan)
    source = f"{source} ({1 / constant:g} g/cm³ at every temperature)"
    return Correlation(f"volume of {name}", np.polynomial.Polynomial([constant]), source)


def _given_volume(name: str, density: Given, T: float) -> float:
    value = positive_number(density(T) if callable(density) else density, f"density of {name}")
    if not 0.1 < value < 10:
        raise InputError(f"The density of {name} is given as {value:g}. Give it in g/cm³, not kg/m³.")
    return 1 / value
