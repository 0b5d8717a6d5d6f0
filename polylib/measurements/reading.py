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
from polylib.measurements.columns import Table
from polylib.measurements.definitions import polymer_named, solvent_named
from polylib.measurements.isotherm import Isotherm
from polylib.models import FloryHugginsVolume

# An activity cannot pass 1, but scatter near saturation can. Beyond this it is a wrong unit.
HIGHEST_ACTIVITY = 1.1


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
    fraction, value, informative = _points(table)

    systems: dict[tuple[str, str, float], list[int]] = defaultdict(list)
    for row in np.flatnonzero(informative).tolist():
        systems[solvents[row], polymers[row], masses[row]].append(row)
    find_solvent = _remembering(lambda name: solvent_named(name, list(components)))
    find_polymer = _remembering(lambda name: polymer_named(name, list(components)))

    # Spellings of one substance make one system.
    resolved: dict[tuple[str, str, float], tuple[Solvent, Polymer, list[int]]] = {}
    skipped: list[Skipped] = []

    def skip(rows: Sequence[int], error: InputError) -> None:
        row = rows[0]
        reason = f"line {table.lines[row]}: {error}"
        skipped.append(
            Skipped(solvents[row], polymers[row], masses[row] or np.inf, T[row], len(rows), reason)
        )

    for (solvent_name, polymer_name, mass), rows in systems.items():
        try:
            first, second = find_solvent(solvent_name), find_polymer(polymer_name)
            second = second.with_molar_mass(mass) if mass else second
            resolved.setdefault((first.name, second.name, second.molar_mass), (first, second, []))[2].extend(
                rows
            )
        except InputError as error:
            for part in _by_temperature(rows, T):
                skip(part, error)

    isotherms = []
    for first, second, rows in resolved.values():
        for part in _by_temperature(sorted(rows), T):
            try:
                isotherms.append(
                    _isotherm(table, first, second, float(T[part[0]]), fraction[part], value[part])
                )
            except InputError as error:
                skip(part, error)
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
    if given is not None and in_file.any():
        table.notes.append(f"the {role} given as an option serves only where its column is empty")


def _names(table: Table, role: str, given: str | None) -> list[str]:
    if role not in table.columns:
        if given is None:
            raise table.missing(role, f"--{role}")
        return [given] * table.lines.size
    written = table.texts(role)
    _note_overruled(table, role, given, np.array([bool(name) for name in written]))
    names = [name or given or "" for name in written]
    table.require(
        role, np.array([bool(name) for name in names]), f"needs a name. Fill it in, or give --{role}"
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
        if table.columns[role].meaning.variant == "Mw":
            table.notes.append("Mw was used in place of the number average, Mn")
    table.note_rows(np.isnan(masses), "no molar mass, so the chain is infinite unless its definition has one")
    return np.where(np.isnan(masses), 0.0, masses.round(6)).tolist()


def _points(table: Table) -> tuple[Array, Array, Mask]:
    """The solvent's fraction on the file's basis, the measured value, and which rows say anything."""
    composition, measured = "composition", "measured value"
    if measured not in table.columns:
        raise table.missing(measured)
    kind, value = table.columns[measured].meaning, table.numbers(measured)
    table.require(measured, np.isfinite(value), "needs a value. Fill it in, or start the line with #")
    if composition in table.columns:
        fraction = _solvent_fraction(table)
    elif kind.variant == "inf":
        fraction = np.zeros(value.size)
    else:
        raise table.missing(composition)
    if kind.variant == "inf" and composition in table.columns:
        table.require(composition, fraction == 0, "is not infinite dilution. Remove this column, or the ∞")

    vanishes = kind.quantity in ("activity", "pressure")
    origin = vanishes & (fraction == 0) & (value == 0)
    table.note_rows(origin, "no solvent and no activity, which every model gets right; not scored")
    if vanishes:
        table.require(measured, (fraction > 0) | origin, "cannot hold with no solvent. At w1 = 0 give omega")
    if kind.quantity != "chi":
        table.require(measured, (value > 0) | origin, "is not positive. Correct it, or start the line with #")
    if kind.quantity == "activity":
        complaint = "is too high for an activity. If it is per cent, head the column activity (%)"
        table.require(measured, value <= HIGHEST_ACTIVITY, complaint)
        table.note_rows(value > 1, "an activity above 1, scored as it stands")
    if origin.all():
        raise InputError(f"{table.name} has no point with any solvent in it.")
    return fraction, value, ~origin


def _solvent_fraction(table: Table) -> Array:
    role = "composition"
    meaning, values = table.columns[role].meaning, table.numbers(role)
    table.require(role, np.isfinite(values), "needs a value. Fill it in, or start the line with #")
    table.require(role, values >= 0, "is negative. Correct it, or start the line with #")
    if meaning.quantity == "uptake":
        return values / (1 + values)
    if "%" in meaning.unit:
        table.require(role, values <= 1, "is more than 100 per cent. Correct it")
        if 0 < values.max() <= 0.01:
            table.notes.append(f"{table.columns[role].header!r} was read as per cent, though none exceeds 1")
    else:
        table.require(
            role, values <= 1, "is not a fraction from 0 to 1. If it is per cent, add (%) to the header"
        )
    return values if meaning.variant == "solvent" else 1 - values


def _isotherm(
    table: Table, solvent: Solvent, polymer: Polymer, T: float, fraction: Array, value: Array
) -> Isotherm:
    basis = table.columns["composition"].meaning.quantity if "composition" in table.columns else "weight"
    kind = table.columns["measured value"].meaning.quantity
    solvent.check_temperature(T)
    w1 = fraction
    if basis in ("volume", "mole"):
        if basis == "mole" and np.isinf(polymer.molar_mass):
            raise InputError(
                "Mole fractions need the polymer's molar mass. Add a column, or give --molar-mass."
            )
        m1, m2 = (each.density(T) if basis == "volume" else each.molar_mass for each in (solvent, polymer))
        w1 = fraction * m1 / (fraction * m1 + (1 - fraction) * m2)
    if kind == "chi":
        volume1, volume2 = w1 * solvent.specific_volume(T), (1 - w1) * polymer.specific_volume(T)
        athermal = FloryHugginsVolume(solvent, polymer).omega(w1, T)
        with np.errstate(over="ignore"):  # Isotherm refuses what overflows
            return Isotherm(
                solvent, polymer, T, w1, athermal * np.exp(value * (volume2 / (volume1 + volume2)) ** 2)
            )
    if kind == "pressure":
        value = value / (saturated := solvent.vapour_pressure(T))
        if value.max() > HIGHEST_ACTIVITY:
            raise InputError(
                f"A pressure of {value.max() * saturated:.4g} Pa is above the vapour pressure of "
                f"{solvent.name}, "
                f"{saturated:.4g} Pa. Check the units of pressure and temperature."
            )
    return Isotherm(solvent, polymer, T, w1, value if kind == "omega" else value / w1)
