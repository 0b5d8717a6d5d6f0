"""A text's claims, each answered by a computation, and the one rule of significance for all of them."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import stdtrit

from polylib.errors import InputError

CONFIDENCE = 0.95


@dataclass(frozen=True)
class MeanInterval:
    """A mean over `count` independent systems, with the half-width of Student's 95 % interval around it."""

    mean: float
    margin: float
    count: int

    def above(self, limit: float) -> bool | None:
        """True if the whole interval lies above `limit`, False if below, and None if it holds the limit."""
        return None if abs(self.mean - limit) <= self.margin else self.mean > limit

    def below(self, limit: float) -> bool | None:
        """The reverse of `above`."""
        return None if self.above(limit) is None else self.mean < limit

    def __format__(self, spec: str) -> str:
        return f"{self.mean:{spec or '.1f'}} ± {self.margin:{spec.lstrip('+') or '.1f'}}"


def mean_interval(values: ArrayLike) -> MeanInterval:
    """From one value for each system. To compare two models, pass the differences of their errors.

    >>> lead = mean_interval([1.0, 2.0, 4.0])
    >>> f"{lead:.1f}", lead.above(0), lead.below(7)
    ('2.3 ± 3.8', None, True)
    """
    sample = np.asarray(values, dtype=float)
    if sample.ndim != 1 or sample.size < 2 or not np.isfinite(sample).all():
        raise InputError("An interval needs a finite value for each of at least two systems.")
    standard_error = sample.std(ddof=1) / np.sqrt(sample.size)
    t = stdtrit(sample.size - 1, (1 + CONFIDENCE) / 2)
    return MeanInterval(float(sample.mean()), float(t * standard_error), sample.size)
