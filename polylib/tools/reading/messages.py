"""What to tell someone whose header lacks a column or a unit."""

from polylib.tools.reading.headers import COMPOSITION, UPTAKES, VALUE, Meaning
from polylib.tools.reading.sheet import Cell

EXAMPLES = {
    COMPOSITION: "w1, w2, phi1, x1 or wt% solvent for a share of the whole, uptake (g/g) or uptake (%) for "
    "solvent per dry polymer",
    VALUE: "activity, p/p0, P (kPa), omega, omega_inf, chi, chi_inf or Vg (cm3/g)",
    "temperature": "T_K or T (°C)",
    "molar mass": "Mn (g/mol) or Mn (kg/mol)",
}
_SPELLED_UNITS = {
    "pressure": "Pa, hPa, mbar, kPa, bar, MPa, atm, psi, cmHg, mmHg or Torr",
    "retention volume": "cm3/g, mL/g or m3/kg",
    **dict.fromkeys(UPTAKES, "g/g, mg/g, %, phr, ppm, mmol/g, cm3(STP)/g or cm3(STP)/cm3"),
}


def unit_remedy(meaning: Meaning) -> str:
    """How to head a column of this meaning, with no full stop."""
    if units := _SPELLED_UNITS.get(meaning.quantity):
        return f"Put one of {units} in the header"
    return f"Head the column {EXAMPLES.get(meaning.role, meaning.role)}"


def listed(cells: list[Cell], most: int = 8) -> str:
    """The first few headers, in quotation marks."""
    return ", ".join(f"{cell!r:.60}" for cell in cells[:most]) + ", …" * (len(cells) > most)


def line_numbers(numbers: list[int]) -> str:
    """Such as `line 3`, or `lines 3, 4, 5, 6, 7 and 2 more`."""
    more = f" and {len(numbers) - 5} more" if len(numbers) > 5 else ""
    return f"line{'s' * (len(numbers) > 1)} {', '.join(map(str, numbers[:5]))}{more}"
