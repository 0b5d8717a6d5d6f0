"""What a column holds, and in which unit, from its header in any usual spelling."""

import re
import unicodedata
from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import product

from polylib.components.quantities import ZERO_CELSIUS

_SPELLED_OUT = {
    **{"ω": "omega", "χ": "chi", "φ": "phi", "α": "a", "∞": "inf", "%": " % ", "°": " deg", "˚": " deg"},
    **{"per cent": " % ", "percent": " % ", "pct": " % ", "infinity": "inf", "degrees": "deg"},
}

Conversion = tuple[float, float]
"""Factor and offset to the library's unit."""


def _units(*pairs: tuple[str, float]) -> dict[str, Conversion]:
    return {name: (factor, 0.0) for names, factor in pairs for name in names.split()}


_NONE = {"": (1.0, 0.0), **_units(("1 dimensionless", 1))}
_FRACTION = _NONE | _units(("gg kgkg ww vv molmol frac fraction", 1), ("% wt% mass% vol% mol% %ww %wt", 0.01))
UNITS: dict[str, dict[str, Conversion]] = {
    "solvent": _NONE,
    "polymer": _NONE,
    "molar mass": _units(("gmol gmol1 gmole gpermol kgkmol da", 1), ("kgmol kgmol1 kda", 1e3)),
    "temperature": _units(("k kelvin degk", 1))
    | dict.fromkeys(("c", "degc", "oc", "celsius", "degcelsius"), (1.0, ZERO_CELSIUS))
    | dict.fromkeys(("f", "degf", "fahrenheit"), (5 / 9, ZERO_CELSIUS - 160 / 9)),
    "weight": _FRACTION,
    "volume": _FRACTION,
    "mole": _FRACTION,
    "uptake": _units(
        ("gg gg1 kgkg gperg ggpolymer gsolventgpolymer", 1), ("mgg mgg1 gkg", 1e-3), ("g100g phr", 0.01)
    ),
    "activity": _NONE | _units(("pp0 ppsat", 1), ("%", 0.01)),
    "omega": _NONE,
    "chi": _NONE,
    "pressure": _units(
        *(("pa", 1), ("hpa mbar", 100), ("kpa", 1e3), ("bar", 1e5), ("mpa", 1e6), ("atm", 101325)),
        *(("mmhg", 133.322387415), ("torr", 101325 / 760)),
    ),
}
COMPOSITIONS = ("weight", "uptake", "volume", "mole")  # in order of preference, where a file has several
VALUES = ("activity", "omega", "pressure", "chi")


@dataclass(frozen=True)
class Meaning:
    """A column's quantity (a key of UNITS), its variant, and its unit as written."""

    quantity: str
    variant: str = ""  # whose fraction; "inf" for infinite dilution; which average of the molar mass
    unit: str = ""

    @property
    def role(self) -> str:
        if self.quantity in COMPOSITIONS:
            return "composition"
        return "measured value" if self.quantity in VALUES else self.quantity

    @property
    def unit_is_known(self) -> bool:
        return not self.unit or self.unit in UNITS[self.quantity]


@cache
def _names() -> dict[str, Meaning]:
    def spellings(*parts: str) -> list[str]:
        return ["".join(choice).replace("-", "") for choice in product(*(part.split() for part in parts))]

    measured, owner = "- exp expt obs measured", "- 1 s solvent"
    table = [
        (Meaning("solvent"), spellings("solvent penetrant probe", "- name 1")),
        (Meaning("polymer"), spellings("polymer", "- name 2")),
        (Meaning("molar mass", "Mn"), spellings("- polymer", "mn", "- 2 polymer")),
        (
            Meaning("molar mass"),
            spellings("- polymer", "m molarmass molecularweight molwt", "- 2 polymer mn"),
        ),
        (Meaning("molar mass", "Mw"), spellings("- polymer", "mw", "- 2 polymer")),
        (Meaning("temperature"), ["t", "temp", "temperature"]),
        (Meaning("temperature", unit="k"), ["tk"]),
        (Meaning("uptake", "solvent"), spellings("- solvent mass", "uptake sorption")),
        (Meaning("activity"), spellings("- measured", "- solvent", "a activity", owner, measured)),
        (Meaning("activity"), [*spellings("p p1", "p0 psat ps p10 p1sat"), "relativepressure"]),
        (Meaning("omega"), spellings("omega", owner, measured)),
        (Meaning("omega", "inf"), spellings("omega", "- 1", "inf", "- 1", measured)),
        (Meaning("chi"), spellings("chi", "- 1 12", measured)),
        (Meaning("chi", "inf"), spellings("chi", "- 1 12", "inf", measured)),
        (Meaning("pressure"), spellings("- solvent", "p pressure partialpressure", "- 1 solvent", measured)),
    ]
    for quantity, symbol, words in (
        ("weight", "w", "weight wt mass w"),
        ("volume", "phi", "volume vol"),
        ("mole", "x", "mole mol molar"),
    ):
        for whose, marks in (("solvent", "1 s solvent"), ("polymer", "2 p polymer"), ("", "-")):
            worded = whose or "-"
            fraction = [*spellings(symbol, marks), *spellings(words, "fraction frac", marks)]
            fraction += spellings(worded, words, "fraction frac", f"- {symbol}{marks[0]}")
            percent = spellings(words, "%", marks) + spellings(worded, words, "%")
            table += [(Meaning(quantity, whose), fraction), (Meaning(quantity, whose, "%"), percent)]
    return {name: meaning for meaning, names in table for name in names}


def words(text: str) -> list[str]:
    """The header's words in plain lower case: `Ω₁∞` gives omega1inf, and `T / °C` gives t, degc."""
    plain = unicodedata.normalize("NFKC", text.replace("º", "°").replace("˚", "°")).casefold()
    for sign, word in _SPELLED_OUT.items():
        plain = plain.replace(sign, word)
    return [word for word in re.findall(r"[^\W_]+|%", plain) if word not in ("of", "in", "the")]


@lru_cache(maxsize=4096)
def meaning_of(header: str) -> Meaning | None:
    """The longest name that starts the header, with the rest as its unit; None if there is no such name.

    >>> meaning_of("Mₙ / (kg·mol⁻¹)")
    Meaning(quantity='molar mass', variant='Mn', unit='kgmol1')
    """
    parts = words(header[:200])
    for count in range(len(parts), 0, -1):
        if named := _names().get("".join(parts[:count])):
            unit = "".join(parts[count:])
            if named.unit and unit in ("", named.unit, "ww"):
                return named
            return Meaning(named.quantity, named.variant, named.unit + unit)
    return None
