"""A file's compositions and measured values, checked and turned into w₁ and Ω."""

import numpy as np

from polylib.components import Polymer, Solvent
from polylib.components.quantities import Array, Mask
from polylib.errors import InputError
from polylib.measurements.reading.columns import Table
from polylib.models import FloryHugginsVolume

# An activity cannot pass 1, but scatter near saturation can. Beyond this it is a wrong unit.
HIGHEST_ACTIVITY = 1.1


def read_points(table: Table) -> tuple[Array, Array, Mask]:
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
        _note_small_percentages(table, measured, value)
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
        _note_small_percentages(table, role, values)
    else:
        table.require(
            role, values <= 1, "is not a fraction from 0 to 1. If it is per cent, add (%) to the header"
        )
    return values if meaning.variant == "solvent" else 1 - values


def _note_small_percentages(table: Table, role: str, values: Array) -> None:
    if "%" in table.columns[role].meaning.unit and 0 < values.max() <= 0.01:
        table.notes.append(f"{table.columns[role].header!r} was read as per cent, though none exceeds 1")


def to_omega(
    table: Table, solvent: Solvent, polymer: Polymer, T: float, rows: list[int], fraction: Array, value: Array
) -> tuple[Array, Array]:
    """w₁ and Ω for the `rows` of one isotherm, from their `fraction` and `value` on the file's basis."""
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
        energetic = value * (volume2 / (volume1 + volume2)) ** 2
        with np.errstate(over="ignore"):  # Isotherm refuses what overflows
            omega = FloryHugginsVolume(solvent, polymer).omega(w1, T) * np.exp(energetic)
    elif kind == "pressure":
        omega = value / solvent.vapour_pressure(T) / w1
    else:
        omega = value if kind == "omega" else value / w1
    activity = w1 * np.where(w1 > 0, omega, 0)
    if activity.max() > HIGHEST_ACTIVITY:
        complaint = f"means an activity of {activity.max():.3g}, above saturation. Check it, and the units"
        raise table.error("measured value", rows[activity.argmax()], complaint)
    return w1, omega
