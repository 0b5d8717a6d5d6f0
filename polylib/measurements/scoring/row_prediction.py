"""The test that can confirm a printed row of deviations: each cell is predicted from the others."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache
from itertools import permutations

import numpy as np
from numpy.typing import ArrayLike

from polylib.components.quantities import Array
from polylib.errors import InputError
from polylib.measurements.isotherm import Isotherm

Cells = Mapping[str, float]  # mean absolute deviations in per cent, by column

BLUR = 0.25  # points: candidates that fit within this of the best share the prediction, so no tie decides it
NEGLIGIBLE = 4.0  # in units of BLUR: a candidate so far behind the best has no weight to speak of
TOLERANCES = np.arange(1, 16) / 10  # points: what a control can grant
MOST_FALSE_PASSES = 0.15  # the share of shuffled cells that a weak test may call consistent


@dataclass(frozen=True)
class Candidates:
    """The isotherms that could lie behind one row. Every array has one entry for each of them."""

    unknowns: Mapping[str, Array]
    deviations: Mapping[str, Array]  # what each column's model would score against them, in per cent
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


def prediction_test(candidates: Candidates, cells: Cells, rounding: float) -> dict[str, float]:
    """A row passes if all its cells are predicted within `rounding` and what its own shuffles allow."""

    @cache
    def miss(*values: float) -> float:
        predicted = candidates.predict(dict(zip(cells, values, strict=True)))
        return float(np.abs(np.subtract(list(predicted.values()), values)).max())

    def test(row: Cells) -> dict[str, float]:
        tolerance = controlled_tolerance([miss(*moved.values()) - rounding for moved in shuffles(row)])
        passes = tolerance > 0 and miss(*row.values()) - rounding <= tolerance
        return {"largest miss": miss(*row.values()), "tolerance": tolerance, "passes": passes}

    control = [test(moved)["passes"] for moved in shuffles(cells)]  # each as if it had been printed
    return test(cells) | {"shuffles": len(control), "shuffles that pass": sum(control)}


def shuffles(cells: Cells) -> list[dict[str, float]]:
    """Every way of putting each cell under a wrong column.

    >>> shuffles({"a": 1, "b": 2, "c": 3})
    [{'a': 2, 'b': 3, 'c': 1}, {'a': 3, 'b': 1, 'c': 2}]
    """
    moves = [dict(zip(cells, order, strict=True)) for order in permutations(cells)]
    wrong = [move for move in moves if all(column != source for column, source in move.items())]
    return [{column: cells[source] for column, source in move.items()} for move in wrong]


def controlled_tolerance(shuffled_misses: ArrayLike) -> float:
    """The widest tolerance, up to 1.5 points, that passes at most 15 % of the shuffles; else 0."""
    passing = np.less_equal.outer(np.ravel(shuffled_misses), TOLERANCES).mean(axis=0)
    return float(max(TOLERANCES[passing <= MOST_FALSE_PASSES], default=0))


def _median(values: Array, weights: Array) -> float:
    """The weighted median, interpolated so that it moves smoothly with the weights."""
    order = np.argsort(values, kind="stable")
    below = np.cumsum(weights[order]) - weights[order] / 2
    return float(np.interp(weights.sum() / 2, below, values[order]))
