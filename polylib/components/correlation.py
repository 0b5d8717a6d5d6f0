"""A pure-component property as a function of temperature, with its source and its range."""

import math
import warnings
from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from polylib.components.quantities import Array, Values, extremes, positive_number
from polylib.errors import InputError, PolylibWarning

GRID_STEP = 0.05  # K: between points this close, a liquid's properties are straight to one part in 10⁷


@dataclass(eq=False)
class Correlation:
    """Calls `function(T)`, refuses nonsense, and warns once if the value is estimated or extrapolated."""

    what: str  # "volume of benzene"
    function: Callable[..., Values]
    source: str
    T_range: tuple[float, float] = (0.0, math.inf)  # K, where it was fitted
    estimated: bool = False
    below_range: str = ""  # what an extrapolation downwards means physically
    _warned: bool = field(default=False, init=False)
    _last: tuple[float, float] = field(default=(math.nan, math.nan), init=False)

    def __call__(self, T: Values, *state: Values) -> Values:
        single = isinstance(T, float) and not state
        last_T, last_value = self._last
        if single and last_T == T:
            return last_value
        with np.errstate(all="ignore"):
            value = self.function(T, *state)
        if np.iscomplexobj(value) or not np.all(np.isfinite(value) & (np.asarray(value) > 0)):
            low, high = extremes(T)
            at = f"{low:g} K" if low == high else f"some of {low:g}–{high:g} K"
            raise InputError(f"The {self.what} has no physical value at {at} by {self.source}.")
        if not self._warned and (caveat := self.caveat(T)):
            self._warned = True
            warnings.warn(caveat, PolylibWarning, stacklevel=2)
        if single:
            value = float(value)
            self._last = (T, value)
        return value

    def caveat(self, T: Values) -> str:
        """Why the value at `T` deserves less trust than usual; empty if it does not."""
        if self.estimated:
            return f"The {self.what} is an estimate: {self.source}."
        (low, high), (first, last) = extremes(T), self.T_range
        if low < first or high > last:
            meaning = self.below_range if low < first else ""
            return f"The {self.what} is extrapolated beyond {first:.0f}–{last:.0f} K{meaning}."
        return ""


def elementwise(function: Callable[[float], float]) -> Callable[[Values], Values]:
    """Lets a function of one temperature take an array, calling it once for each distinct value."""

    def over_array(T: Values) -> Values:
        if isinstance(T, float):
            return function(T)
        distinct, places = np.unique(T, return_inverse=True)
        return np.array([function(value) for value in distinct.tolist()])[places].reshape(T.shape)

    return over_array


def few_temperatures(T: Array) -> Array:
    """The distinct values of `T` in order, or an even grid over them if that has fewer points.

    A smooth property that is slow to compute is evaluated at these, and interpolated to `T`.
    """
    distinct = np.unique(T)
    steps = np.ptp(distinct) / GRID_STEP if distinct.size else 0
    return np.linspace(distinct[0], distinct[-1], int(steps) + 2) if steps + 2 < distinct.size else distinct


def smooth(function: Callable[[float], float]) -> Callable[[Values], Values]:
    """As `elementwise`, but over very many temperatures it interpolates the function's logarithm."""

    def over_array(T: Values) -> Values:
        if isinstance(T, float) or not T.size:
            return elementwise(function)(T)
        nodes = few_temperatures(T)
        return np.exp(np.interp(T, nodes, np.log([function(node) for node in nodes.tolist()])))

    return over_array


def volume_from_density(name: str, density: float | Callable[[float], float], source: str) -> Correlation:
    """The specific volume in cm³/g, from a density in g/cm³ that is a number or a function of T in K."""

    def volume(T: float) -> float:
        value = positive_number(density(T) if callable(density) else density, f"density of {name}")
        if not 0.1 < value < 10:
            raise InputError(f"The density of {name} is given as {value:g}. Give it in g/cm³, not kg/m³.")
        return 1 / value

    if callable(density):
        return Correlation(f"volume of {name}", elementwise(volume), source)
    constant = volume(math.nan)
    source = f"{source} ({1 / constant:g} g/cm³ at every temperature)"
    return Correlation(f"volume of {name}", lambda T: constant + 0 * T, source)
