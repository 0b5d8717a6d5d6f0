"""Each row's solvent, polymer, temperature and molar mass, from its columns or from the options."""

import re
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from polylib.components import Component
from polylib.components.component import COLDEST
from polylib.components.quantities import Array, Mask, positive_number
from polylib.components.units import conversion
from polylib.errors import InputError
from polylib.tools.reading.definitions import polymer_named, solvent_named
from polylib.tools.reading.headers import COMPOSITION, VALUE, meaning_of, words
from polylib.tools.reading.layout import Column
from polylib.tools.reading.table import Table

SAME_MOLAR_MASS = 0.005  # relative
SAME_TEMPERATURE = 0.5  # K: within a thermostat's wandering

_STATEMENT = re.compile(r"([^\d]*?)\s*(-?\d+(?:[.,]\d{1,2})?)\s*(\D*)")  # such as "Temp: 25.0 °C"


@dataclass(frozen=True)
class Given:
    """What the caller says, beside the file."""

    solvent: str | None
    polymer: str | None
    molar_mass: float | None
    temperature: float | None
    own: list[Component]
    density: float | None
    real_gas: bool
    _found: dict[tuple[str, str], Any] = field(default_factory=dict)

    def find(self, role: str, name: str) -> Any:
        """The solvent or the polymer. Each is looked up once, since near matches are slow to find."""
        if (role, name) not in self._found:
            try:
                found = (
                    solvent_named(name, self.own)
                    if role == "solvent"
                    else polymer_named(name, self.own, self.density)
                )
                self._found[role, name] = found
            except InputError as error:
                self._found[role, name] = str(error)
        if isinstance(self._found[role, name], str):
            raise InputError(self._found[role, name])
        return self._found[role, name]

    def is_own(self, name: str) -> bool:
        """Whether the user defined a component of this name."""
        return any(each.name.casefold() == name.casefold() for each in self.own)


def header_of_water(table: Table) -> str:
    """The header of the points, such as RH, that says that the solvent is water; empty if none does."""
    columns = (table.columns[role] for role in (VALUE, COMPOSITION) if role in table.columns)
    return next((column.header for column in columns if "water" in column.meaning.implies), "")


def _has_column(table: Table, role: str, given: object) -> bool:
    """An option overrules a column under an instrument's name, and gives way to a plain one."""
    if given is not None and role in table.columns and not table.columns[role].meaning.is_plain:
        del table.columns[role]
    return role in table.columns


def _note_overruled(table: Table, role: str, given: object, in_file: Mask) -> None:
    if given is not None and in_file.all():
        table.notes.add(f"every row has its own {role}, so the option was not used", doubt=True)
    elif given is not None:
        table.notes.add(f"no {role}, so the option's was used", table.lines[~in_file])


def names(table: Table, role: str, given: str | None) -> list[str]:
    """Each row's solvent, or each row's polymer."""
    if not _has_column(table, role, given):
        if given is None and role == "solvent" and (header := header_of_water(table)):
            table.notes.add(f"the solvent is water, as {header!r} says")
            given = "water"
        if given is None:
            raise table.missing(role, f"give --{role}")
        return [given] * table.lines.size
    written = table.texts(role)
    _note_overruled(table, role, given, np.array([bool(name) for name in written]))
    filled = [name or given or "" for name in written]
    complaint = f"needs a name. Fill it in, give --{role}, or start the line with # to leave it out"
    table.require(role, np.array([bool(name) for name in filled]), complaint)
    return filled


def _filled(table: Table, role: str, given: float | None) -> Array:
    """The column with its gaps filled by the option; NaN where neither has a value."""
    fallback = np.nan if given is None else positive_number(given, role, infinite=role == "molar mass")
    if role not in table.columns:
        return np.full(table.lines.size, fallback)
    values = table.numbers(role)
    _note_overruled(table, role, given, ~np.isnan(values))
    return np.where(np.isnan(values), fallback, values)


