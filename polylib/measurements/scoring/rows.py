"""A printed row of several models' deviations from one isotherm that was not printed.

Each cell is predicted from the row's other cells: they pick, among candidate isotherms, those that could
lie behind the row. `rows_candidates` makes the candidates.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from itertools import permutations

import numpy as np

from polylib.components.quantities import Array
from polylib.errors import InputError
from polylib.measurements.isotherm import Isotherm

Cells = Mapping[str, float]
"""Mean absolute deviations in per cent, by column."""

BLUR = 0.25  # points: candidates that fit within this of the best share the prediction, so no tie decides it
NEGLIGIBLE = 4.0  # in units of BLUR: a candidate so far behind the best has no weight to speak of
TOLERANCES = np.arange(1, 16) / 10  # points: what a control can grant
CHANCE = 0.15  # the largest share of shuffled cells that a test may pass


@dataclass(frozen=True)
class Candidates:
    """The isotherms that could lie behind one row. Every array has one entry for each of them."""

    unknowns: Mapping[str, Array]
    deviations: Mapping[str, Array]
    """What each column's model would score against each candidate, in per cent."""
    isotherm: Callable[[int], Isotherm]

    @property
    def tests(self) -> int:
        """How many independent tests the row holds: its cells less the unknowns."""
        return len(self.deviations) - len(self.unknowns)

    def predict(self, cells: Cells) -> dict[str, float]:
        """Each cell from the others: the median over the candidates, weighted by their fit to those."""
        if self.tests < 1:
            raise InputError(f"{len(self.deviations)} cells cannot test {len(self.unknowns)} unknowns.")
        squares = self._squares(cells)
        predicted = {}
        for column, values in self.deviations.items():
            misfit = np.sum([square for other, square in squares.items() if other != column], axis=0)
            behind = (misfit - misfit.min()) / BLUR**2
            near = behind < NEGLIGIBLE**2
            predicted[column] = _median(values[near], weights=np.exp(-behind[near] / 2))
        return predicted

    def shuffled_misses(self, cells: Cells) -> Array:
        """The control: the misses of `predict` in points, by shuffle and column."""
        return np.array(
            [
                [abs(value - moved[column]) for column, value in self.predict(moved).items()]
                for moved in shuffles(cells)
            ]
        )

    def least_miss(self, cells: Cells) -> float:
        """How near, in points, one candidate can come to all the cells at once."""
        return float(np.sqrt(np.max(list(self._squares(cells).values()), axis=0).min()))

    def best(self, cells: Cells, without: str | None = None) -> int:
        """The candidate that fits the cells best. The cell `without` gives way to its prediction."""
        if without is not None:
            cells = {**cells, without: self.predict(cells)[without]}
        misfit = sum(self._squares(cells).values())
        # Of candidates that only rounding tells apart, every processor takes the first.
        return int(np.argmax(misfit <= np.min(misfit) + 1e-9))

    def _squares(self, cells: Cells) -> dict[str, Array]:
        return {column: (values - cells[column]) ** 2 for column, values in self.deviations.items()}


def shuffles(cells: Cells) -> list[dict[str, float]]:
    """Every way of putting each cell under a wrong column.

    >>> shuffles({"a": 1, "b": 2, "c": 3})
    [{'a': 2, 'b': 3, 'c': 1}, {'a': 3, 'b': 1, 'c': 2}]
    """
    moves = [dict(zip(cells, order, strict=True)) for order in permutations(cells)]
    wrong = [move for move in moves if all(column != source for column, source in move.items())]
    return [{column: cells[source] for column, source in move.items()} for move in wrong]


def controlled_tolerance(shuffled_misses: Array) -> float:
    """The widest tolerance in points that passes at most 15 % of the shuffled cells; 0 if there is none.

    >>> controlled_tolerance(np.array([0.2, 0.75, 3, 3, 3, 3, 3, 3, 3, 3]))
    0.7
    """
    strict = [each for each in TOLERANCES if np.mean(shuffled_misses <= each) <= CHANCE]
    return float(max(strict, default=0))


def _median(values: Array, weights: Array) -> float:
    """The weighted median, interpolated so that it moves smoothly with the weights."""
    order = np.argsort(values, kind="stable")
    below = np.cumsum(weights[order]) - weights[order] / 2
    return float(np.interp(weights.sum() / 2, below, values[order]))
