"""Users' measurement files, turned into isotherms."""

import warnings
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from pathlib import Path
from typing import Any

import numpy as np

from polylib.components import Component, Polymer, Solvent
from polylib.errors import InputError, PolylibWarning
from polylib.measurements.isotherm import Isotherm, Measurements, Skipped
from polylib.tools.reading import conditions
from polylib.tools.reading.branches import (
    DESORPTION,
    SORPTION,
    on_the_way_down,
    refuse_a_log,
    split_branches,
)
from polylib.tools.reading.columns import Table
from polylib.tools.reading.definitions import polymer_named, solvent_named
from polylib.tools.reading.headers import VALUE
from polylib.tools.reading.points import read_points
from polylib.tools.reading.systems import Indices, Refusal, System, by_temperature

DRIFT = 0.2  # K: temperatures closer than this were probably meant as one
_WATERS = (18, 20)  # g/mol, light and heavy: no other solvent weighs so little
_MIXED = (
    "These rows have a third component: a second solvent is named, or w1 and w2 do not add up to 1. "
    "A file holds one solvent in one polymer; `polylib predict` takes mixed solvents."
)


def read_measurements(
    path: str | Path,
    *,
    solvent: str | None = None,
    polymer: str | None = None,
    molar_mass: float | None = None,
    temperature: float | None = None,
    components: Sequence[Component] = (),
    encoding: str | None = None,
    decimal: str | None = None,
    sheet: str | None = None,
    density: float | None = None,
) -> Measurements:
    """Reads a CSV, TSV or xlsx file, as described in docs/file-format.md.

    `solvent`, `polymer`, `molar_mass` (g/mol) and `temperature` (K) serve for rows that do not give their
    own. `components` are the user's own, found by their names. `density` (g/cm³) is the polymer's, which one
    given as SMILES needs. Every note is also issued as a warning.
    """
    table = Table(Path(path), encoding, sheet, decimal)
    given = _Given(
        solvent,
        polymer,
        molar_mass,
        temperature,
        density,
        find_solvent=_remembering(lambda name: solvent_named(name, list(components))),
        find_polymer=_remembering(lambda name: polymer_named(name, list(components), density)),
    )
    found: list[Isotherm | Skipped] = []
    parts = split_branches(table)
    for branch, part in parts.items():
        try:
            with np.errstate(all="ignore"):  # whatever overflows is refused by name
                found += _Reading(part, branch, given).results()
        except InputError as error:
            if not (found and table.is_plain and not part.is_plain):
                raise
            table.notes.append(f"desorption was not read: {str(error).rstrip('.')}")
    next(iter(parts.values())).note_unused()
    notes = list(dict.fromkeys(table.notes))
    for note in notes:
        warnings.warn(f"{table.name}: {note}.", PolylibWarning, stacklevel=2)
    isotherms = [each for each in found if isinstance(each, Isotherm)]
    return Measurements(isotherms, [each for each in found if isinstance(each, Skipped)], notes)


@dataclass(frozen=True)
class _Given:
    """What the caller says, beside the file."""

    solvent: str | None
    polymer: str | None
    molar_mass: float | None
    temperature: float | None
    density: float | None
    find_solvent: Callable[[str], Solvent]
    find_polymer: Callable[[str], Polymer]


