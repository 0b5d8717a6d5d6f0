"""A file's compositions and measured values, checked, and still on the file's own basis."""

from dataclasses import dataclass

import numpy as np

from polylib.components.quantities import Array, Mask
from polylib.errors import InputError
from polylib.tools.reading.headers import COMPOSITION, UPTAKES, VALUE, Rank
from polylib.tools.reading.table import Table

# An activity cannot pass 1, but scatter near saturation can. Beyond this it is a wrong unit.
HIGHEST_ACTIVITY = 1.1
DRIFT_SHARE = 0.1  # of a column's largest value: a reading this close to zero may be an instrument's drift
RESIDUE_SHARE = 0.5  # of the largest loading: what a sample may still hold when the vapour is gone
SUM_TOLERANCE = 0.02  # the most by which two rounded fractions of a binary can miss a sum of 1

_NO_SOLVENT = {"", "-", "–", "—", "none", "no", "n/a", "na", "0", "0.0"}
_NEEDS_VALUE = "needs a value. Fill it in, or start the line with #"
_ASSUMED = {
    "retention volume": "is taken as reduced to 0 °C",
    "segment chi": "is χ*, which is read as the χ of flory-huggins-segment, on van der Waals volumes. "
    "Other hard cores give another Ω, so give Ω itself if you have it",
    "segment": "is a segment fraction, converted with van der Waals volumes",
}


@dataclass(frozen=True)
class Points:
    """What a table's points are, and arrays with one value for each of its rows."""

    basis: str  # the quantity of `amount`
    measured: str  # the quantity of `value`, or "p/p0" for an activity that is a ratio of pressures
    real_gas: bool
    amount: Array  # the solvent's fraction, or for an uptake its amount per dry polymer
    value: Array
    saturation: Array  # the file's own vapour pressure in Pa; NaN where it gives none
    wet: Mask  # the rows that say anything
    mixed: Mask  # the rows with a third component


def read_points(table: Table, real_gas: bool) -> Points:
    """The table's points. A number that cannot be right is refused with its line."""
    if VALUE not in table.columns:
        raise table.missing(VALUE)
    kind, value = table.columns[VALUE].meaning, table.numbers(VALUE)
    table.require(VALUE, np.isfinite(value), _NEEDS_VALUE)
    amount = _solvent_amount(table) if COMPOSITION in table.columns else _infinite_dilution(table)
    of_vapour = kind.quantity in ("activity", "pressure")
    dry = _dry_rows(table, amount, value) if of_vapour else np.zeros(value.size, dtype=bool)
    if COMPOSITION in table.columns:
        table.require(COMPOSITION, (amount >= 0) | dry, "is negative. Correct it, or start the line with #")
        if kind.variant == "inf":
            table.require(COMPOSITION, amount == 0, "is not infinite dilution. Remove this column, or the ∞")
    if of_vapour:
        table.require(VALUE, (amount > 0) | dry, "cannot hold with no solvent. At w1 = 0 give omega")
    if kind.quantity not in ("chi", "segment chi"):
        table.require(VALUE, (value > 0) | dry, "is not positive. Correct it, or start the line with #")
    if kind.quantity == "activity":
        complaint = (
            "is too high for an activity. If it is per cent, add (%) to the header, as in activity (%)"
        )
        table.require(VALUE, value <= HIGHEST_ACTIVITY, complaint)
        _note_small_percentages(table, VALUE, value)
    if dry.all():
        raise InputError(f"{table.name} has no point with any solvent in it.")
    for column in table.columns.values():
        if assumed := _ASSUMED.get(column.meaning.quantity):
            table.notes.add(f"{column.header!r} {assumed}")
    basis = table.columns[COMPOSITION].meaning.quantity if COMPOSITION in table.columns else "weight"
    measured = "p/p0" if "p/p0" in kind.implies else kind.quantity
    if real_gas and measured not in ("p/p0", "pressure", "retention volume"):
        table.notes.add(
            f"{table.columns[VALUE].header!r} is no pressure, so --real-gas does nothing", doubt=True
        )
    return Points(
        basis, measured, real_gas, amount, value, _saturation(table, ~dry), ~dry, _mixed_rows(table, amount)
    )


def _infinite_dilution(table: Table) -> Array:
    """No solvent in any row, for a file with no composition whose measured value needs none."""
    column, solvent = table.columns[VALUE], table.columns.get("solvent")
    if column.meaning.variant != "inf":
        has_limit = column.meaning.quantity in ("omega", "chi", "segment chi")
        of_probe = solvent is not None and "probe" in solvent.meaning.implies
        if not (has_limit and of_probe) or table.lacks_only_unit(COMPOSITION):
            raise table.missing(
                COMPOSITION, f"add _inf to {column.header!r} for infinite dilution" * has_limit
            )
        table.notes.add(
            f"{column.header!r} of a probe, with no composition, was read as at infinite dilution"
        )
    return np.zeros(table.lines.size)


