"""Bracketed roots of many equations at once."""

from collections.abc import Callable

import numpy as np

from polylib.components.quantities import Values
from polylib.errors import InputError


def bracketed_root(f: Callable[[Values], Values], low: Values, high: Values) -> Values:
    """The root of `f` between `low` and `high`, element by element; `f` must change sign between them.

    This is the Anderson–Björck form of regula falsi. SciPy's array solver does the same job with
    milliseconds of overhead a call, and the lattice-fluid fits nest one solve inside another.

    >>> bracketed_root(lambda x: x**2 - np.array([2.0, 9.0]), 0.0, 4.0).round(6)
    array([1.414214, 3.      ])
    """
    a, b, f_a, f_b = np.broadcast_arrays(low, high, f(low), f(high))
    with np.errstate(all="ignore"):
        for _ in range(200):
            done = (f_b == 0) | (abs(b - a) <= 4e-15 * abs(b))
            if done.all():
                return b
            x = b - f_b * (b - a) / (f_b - f_a)
            # A step of at least the tolerance lets the bracket close from the far side too.
            least = 2e-15 * abs(b)
            x = np.where(done, b, np.where(abs(x - b) < least, b + np.sign(a - b) * least, x))
            f_x = f(x)
            crossed, shrink = np.sign(f_x) != np.sign(f_b), 1 - f_x / f_b
            f_a = np.where(crossed, f_b, f_a * np.where(shrink > 0.1, shrink, 0.5))
            a, b, f_b = np.where(crossed, b, a), x, f_x
    raise InputError("A root of the equation of state did not converge. Check the parameters.")