class _Reading:
    """One branch of a table, on its way to isotherms."""

    def __init__(self, table: Table, branch: str, given: _Given) -> None:
        self.table, self.branch, self.given = table, branch, given
        self.points = read_points(table)
        self.solvents = conditions.names(table, "solvent", given.solvent)
        self.polymers = conditions.names(table, "polymer", given.polymer)
        if given.density is not None and len({name.casefold() for name in self.polymers}) > 1:
            raise InputError(
                f"{table.name} names several polymers, and one density cannot serve them all. "
                "Give each its own with --components."
            )
        self.T = conditions.temperatures(table, given.temperature)
        self.masses = conditions.molar_masses(table, given.molar_mass, self.solvents, given.find_solvent)

    def results(self) -> list[Isotherm | Skipped]:
        table = self.table
        systems, unusable = self._systems()
        results: list[Isotherm | Skipped] = [*unusable]
        activity, drifting = np.zeros(self.T.size), np.zeros(self.T.size, dtype=bool)
        for solvent, polymer, rows in systems:
            self._note_if_not_water(solvent)
            drifting[rows] = np.any(np.diff(np.unique(self.T[rows])) < DRIFT)
            system = System(solvent, polymer, table, self.points, self.T, activity)
            for branch, chosen in self._branches(np.sort(rows)).items():
                for each in system.isotherms(chosen, branch):
                    results.append(self._skipped(each, branch) if isinstance(each, Refusal) else each)
        table.note_rows(activity > 1 + 1e-12, "an activity above 1, scored as it stands")
        table.note_rows(
            drifting, "each temperature makes its own isotherm; round them to join those that are close"
        )
        return results

    def _systems(self) -> tuple[list[tuple[Solvent, Polymer, list[int]]], list[Skipped]]:
        """The rows of each pair of components, and those that have no such pair."""
        as_written = defaultdict(list)
        keys = zip(self.solvents, self.polymers, self.masses, self.points.mixed.tolist(), strict=True)
        for row, (key, wet) in enumerate(zip(keys, self.points.wet.tolist(), strict=True)):
            if wet:
                as_written[key].append(row)
        # Spellings of one substance make one system.
        systems: dict[tuple[str, str, float], tuple[Solvent, Polymer, list[int]]] = {}
        skipped: list[Skipped] = []
        for (solvent_name, polymer_name, mass, mixed), rows in as_written.items():
            try:
                if mixed:
                    raise InputError(_MIXED)
                solvent, polymer = self._components(solvent_name, polymer_name, mass)
                system = solvent.name, polymer.name, polymer.molar_mass
                systems.setdefault(system, (solvent, polymer, []))[2].extend(rows)
            except InputError as error:
                ordered, bounds = by_temperature(np.array(rows), self.T)
                refusals = (Refusal(ordered[start:stop], error) for start, stop in pairwise(bounds))
                skipped += [self._skipped(refusal, self.branch) for refusal in refusals]
        return list(systems.values()), skipped

    def _components(self, solvent_name: str, polymer_name: str, mass: float) -> tuple[Solvent, Polymer]:
        solvent, polymer = self.given.find_solvent(solvent_name), self.given.find_polymer(polymer_name)
        if abs(mass / solvent.molar_mass - 1) < conditions.SAME_MOLAR_MASS:
            raise InputError(
                f"{mass:g} g/mol is the solvent's molar mass. Head the polymer's column Mn (g/mol)."
            )
        return solvent, polymer.with_molar_mass(mass) if mass else polymer

    def _branches(self, rows: Indices) -> dict[str, Indices]:
        """A balance's run that turns is cut into its branches."""
        table, value = self.table, self.points.value[rows]
        if table.columns[VALUE].meaning.quantity not in ("activity", "pressure"):
            return {self.branch: rows}
        if not table.is_plain:
            refuse_a_log(table, value)
        if self.branch or (table.is_plain and np.ptp(self.T[rows])):
            return {self.branch: rows}
        down = np.zeros(self.T.size, dtype=bool)
        ordered, bounds = by_temperature(rows, self.T)
        for start, stop in pairwise(bounds):
            if stop - start > 4:  # the fewest rows that go two steps each way
                down[ordered[start:stop]] = on_the_way_down(self.points.value[ordered[start:stop]])
        if not down.any():
            return {"": rows}
        if table.is_plain:
            table.note_rows(down, "the activity falls again; a column `branch` keeps desorption apart")
            return {"": rows}
        table.note_rows(down, "the activity falls again, so this is desorption")
        return {SORPTION: rows[~down[rows]], DESORPTION: rows[down[rows]]}

    def _note_if_not_water(self, solvent: Solvent) -> None:
        columns = conditions.columns_of_water(self.table)
        if columns and round(solvent.molar_mass) not in _WATERS:
            self.table.notes.append(
                f"{columns[0].header!r} speaks of water, but was taken for {solvent.name}'s. If it is the "
                "humidity of the air, the scores mean nothing; if not, head the columns p/p0 and uptake"
            )

    def _skipped(self, refusal: Refusal, branch: str) -> Skipped:
        row, reason = refusal.rows[0], str(refusal.error)
        if not reason.startswith(f"{self.table.name}, line"):
            reason = f"line {self.table.lines[row]}: {reason}"
        system = self.solvents[row], self.polymers[row], self.masses[row] or np.inf, self.T[row]
        return Skipped(*system, refusal.rows.size, reason, branch)


def _remembering(find: Callable[[str], Any]) -> Callable[[str], Any]:
    """Looks each name up once, failures included: near matches are slow to find."""

    @cache
    def attempt(name: str) -> Any:
        try:
            return find(name)
        except InputError as error:
            return str(error)

    def recall(name: str) -> Any:
        if isinstance(found := attempt(name), str):
            raise InputError(found)
        return found

    return recall
