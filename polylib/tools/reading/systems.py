"""The rows of a table, sorted by solvent, polymer and temperature into isotherms."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import partial

import numpy as np

from polylib.components import Polymer, Solvent
from polylib.errors import InputError
from polylib.measurements.isotherm import Isotherm, Skipped, results_or_refusals
from polylib.tools.reading import conditions, conversion
from polylib.tools.reading.branches import cut_at_turns
from polylib.tools.reading.headers import VALUE
from polylib.tools.reading.points import HIGHEST_ACTIVITY, read_points
from polylib.tools.reading.table import Rows, Table

DRIFT = 0.2  # K: temperatures closer than this were probably meant as one
SAME_VAPOUR_PRESSURE = 0.05  # relative: good correlations agree to within this
_WATERS = (18, 20)  # g/mol, light and heavy: no other solvent weighs so little
_MIXED = (
    "These rows have a third component: a second solvent is named, or w1 and w2 do not add up to 1. "
    "A file holds one solvent in one polymer; `polylib predict` takes mixed solvents."
)


class Systems:
    """One branch of a table, on its way to isotherms."""

    def __init__(self, table: Table, branch: str, given: conditions.Given) -> None:
        self.table, self.branch, self.given = table, branch, given
        self.points = read_points(table, given.real_gas)
        self.solvents = conditions.names(table, "solvent", given.solvent)
        self.polymers = conditions.names(table, "polymer", given.polymer)
        if given.density is not None and len({name.casefold() for name in self.polymers}) > 1:
            raise InputError(
                f"{table.name} names several polymers, and one density cannot serve them all. "
                "Give each its own with --components."
            )
        self.T = conditions.temperatures(table, given.temperature)
        self.masses = conditions.molar_masses(table, given, self.solvents)

    def results(self) -> Iterator[Isotherm | Skipped]:
        """One for each system and temperature, and for each direction of a run that turns."""
        systems: dict[tuple, tuple[Solvent, Polymer, Rows]] = {}
        as_written = list(zip(self.solvents, self.polymers, self.masses, self.points.mixed, strict=True))
        for rows in _grouped(np.flatnonzero(self.points.wet).tolist(), as_written):
            try:
                solvent, polymer = self._components(*as_written[rows[0]])
            except InputError as error:
                yield from (self._skipped(run, error, self.branch) for run in _grouped(rows, self.T))
                continue
            # Spellings of one substance make one system, but a user's own PS is not the built-in one.
            own = self.given.is_own(self.solvents[rows[0]]), self.given.is_own(self.polymers[rows[0]])
            system = solvent.name, polymer.name, polymer.molar_mass, own
            systems.setdefault(system, (solvent, polymer, []))[2].extend(rows)
        for solvent, polymer, rows in systems.values():
            self._note_doubts(solvent, rows)
            runs = _grouped(sorted(rows), self.T)
            for branch, groups in cut_at_turns(self.table, self.points.value, runs, self.branch).items():
                results = results_or_refusals(partial(self._isotherms, solvent, polymer, branch), groups)
                for group, result in zip(groups, results, strict=True):
                    yield self._skipped(group, result, branch) if isinstance(result, InputError) else result

    def _components(self, solvent_name: str, name: str, mass: float, mixed: bool) -> tuple[Solvent, Polymer]:
        if mixed:
            raise InputError(_MIXED)
        solvent, polymer = self.given.find("solvent", solvent_name), self.given.find("polymer", name)
        if abs(mass / solvent.molar_mass - 1) < conditions.SAME_MOLAR_MASS:
            raise InputError(
                f"{mass:g} g/mol is the solvent's molar mass. Head the polymer's column Mn (g/mol)."
            )
        return solvent, polymer.with_molar_mass(mass) if mass else polymer

    def _isotherms(self, solvent: Solvent, polymer: Polymer, branch: str, runs: list[Rows]) -> list[Isotherm]:
        rows, table = np.concatenate(runs), self.table
        T, lines = solvent.check_temperature(self.T[rows]), table.lines[rows]
        w1 = conversion.weight_fraction(self.points, rows, solvent, polymer, T)
        omega = conversion.omega(self.points, rows, w1, solvent, polymer, T)
        activity = w1 * np.where(w1 > 0, omega, 0)
        if (highest := activity.max()) > HIGHEST_ACTIVITY:
            complaint = f"means an activity of {highest:.3g}, above saturation. Check it, and the units"
            raise table.error(VALUE, rows[activity.argmax()], complaint)
        table.notes.add("an activity above 1, scored as it stands", lines[activity > 1 + 1e-12], doubt=True)
        ends = np.cumsum([len(run) for run in runs]).tolist()
        parts = map(slice, [0, *ends], ends)
        return [
            Isotherm(solvent, polymer, T.item(at.start), w1[at], omega[at], branch, lines[at]) for at in parts
        ]

    def _note_doubts(self, solvent: Solvent, rows: Rows) -> None:
        doubt, T, lines = partial(self.table.notes.add, doubt=True), self.T[rows], self.table.lines[rows]
        if np.any(np.diff(np.unique(T)) < DRIFT):
            doubt("each temperature makes its own isotherm; round them to join those that are close", lines)
        if (header := conditions.header_of_water(self.table)) and round(solvent.molar_mass) not in _WATERS:
            doubt(
                f"{header!r} speaks of water, but was taken for {solvent.name}'s. If it is the "
                "humidity of the air, the scores mean nothing; if not, head the columns p/p0 and uptake"
            )
        # A p₀ may also be a pressure at the start, or at a column's outlet.
        if (stated := ~np.isnan(saturation := self.points.saturation[rows])).any():
            with suppress(InputError):  # we have none to compare it with
                ratio = saturation[stated] / solvent.vapour_pressure(T[stated])
                worst = np.abs(np.log(ratio)).argmax()
                if abs(ratio[worst] - 1) > SAME_VAPOUR_PRESSURE:
                    what = f"the file's vapour pressure of {solvent.name} is {ratio[worst]:.3g} times ours"
                    doubt(f"{what}; if that column holds something else, rename it", [lines[stated][worst]])

    def _skipped(self, rows: Rows, error: InputError, branch: str) -> Skipped:
        row, reason = rows[0], str(error)
        if not reason.startswith(f"{self.table.name}, line"):
            reason = f"line {self.table.lines[row]}: {reason}"
        system = self.solvents[row], self.polymers[row], self.masses[row] or np.inf, self.T[row]
        return Skipped(*system, len(rows), reason, branch)


def _grouped(rows: Iterable[int], keys: Sequence | np.ndarray) -> list[Rows]:
    """The rows that have the same key, in the file's order."""
    groups = defaultdict(list)
    for row in rows:
        groups[keys[row]].append(row)
    return list(groups.values())
