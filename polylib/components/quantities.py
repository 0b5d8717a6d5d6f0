"""Checks that turn what a user typed into numbers."""

import math
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from polylib.errors import InputError

Array: TypeAlias = NDArray[np.float64]
Mask: TypeAlias = NDArray[np.bool_]
Values: TypeAlias = Any
"""A float or an array of floats. NumPy's own types cannot say "whichever of the two came in"."""

GAS_CONSTANT = 8.31446261815324  # J/(mol K), exact in the SI
AVOGADRO = 6.02214076e23  # 1/mol, exact in the SI
ZERO_CELSIUS = 273.15  # K
T_20C, T_25C = 293.15, 298.15  # K


def as_values(values: object, what: str) -> Values:
    """A float for a single number, else an array of floats."""
    if isinstance(values, float):
        return values
    try:
        if values is None or np.iscomplexobj(values):  # type: ignore[arg-type]
            raise TypeError
        array = np.asarray(values, dtype=float)
    except (TypeError, ValueError):
        raise InputError(f"The {what} must be a number or an array of numbers, not {values!r:.60}.") from None
    return float(array) if array.ndim == 0 else array


def extremes(values: Values) -> tuple[float, float]:
    """The least and the greatest value, both NaN if any is. No values pass every range check."""
    if isinstance(values, float):
        return values, values
    return (values.min(), values.max()) if values.size else (math.inf, -math.inf)


def positive_number(value: object, what: str, *, infinite: bool = False) -> float:
    """One number above zero."""
    number = as_values(value, what)
    if not isinstance(number, float) or not number > 0 or (math.isinf(number) and not infinite):
        raise InputError(f"The {what} must be one positive number, not {value!r:.60}.")
    return number
