"""Users' measurement files, turned into isotherms."""

import warnings
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from polylib.components import Component, Polymer, Solvent
from polylib.components.component import COLDEST
from polylib.components.quantities import Array, Mask, positive_number
from polylib.errors import InputError, PolylibWarning
from polylib.measurements.isotherm import Isotherm
from polylib.measurements.reading.columns import Table
from polylib.measurements.reading.definitions import polymer_named, solvent_named
from polylib.measurements.reading.points import read_points, to_omega

DRIFT = 0.2  # K: temperatures closer than this were probably meant as one


@dataclass(frozen=True)
class Skipped:
    """Rows that were read and cannot be scored, with the names as the file has them."""

    solvent: str
    polymer: str
    molar_mass: float
    T: float
    points: int
    reason: str


@dataclass(frozen=True)
class Measurements:
    """A file's isotherms, the systems that could not become one, and notes on how it was read."""

    isotherms: list[Isotherm]
    skipped: list[Skipped]
    notes: list[str]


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
) -> Measurements:
    """Reads a CSV, TSV or xlsx file, as described in docs/file-format.md.

    `solvent`, `polymer`, `molar_mass` (g/mol) and `temperature` (K) serve for rows that do not give their
    own. `components` are the user's own, found by their names. Every note is also issued as a warning.
    """
    table = Table(Path(path), encoding, sheet, decimal)
    solvents, polymers = _names(table, "solvent", solvent), _names(table, "polymer", polymer)
    T, masses = _temperatures(table, temperature), _molar_masses(table, molar_mass)
    fraction, value, informative = read_points(table)

    systems: dict[tuple[str, str, float], list[int]] = defaultdict(list)
    for row in np.flatnonzero(informative).tolist():
        systems[solvents[row], polymers[row], masses[row]].append(row)
    find_solvent = _remembering(lambda name: solvent_named(name, list(components)))
    find_polymer = _remembering(lambda name: polymer_named(name, list(components)))

    # Spellings of one substance make one system.
    resolved: dict[tuple[str, str, float], tuple[Solvent, Polymer, list[int]]] = {}
    skipped: list[Skipped] = []

    def skip(rows: Sequence[int], error: InputError) -> None:
        row, located = rows[0], str(error).startswith(f"{table.name}, line")
        reason = str(error) if located else f"line {table.lines[row]}: {error}"
        skipped.append(
            Skipped(solvents[row], polymers[row], masses[row] or np.inf, T[row], len(rows), reason)
        )

    for (solvent_name, polymer_name, mass), rows in systems.items():
        try:
            first, second = find_solvent(solvent_name), find_polymer(polymer_name)
            if abs(mass / first.molar_mass - 1) < 0.005:
                raise InputError(
                    f"{mass:g} g/mol is the solvent's molar mass. Head the polymer's column Mn (g/mol)."
                )
            second = second.with_molar_mass(mass) if mass else second
            system = first.name, second.name, second.molar_mass
            resolved.setdefault(system, (first, second, []))[2].extend(rows)
        except InputError as error:
            for part in _by_temperature(rows, T):
                skip(part, error)

    isotherms, activity, drifting = [], np.zeros(T.size), np.zeros(T.size, dtype=bool)
    for first, second, rows in resolved.values():
        steps = np.diff(np.unique(T[rows]))
        drifting[rows] = np.any(steps < DRIFT)
        for part in _by_temperature(sorted(rows), T):
            try:
                w1, omega = to_omega(
                    table, first, second, float(T[part[0]]), part, fraction[part], value[part]
                )
                isotherms.append(Isotherm(first, second, float(T[part[0]]), w1, omega))
                activity[part] = w1 * omega
            except InputError as error:
                skip(part, error)
    table.note_rows(activity > 1 + 1e-12, "an activity above 1, scored as it stands")
    table.note_rows(
        drifting, "each temperature makes its own isotherm; round them to join those that are close"
    )
    for note in table.notes:
        warnings.warn(f"{table.name}: {note}.", PolylibWarning, stacklevel=2)
    return Measurements(isotherms, skipped, table.notes)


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


def _by_temperature(rows: list[int], T: Array) -> list[list[int]]:
    parts = defaultdict(list)
    for row, temperature in zip(rows, T[rows].tolist(), strict=True):
        parts[temperature].append(row)
    return list(parts.values())


def _note_overruled(table: Table, role: str, given: object, in_file: Mask) -> None:
    if given is not None and in_file.all():
        table.notes.append(f"every row has its own {role}, so the option was not used")
    elif given is not None:
        table.note_rows(~in_file, f"no {role}, so the option's was used")


def _names(table: Table, role: str, given: str | None) -> list[str]:
    if role not in table.columns:
        if given is None:
            raise table.missing(role, f"--{role}")
        return [given] * table.lines.size
    written = table.texts(role)
    _note_overruled(table, role, given, np.array([bool(name) for name in written]))
    names = [name or given or "" for name in written]
    table.require(
        role,
        np.array([bool(name) for name in names]),
        f"needs a name. Fill it in, give --{role}, or start the line with # to leave it out",
    )
    return names


def _filled(table: Table, role: str, given: float | None) -> Array:
    """The column with its gaps filled by the option; NaN where neither has a value."""
    fallback = np.nan if given is None else positive_number(given, role, infinite=role == "molar mass")
    if role not in table.columns:
        return np.full(table.lines.size, fallback)
    values = table.numbers(role)
    _note_overruled(table, role, given, ~np.isnan(values))
    return np.where(np.isnan(values), fallback, values)


def _temperatures(table: Table, given: float | None) -> Array:
    role = "temperature"
    if given is None and role not in table.columns:
        raise table.missing(role, "--temperature in K")
    if given is not None and given < COLDEST:
        raise InputError(f"A temperature of {given:g} K is too cold. If that is Celsius, add 273.15.")
    T = _filled(table, role, given).round(9)  # so that 25 °C and 298.15 K are one temperature
    table.require(role, np.isfinite(T), "needs a temperature. Fill it in, or give --temperature")
    table.require(role, T >= COLDEST, "is too cold for a liquid. If it is Celsius, head the column T (°C)")
    return T


def _molar_masses(table: Table, given: float | None) -> list[float]:
    """In g/mol, with 0 where none is given."""
    role = "molar mass"
    if given is None and table.lacks_only_unit(role):
        raise table.missing(role, "--molar-mass")
    masses = _filled(table, role, given)
    if role in table.columns:
        table.require(
            role, ~(masses <= 0), "is not a positive molar mass. Leave it empty for an infinite chain"
        )
        if table.columns[role].meaning.variant in ("Mw", "Mv"):
            table.notes.append(f"{table.columns[role].header!r} was used in place of the number average, Mn")
    table.note_rows(np.isnan(masses), "no molar mass, so the chain is infinite unless its definition has one")
    return np.where(np.isnan(masses), 0.0, masses.round(6)).tolist()
