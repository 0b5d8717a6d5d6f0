"""Quantities as people type them: `25C`, `10 kPa`, `5%`. A bare number is in the library's unit."""

import re

from polylib.components.caveats import warn
from polylib.components.component import COLDEST
from polylib.components.units import conversion
from polylib.errors import InputError

# A file's temperatures below this are refused unless their header has a unit.
CLEARLY_KELVIN = 250.0
# For each quantity of units.UNITS: the unit of a bare number, and examples.
_USUAL = {
    "temperature": ("K", "298.15, 25C or '77 °F'"),
    "molar mass": ("g/mol", "100000, 100kDa or '100 kg/mol'"),
    "density": ("g/cm³", "1.05 or '1050 kg/m3'"),
    "pressure": ("Pa", "2000, 10kPa, 50mbar or 20mmHg"),
    "weight": ("a fraction", "0.05, 5% or 500ppm"),
    "activity": ("a fraction", "0.5 or 50%"),
}
_WITH_UNIT = re.compile(r"([+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)\s*((?:[^\W\d_]|[%°˚℃℉]).*)")


def bare(text: str) -> float | None:
    """The number, if `text` is one with no unit."""
    try:
        return float(text)
    except ValueError:
        return None


def quantity(text: str, kind: str) -> float:
    """One value in the library's unit.

    >>> quantity("77 °F", "temperature"), quantity("100kDa", "molar mass"), quantity("0.2", "weight")
    (298.15, 100000.0, 0.2)
    """
    text = text.strip().replace("−", "-")
    if (number := bare(text)) is not None:
        return number
    parts = _WITH_UNIT.fullmatch(text)
    if not parts or not (unit := conversion(kind, parts[2])):
        raise InputError(f"Cannot read {text!r}. Write one number, such as {_USUAL[kind][1]}.")
    factor, offset = unit
    return float(f"{float(parts[1]) * factor + offset:.14g}")  # so that 77 °F is 298.15 K to the last bit


def quantities(given: list[str], kind: str, option: str) -> list[float]:
    """The values of an option that may be repeated, each time with one or several."""
    unit, examples = _USUAL[kind]
    values = []
    for text in given:
        parts = text.split(",")
        try:
            values += [quantity(part, kind) for part in parts]
        except InputError:
            message = f"{option} takes numbers separated by commas, each like {examples}, not {text!r}."
            raise InputError(message) from None
        if bare(parts[-1]) is None and (numbers := [part.strip() for part in parts if bare(part)]):
            warn(f"In {option} {text}, {numbers[0]} has no unit, so it is read as {unit}.")
    return values


def points(given: list[str], kind: str, option: str, count: int) -> list[list[float]]:
    """Like `quantities`, where each point is one value for each of `count` solvents, joined by +.

    >>> points(["1kPa+2e+3,0+5mbar"], "pressure", "--pressure", 2)
    [[1000.0, 2000.0], [0.0, 500.0]]
    """
    if count == 1:
        return [[value] for value in quantities(given, kind, option)]
    joined = [re.split(r"(?<!\d[eE])\+", point) for text in given for point in text.split(",")]
    if any(len(parts) != count for parts in joined):
        example = "+".join(["0.2" if kind == "activity" else "2kPa"] * count)
        raise InputError(f"With {count} solvents, {option} takes a value for each, as in {example}.")
    return [quantities([",".join(parts)], kind, option) for parts in joined]


def temperature(text: str) -> float:
    """In K, with a warning for a bare number that could well be Celsius."""
    number = bare(text)
    if number is not None and COLDEST <= number < CLEARLY_KELVIN:
        warn(
            f"The temperature {number:g} has no unit, so it is read as {number:g} K, which is very cold. "
            f"If it is Celsius, write {number:g}C; {number:g}K avoids this warning."
        )
    return quantity(text, "temperature")
