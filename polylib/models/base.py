"""The interface that every model shares."""

import copy
import math
import sys
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from types import MappingProxyType
from typing import Any, ClassVar, Self

import numpy as np
from numpy.typing import ArrayLike

from polylib.components import Component, Solvent
from polylib.components.caveats import warn
from polylib.components.quantities import Array, Values, as_values, extremes
from polylib.errors import InputError, unknown
from polylib.models.plausibility import NoEnergiesWarning, are_alike, possible_ln_omega

Fractions = Sequence[Values]
"""One weight fraction for each component: all floats, or all arrays of one length."""

# Long arrays are evaluated in blocks that fit the processor's cache, which also bounds the memory.
BLOCK = 12_000
LN_SMALLEST_FLOAT, LN_LARGEST_FLOAT = math.log(math.ulp(0.0)), math.log(sys.float_info.max)


@dataclass(frozen=True)
class Parameter:
    """An adjustable number of a model."""

    description: str  # with its unit
    default: float | None  # None: the user must give it, or fit it
    search: tuple[float, float]  # the range in which a fit looks for it
    free: bool = True  # whether a fit adjusts it unless told otherwise
    positive: bool = False


class Model(ABC):
    """Activities in a liquid mixture of `components`, usually a solvent and then a polymer.

    Every method takes the weight fractions `w` and the temperature `T` in K, which broadcast against each
    other. For two components `w` is the first one's fraction, a number or an array of any shape. For more,
    its last axis holds one fraction for each. `component` (a place or a name) picks whose activity is
    returned.

    A subclass implements `_terms` alone.
    """

    name: ClassVar[str]
    """The name on the command line."""
    label: ClassVar[str]
    """The name in tables and legends."""
    parameters: ClassVar[Mapping[str, Parameter]] = {}
    options: ClassVar[Mapping[str, str]] = {}
    """Keyword arguments that choose a form of the model and are never fitted, with their descriptions."""
    binary_only: ClassVar[bool] = False
    solvents_only: ClassVar[bool] = False
    """Whether the source leaves the polymer's own activity undefined."""
    has_infinite_dilution: ClassVar[bool] = True
    _adjusted = False  # a fit may pass through χ = 0, which then assumes nothing

    def __init__(self, *components: Component, **parameters: Any) -> None:
        if len(components) < 2 or not all(isinstance(each, Component) for each in components):
            raise InputError(
                f"{self.name} needs two or more components, such as Solvent('benzene'), Polymer('PIB')."
            )
        if self.binary_only and len(components) > 2:
            raise InputError(f"{self.name} is defined for two components, not {len(components)}.")
        self.components = components
        self._values: dict[str, Any] = {name: spec.default for name, spec in self.parameters.items()}
        self._set(parameters)

    @property
    def has_energies(self) -> bool:
        """False where the model, with its present parameters, knows only the sizes of the molecules."""
        return True

    @property
    def values(self) -> Mapping[str, Any]:
        """The parameters' values; None for one that is still to be given or fitted."""
        return MappingProxyType(self._values)

    def with_parameters(self, **parameters: Any) -> Self:
        """A copy with these parameters changed."""
        changed = copy.copy(self)
        changed._set(parameters)
        changed._adjusted |= any(self.parameters[name].free for name in parameters)
        return changed

    def search_range(self, name: str, w: Array, T: Values) -> tuple[float, float]:
        """Where a fit to the points `w`, `T` looks for the parameter `name`."""
        return self.parameters[name].search

    def activity(self, w: ArrayLike, T: ArrayLike, component: int | str = 0) -> Values:
        """a = w Ω, relative to the pure liquid at the same temperature."""
        return self._evaluate(w, T, component, lambda w_i, ln_omega: w_i * np.exp(ln_omega))

    def ln_activity(self, w: ArrayLike, T: ArrayLike, component: int | str = 0) -> Values:
        """ln a, which is −∞ where the component is absent."""
        ln_omega = self.ln_omega(w, T, component)
        with np.errstate(divide="ignore"):
            return ln_omega + np.log(self._split(self._checked_fractions(w))[self._place(component)])

    def omega(self, w: ArrayLike, T: ArrayLike, component: int | str = 0) -> Values:
        """The weight-fraction activity coefficient Ω = a/w; at w = 0 this is Ω∞."""
        return self._evaluate(w, T, component, lambda _, ln_omega: np.exp(ln_omega))

    def ln_omega(self, w: ArrayLike, T: ArrayLike, component: int | str = 0) -> Values:
        """ln Ω."""
        return self._evaluate(w, T, component, None)

    def contributions(self, w: ArrayLike, T: ArrayLike, component: int | str = 0) -> dict[str, Values]:
        """The separate terms of ln Ω, by name."""
        fractions, temperature, i = self._checked(w, T, component)
        with np.errstate(all="ignore"):
            terms = self._terms(self._split(fractions), temperature, i)
        total = _total(terms)
        self._check_result(total, i, exponentiated=False)
        return {name: term + 0 * total for name, term in terms.items()}

    @abstractmethod
    def _terms(self, w: Fractions, T: Values, i: int) -> dict[str, Values]:
        """The terms of ln Ω of component `i`. The input is checked; `T` is a float or shaped like `w[0]`."""

    def _set(self, parameters: Mapping[str, Any]) -> None:
        for name in parameters.keys() - self.parameters.keys():
            has = f"It takes {', '.join(self.parameters) or 'none'}."
            raise unknown(f"parameter of {self.name},", name, self.parameters, has)
        checked = {name: self._checked_parameter(name, value) for name, value in parameters.items()}
        self._values = {**self._values, **checked}
        self._as_published = all(
            np.isscalar(value) and value == self.parameters[name].default
            for name, value in self._values.items()
        )

    def _checked_parameter(self, name: str, value: Any) -> Any:
        number = as_values(value, f"parameter {name}")
        if not isinstance(number, float) or not math.isfinite(number):
            raise InputError(f"The parameter {name} must be one finite number, not {value!r:.60}.")
        if self.parameters[name].positive and number <= 0:
            raise InputError(f"The parameter {name} must be positive, not {number:g}.")
        return number

    def _place(self, component: int | str) -> int:
        if isinstance(component, int | np.integer) and 0 <= component < len(self.components):
            return int(component)
        names = [each.name for each in self.components]
        if names.count(component) == 1:  # type: ignore[arg-type]
            return names.index(component)  # type: ignore[arg-type]
        raise InputError(f"No single component is {component!r}. Give a place from 0, or one of {names}.")

    def _checked_fractions(self, w: ArrayLike) -> Values:
        fractions, count = checked_fraction(w), len(self.components)
        if count > 2:
            if np.shape(fractions)[-1:] != (count,):
                raise InputError(f"With {count} components, give {count} weight fractions on the last axis.")
            low, high = extremes(fractions.sum(axis=-1))
            if low < 1 - 1e-9 or high > 1 + 1e-9:
                culprit = low if low < 1 - 1e-9 else high
                raise InputError(f"The weight fractions must sum to 1, not to {culprit:.10g}.")
        return fractions

    def _checked(self, w: ArrayLike, T: ArrayLike, component: int | str) -> tuple[Values, Values, int]:
        i = self._place(component)
        chosen = self.components[i]
        if self.solvents_only and not isinstance(chosen, Solvent):
            raise InputError(f"{self.name} defines the activity of solvents only, not of {chosen.name}.")
        if math.isinf(chosen.molar_mass):
            raise InputError(
                f"An infinite chain has no activity. Put the solvent first, or give {chosen.name} a molar "
                "mass."
            )
        fractions, temperature = self._checked_state(w, T)
        is_first_polymer = i == 0 and not isinstance(chosen, Solvent)
        if is_first_polymer and any(isinstance(each, Solvent) for each in self.components):
            warn(
                f"The polymer {chosen.name} comes first, so this is its own activity at its own weight "
                "fraction. For the solvent's, put the solvent first."
            )
        if not (self.has_energies or self._adjusted or self._are_alike):
            warn(NoEnergiesWarning.MESSAGE, NoEnergiesWarning)
        return fractions, temperature, i

    @cached_property
    def _are_alike(self) -> bool:
        return are_alike(self.components)

    def _mixture(self, w: ArrayLike, T: ArrayLike) -> tuple[Fractions, Values]:
        """Checked input in the form that `_terms` takes, for a model's further methods."""
        fractions, temperature = self._checked_state(w, T)
        return self._split(fractions), temperature

    def _checked_state(self, w: ArrayLike, T: ArrayLike) -> tuple[Values, Values]:
        for name, value in self._values.items():
            if value is None:
                raise InputError(f"{self.name} needs {name}, {self.parameters[name].description}.")
        fractions, temperature = self._checked_fractions(w), as_values(T, "temperature")
        for each in self.components:
            each.check_temperature(temperature)
        if not isinstance(temperature, float):
            axis = (len(self.components),) if len(self.components) > 2 else ()
            points = np.shape(fractions)[:-1] if axis else np.shape(fractions)
            try:
                shape = np.broadcast_shapes(points, temperature.shape)
            except ValueError:
                raise InputError(
                    f"Compositions of shape {points} do not pair up with temperatures of shape "
                    f"{temperature.shape}. Give one temperature, or one for each composition."
                ) from None
            fractions = np.broadcast_to(fractions, shape + axis)
            low, high = extremes(temperature)
            temperature = float(low) if low == high else np.broadcast_to(temperature, shape)
        return fractions, temperature

    def _split(self, fractions: Values) -> Fractions:
        if len(self.components) == 2:
            return fractions, 1 - fractions
        return tuple(np.moveaxis(fractions, -1, 0))

    def _evaluate(
        self,
        w: ArrayLike,
        T: ArrayLike,
        component: int | str,
        finish: Callable[[Values, Values], Values] | None,
    ) -> Values:
        """ln Ω, or `finish(wᵢ, ln Ω)` for a result that holds its exponential."""
        fractions, temperature, i = self._checked(w, T, component)
        axis = (len(self.components),) if len(self.components) > 2 else ()

        def block(fractions: Values, temperature: Values) -> Values:
            each = self._split(fractions)
            ln_omega = _total(self._terms(each, temperature, i))
            self._check_result(ln_omega, i, exponentiated=finish is not None)
            return finish(each[i], ln_omega) if finish else ln_omega

        with np.errstate(all="ignore"):  # _check_result turns whatever went wrong into an error with a name
            if isinstance(fractions, float) or fractions.shape == axis:
                return float(block(fractions, temperature))
            result = np.empty(fractions.shape[:-1] if axis else fractions.shape)
            flat, rows = result.reshape(-1), fractions.reshape(-1, *axis)
            temperatures = None if isinstance(temperature, float) else temperature.reshape(-1)
            for start in range(0, flat.size, BLOCK):
                part = slice(start, start + BLOCK)
                flat[part] = block(rows[part], temperature if temperatures is None else temperatures[part])
            return result

    def _check_result(self, ln_omega: Values, i: int, *, exponentiated: bool) -> None:
        chosen, (low, high) = self.components[i], extremes(ln_omega)
        if not (low > -math.inf and high < (LN_LARGEST_FLOAT if exponentiated else math.inf)):
            raise InputError(
                f"{self!r} has no finite result for {chosen.name} at some of these points. "
                "Check its parameters; if Ω merely overflows, ask for ln_omega."
            )
        # Parameters that a user or a fit has set may give any value, and so may a long chain.
        if self._as_published and isinstance(chosen, Solvent):
            least, most = possible_ln_omega(chosen.molar_mass)
            if low < least or high > most:
                others = " and ".join(each.name for j, each in enumerate(self.components) if j != i)
                raise InputError(
                    f"{self.name} gives {chosen.name} in {others} ln Ω = {low if low < least else high:.3g}, "
                    f"and a molecule of that size can only have {least:.0f} to {most:.0f}. The model fails "
                    "for this system, or a density or a group that was given is wrong."
                )
        if exponentiated and low < LN_SMALLEST_FLOAT:
            warn(f"The activity of {chosen.name} is too small for a float, and reads 0. Use ln_activity.")

    def __repr__(self) -> str:
        values = [f"{name}={v:g}" for name, v in self._values.items() if isinstance(v, float)]
        return f"{type(self).__name__}({', '.join([*map(repr, self.components), *values])})"


def checked_fraction(w: ArrayLike) -> Values:
    """`w` as floats, refused unless each lies between 0 and 1."""
    fractions = as_values(w, "weight fraction")
    low, high = extremes(fractions)
    if not (low >= 0 and high <= 1):
        culprit = high if low >= 0 else low
        hint = " Divide a percentage by 100." if 1 < culprit <= 100 else ""
        raise InputError(f"A weight fraction must lie between 0 and 1, and {culprit:.10g} does not.{hint}")
    return fractions


def _total(terms: Mapping[str, Values]) -> Values:
    first, *others = terms.values()
    return sum(others, first)