def _solvent_amount(table: Table) -> Array:
    column, values = table.columns[COMPOSITION], table.numbers(COMPOSITION)
    meaning = column.meaning
    table.require(COMPOSITION, np.isfinite(values), _NEEDS_VALUE)
    if meaning.quantity in UPTAKES:
        said = meaning.desorption and table.others(COMPOSITION)  # of the column of sorption
        if "%" in meaning.unit and not meaning.is_plain and not said:
            table.notes.add(f"{column.header!r} is on the dry basis, g per 100 g of dry polymer")
        return values
    if "%" in meaning.unit or "ppm" in meaning.unit:
        table.require(COMPOSITION, values <= 1, "is more than 100 per cent. Correct it")
        _note_small_percentages(table, COMPOSITION, values)
    else:
        complaint = "is not a fraction from 0 to 1. If it is per cent, add (%) to the header"
        table.require(COMPOSITION, values <= 1, complaint)
    if meaning.variant == "solvent":
        return values
    table.require(COMPOSITION, values >= 0, "is negative. Correct it, or start the line with #")
    return 1 - values


def _dry_rows(table: Table, amount: Array, value: Array) -> Mask:
    """Those with no solvent or no vapour, to within a balance's drift. They give no Ω."""
    drift, vapour_drift = (DRIFT_SHARE * max(each.max(), 0) for each in (amount, value))
    # A balance may see no uptake at any activity. A fraction of 0 in real vapour is more likely an Ω∞.
    weighed = table.columns[COMPOSITION].meaning.quantity in UPTAKES
    no_solvent = (amount <= 0) & (weighed | (value <= vapour_drift))
    no_vapour = (value <= 0) & (amount <= RESIDUE_SHARE * amount.max())
    dry = (no_solvent | no_vapour) & (amount >= -drift) & (value >= -vapour_drift)
    for column in table.others(VALUE):
        if column.meaning.rank == Rank.SET_POINT and not table.is_plain:
            dry |= (
                table.numbers_or_nan(column) == 0
            )  # a drying step, whatever trace of vapour the sensor read
    table.notes.add("a dry row, set aside", table.lines[dry])
    return dry


def _note_small_percentages(table: Table, role: str, values: Array) -> None:
    if "%" in table.columns[role].meaning.unit and 0 < values.max() <= 0.01:
        table.notes.add(
            f"{table.columns[role].header!r} was read as per cent, though none exceeds 1", doubt=True
        )


def _saturation(table: Table, wet: Mask) -> Array:
    needed = table.columns[VALUE].meaning.quantity in ("pressure", "retention volume")
    stated = [each for each in table.others("saturation pressure") if each.meaning.has_unit]
    if not (needed and stated):
        return np.full(wet.size, np.nan)
    table.used.add((column := stated[0]).place)
    pressure = table.numbers_or_nan(column)
    given = np.isfinite(pressure) & (pressure > 0)
    if given.any():
        table.notes.add(f"{column.header!r} was used as the solvent's vapour pressure")
    table.notes.add(f"no number under {column.header!r}, so ours was used", table.lines[wet & ~given])
    return np.where(given, pressure, np.nan)


def _mixed_rows(table: Table, amount: Array) -> Mask:
    """Those with a second solvent or a third fraction, or whose two fractions do not make a whole."""
    first = table.columns.get(COMPOSITION)
    basis = first.meaning.quantity if first and first.meaning.variant == "solvent" else ""
    seconds = [
        each
        for each in table.others(COMPOSITION)
        if (each.meaning.quantity, each.meaning.variant) == (basis, "polymer")
    ]
    second = table.numbers_or_nan(seconds[0]) if seconds else np.full(amount.size, np.nan)
    table.used.update(each.place for each in seconds[:1] if np.all(second <= 1))  # as a check of the first
    mixed = (second <= 1) & (np.abs(amount + second - 1) > SUM_TOLERANCE)  # one above 1 is no fraction
    for column in table.others(f"third {basis}"):
        third = table.numbers_or_nan(column)
        mixed |= (third > 0) & (amount + third < 1 - SUM_TOLERANCE)
    for column in table.others("second solvent"):
        table.used.add(column.place)
        mixed |= np.array([str(cell).casefold() not in _NO_SOLVENT for cell in table.cells(column.place)])
    return mixed & (second != 0)  # where component 2 is a solvent, a row may have none of it
