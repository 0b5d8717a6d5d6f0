"""Units as people write them, for files and for the command line. data/reading/units.csv lists them."""

import re
import unicodedata
from functools import cache
from itertools import product

from polylib.datafiles import read_rows

ATMOSPHERE = 101325.0  # Pa

Conversion = tuple[float, float]
"""Factor and offset to the library's unit."""

_SPELLED_OUT = {
    **{"ω": "omega", "χ": "chi", "φ": "phi", "α": "a", "∞": "inf", "%": " % ", "°": " deg", "μ": "u"},
    **{"per cent": " % ", "percent": " % ", "pct": " % ", "infinity": "inf", "degrees": "deg"},
}
_OF_DRY_POLYMER = " [polymer|pol|poly|sample|dry|drypolymer|drymass|drybasis|db|ref]"


def words(text: str) -> list[str]:
    """The words in plain lower case, with no punctuation: `Ω₁∞` gives omega1inf, and `T / °C` t, degc."""
    plain = unicodedata.normalize("NFKC", text.replace("º", "°").replace("˚", "°")).casefold()
    for sign, word in _SPELLED_OUT.items():
        plain = plain.replace(sign, word)
    return re.findall(r"[^\W_]+|%", plain)


def spellings(pattern: str) -> list[str]:
    """Every choice of one word from each part of the pattern, joined. A part in brackets may be left out.

    >>> spellings("[oven] t|temp")
    ['ovent', 'oventemp', 't', 'temp']
    """
    parts = []
    for part in pattern.split():
        words = part.strip("[]").split("|")
        parts.append([*words, ""] if part.startswith("[") else words)
    return ["".join(choice) for choice in product(*parts)]


@cache
def units_of(quantity: str) -> dict[str, Conversion]:
    """By their `words`, joined."""
    return {
        spelling: (float(row["factor"]), float(row["offset"]))
        for row in read_rows("reading/units")
        if quantity in row["quantities"].split(";")
        for spelling in spellings(row["spellings"] + _OF_DRY_POLYMER * ("dry polymer" in row["to"]))
    }


def conversion(quantity: str, unit: str) -> Conversion | None:
    """From `unit`, as someone wrote it, to the library's; None if it is no unit of this quantity.

    >>> conversion("temperature", "°C"), conversion("molar mass", "kg/mol"), conversion("pressure", "K")
    ((1.0, 273.15), (1000.0, 0.0), None)
    """
    return units_of(quantity).get("".join(words(unit)))
