"""The rows of one solvent in one polymer, turned into an isotherm for each temperature."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from polylib.components import Polymer, Solvent
from polylib.components.quantities import Array, Values
from polylib.errors import InputError
from polylib.measurements.isotherm import Isotherm, cut_into_isotherms
from polylib.tools.reading import conversion
from polylib.tools.reading.columns import Table
from polylib.tools.reading.headers import COMPOSITION, VALUE
from polylib.tools.reading.points import HIGHEST_ACTIVITY, Points

Indices = NDArray[np.intp]

SAME_VAPOUR_PRESSURE = 0.05  # relative: good correlations agree to within this


@dataclass(frozen=True)
class Refusal:
    """Rows of the table at one temperature that cannot be scored, and why."""

    rows: Indices
    error: InputError


def by_temperature(rows: Indices, T: Array) -> tuple[Indices, Indices]:
    """The rows with those of each temperature together, in the file's order, and where each such run starts.

    The last entry is where the last run ends.
    """
    _, first, which = np.unique(T[rows], return_index=True, return_inverse=True)
    order = np.argsort(first[which], kind="stable")
    return rows[order], np.append(np.flatnonzero(np.diff(which[order], prepend=-1)), rows.size)


@dataclass(frozen=True)
class System:
    """A solvent and a polymer, with the table whose points they are and each of its rows' temperature."""

    solvent: Solvent
    polymer: Polymer
    table: Table
    points: Points
    T: Array
    activity: Array  # filled in for each row that is converted

    def isotherms(self, rows: Indices, branch: str) -> Iterator[Isotherm | Refusal]:
        """All temperatures are converted in one go, however many they are."""
        self._compare_vapour_pressures(rows)
        return self._attempt(*by_temperature(rows, self.T), branch)

    def _attempt(self, ordered: Indices, bounds: Indices, branch: str) -> Iterator[Isotherm | Refusal]:
        rows = ordered[bounds[0] : bounds[-1]]
        try:
            w1, omega = self._converted(rows)
            lines, sizes = self.table.lines[rows], np.diff(bounds)
            T = self.T[ordered[bounds[:-1]]]
            yield from cut_into_isotherms(self.solvent, self.polymer, T, sizes, w1, omega, branch, lines)
        except InputError as error:
            if bounds.size == 2:
                yield Refusal(rows, error)
                return
            # Halve until the temperatures at fault stand alone.
            middle = bounds.size // 2
            yield from self._attempt(ordered, bounds[: middle + 1], branch)
            yield from self._attempt(ordered, bounds[middle:], branch)

    def _converted(self, rows: Indices) -> tuple[Array, Array]:
        columns, points, pair = self.table.columns, self.points, (self.solvent, self.polymer)
        basis = columns[COMPOSITION].meaning.quantity if COMPOSITION in columns else "weight"
        T: Values = self.solvent.check_temperature(self.T[rows])
        w1 = conversion.weight_fraction(basis, points.amount[rows], *pair, T)
        kind = columns[VALUE].meaning.quantity
        omega = conversion.omega(kind, points.value[rows], w1, *pair, T, points.saturation[rows])
        activity = w1 * np.where(w1 > 0, omega, 0)
        if activity.max() > HIGHEST_ACTIVITY:
            complaint = (
                f"means an activity of {activity.max():.3g}, above saturation. Check it, and the units"
            )
            raise self.table.error(VALUE, rows[activity.argmax()], complaint)
        self.activity[rows] = activity
        return w1, omega

    def _compare_vapour_pressures(self, rows: Indices) -> None:
        """A p₀ may also be a pressure at the start, or at a column's outlet."""
        stated = rows[~np.isnan(self.points.saturation[rows])]
        if not stated.size:
            return
        with suppress(InputError):  # we have none to compare it with
            ratio = self.points.saturation[stated] / self.solvent.vapour_pressure(self.T[stated])
            worst = np.abs(np.log(ratio)).argmax()
            if abs(ratio[worst] - 1) > SAME_VAPOUR_PRESSURE:
                self.table.notes.append(
                    f"line {self.table.lines[stated[worst]]}: the file's vapour pressure of "
                    f"{self.solvent.name} is {ratio[worst]:.3g} times ours; if that column holds "
                    "something else, rename it"
                )