def temperatures(table: Table, given: float | None) -> Array:
    """In K."""
    role = "temperature"
    if not _has_column(table, role, given):
        given = _one_temperature(table, given)
    if given is not None and given < COLDEST:
        raise InputError(f"A temperature of {given:g} K is too cold. If that is Celsius, write {given:g}C.")
    T = _filled(table, role, given).round(9)  # so that 25 °C and 298.15 K are one temperature
    if role in table.columns:
        table.require(role, np.isfinite(T), "needs a temperature. Fill it in, or give --temperature")
        table.require(
            role, T >= COLDEST, "is too cold for a liquid. If it is Celsius, head the column T (°C)"
        )
    if not table.is_plain and COMPOSITION in table.columns and 0 < np.ptp(T) <= SAME_TEMPERATURE:
        T = np.full(T.size, T.mean().round(2))
        table.notes.add(f"the temperatures are within {SAME_TEMPERATURE} K, so their mean was used for all")
    return T


def _one_temperature(table: Table, given: float | None) -> float:
    """The option's, or else the one that a title states."""
    titles = ((line, " ".join(map(str, row)).strip()) for line, row in table.titles.items())
    stated = {T: line for line, text in titles if (T := _stated_temperature(text)) is not None}
    if len(stated) == 1:
        ((T, line),) = stated.items()
        if given is None:
            table.notes.add(f"the temperature, {T:g} K", [line])
            table.used_titles.add(line)
            return T
        if abs(T - given) > SAME_TEMPERATURE:
            table.notes.add(
                f"this title says {T:g} K, but the option's {given:g} K was used", [line], doubt=True
            )
    if given is None:
        raise table.missing("temperature", "give --temperature")
    return given


def _stated_temperature(text: str) -> float | None:
    if not (found := _STATEMENT.fullmatch(text[:200])):
        return None
    label, number, unit = found.groups()
    meaning = meaning_of(label)
    if not (meaning and meaning.quantity == "temperature" and meaning.unit_is_known):
        return None
    scale = conversion("temperature", unit or meaning.unit)
    return scale and float(number.replace(",", ".")) * scale[0] + scale[1]


def molar_masses(table: Table, given: Given, solvents: list[str]) -> list[float]:
    """The polymer's, in g/mol, with 0 where none is given. `solvents` has each row's name."""
    role = "molar mass"
    if role in table.columns:
        candidates = [table.columns.pop(role), *table.others(role)[1:]]
        for column in candidates:
            if not _holds_the_solvents(table, column, solvents, given):
                table.columns[role] = column
                break
    if given.molar_mass is None and table.lacks_only_unit(role):
        raise table.missing(role, "give --molar-mass")
    masses = _filled(table, role, given.molar_mass)
    if role in table.columns:
        table.require(
            role, ~(masses <= 0), "is not a positive molar mass. Leave it empty for an infinite chain"
        )
        if table.columns[role].meaning.variant in ("Mw", "Mv"):
            table.notes.add(f"{table.columns[role].header!r} was used in place of the number average, Mn")
    lines = None if np.isnan(masses).all() else table.lines[np.isnan(masses)]
    table.notes.add("no molar mass, so the chain is infinite unless its name or definition gives one", lines)
    return np.where(np.isnan(masses), 0.0, masses.round(6)).tolist()


def _holds_the_solvents(table: Table, column: Column, solvents: list[str], given: Given) -> bool:
    """Whether a column of molar masses that does not say whose they are has the solvents' in most rows."""
    if column.meaning.variant in ("Mn", "Mv") or "polymer" in words(column.header):
        return False
    known = dict.fromkeys(solvents, np.nan)
    for name in known:
        with suppress(InputError):  # its rows are reported later
            known[name] = given.find("solvent", name).molar_mass
    misses = np.abs(table.numbers_or_nan(column) / [known[name] for name in solvents] - 1)
    agree, differ = misses < SAME_MOLAR_MASS, misses >= SAME_MOLAR_MASS
    if agree.sum() <= differ.sum():
        return False
    table.used.add(column.place)
    table.notes.add(f"{column.header!r} holds the solvents' molar masses, and not the polymer's")
    what = f"{column.header!r} is not the molar mass of the solvent named; check the name"
    table.notes.add(what, table.lines[differ], doubt=True)
    return True
