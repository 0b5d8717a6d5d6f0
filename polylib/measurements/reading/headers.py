"""What a column holds, and in which unit, from its header in any usual spelling."""

import re
import unicodedata
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from itertools import product

from polylib.components.quantities import ZERO_CELSIUS

_SPELLED_OUT = {
    **{"ω": "omega", "χ": "chi", "φ": "phi", "α": "a", "∞": "inf", "%": " % ", "°": " deg", "˚": " deg"},
    **{"per cent": " % ", "percent": " % ", "pct": " % ", "infinity": "inf", "degrees": "deg"},
}

_FILLERS = {"of", "in", "the", "exp", "expt", "experimental", "obs", "observed", "measured", "equilibrium"}

Conversion = tuple[float, float]
"""Factor and offset to the library's unit."""


def _units(*pairs: tuple[str, float]) -> dict[str, Conversion]:
    return {name: (factor, 0.0) for names, factor in pairs for name in names.split()}


_NONE = {"": (1.0, 0.0), **_units(("1 dimensionless", 1))}


def _fraction(plain: str, percent: str) -> dict[str, Conversion]:
    return _NONE | _units((f"frac fraction {plain}", 1), (f"% {percent}", 0.01))


UNITS: dict[str, dict[str, Conversion]] = {
    "solvent": _NONE,
    "polymer": _NONE,
    "molar mass": _units(
        ("gmol gmol1 gmole gpermol kgkmol da dalton daltons", 1), ("kgmol kgmol1 kgmole kda", 1e3)
    ),
    "temperature": _units(("k kelvin degk", 1))
    | dict.fromkeys(("c", "degc", "oc", "celsius", "degcelsius"), (1.0, ZERO_CELSIUS))
    | dict.fromkeys(("f", "degf", "fahrenheit"), (5 / 9, ZERO_CELSIUS - 160 / 9)),
    "weight": _fraction("gg kgkg ww", "wt% mass% weight% %ww %wt"),
    "volume": _fraction("vv", "vol% %vv %vol"),
    "mole": _fraction("molmol", "mol% %mol"),
    "uptake": {
        unit + basis: conversion
        for unit, conversion in _units(
            ("gg gg1 kgkg gperg gsolventg", 1), ("mgg mgg1 gkg mgsolventg", 1e-3), ("g100g phr %", 0.01)
        ).items()
        for basis in ("", "polymer", "dry", "drypolymer")
    },
    "activity": _NONE | _units(("%", 0.01)),
    "omega": _NONE,
    "chi": _NONE,
    "pressure": _units(
        *(("pa", 1), ("hpa mbar", 100), ("kpa", 1e3), ("bar bara", 1e5), ("mpa", 1e6), ("atm", 101325)),
        *(("mmhg", 133.322387415), ("torr", 101325 / 760)),
    ),
}
COMPOSITIONS = ("weight", "uptake", "volume", "mole")  # in order of preference, where a file has several
VALUES = ("activity", "omega", "chi", "pressure")  # a pressure may be the room's


@dataclass(frozen=True)
class Meaning:
    """A column's quantity (a key of UNITS), its variant, and its unit as written."""

    quantity: str
    variant: str = ""  # whose fraction; "inf" for infinite dilution; which average of the molar mass
    unit: str = ""
    doubtful: bool = False  # the name has other uses, so any other column for its role comes first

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

    saturated = "p0 psat ps pdeg p10 p1sat p1s p1deg"
    omega = [*spellings("omega", "- 1 s solvent"), "a1w1", "weightfractionactivitycoefficient"]
    chi = spellings("- floryhuggins", "chi", "- 1 12", "- parameter")
    chi += spellings("- floryhuggins", "interactionparameter") + spellings("floryhuggins", "parameter")
    masses = "molarmass molecularweight molecularmass molwt"
    table = [
        (Meaning("solvent"), spellings("solvent penetrant probe", "- name 1")),
        (Meaning("solvent", doubtful=True), ["solute"]),
        (Meaning("polymer"), spellings("polymer", "- name 2")),
        (Meaning("molar mass", "Mn"), spellings("- polymer", "mn", "- 2 polymer")),
        (Meaning("molar mass"), spellings("- polymer", f"m {masses}", "- 2 polymer")),
        (Meaning("molar mass", "Mw"), spellings("- polymer", "mw", "- 2 polymer")),
        (Meaning("molar mass", "Mv"), spellings("- polymer", "mv", "- 2 polymer")),
        (Meaning("temperature"), spellings("- sample column oven cell", "t temp temperature")),
        (Meaning("temperature", unit="k"), ["tk", "tempk"]),
        (Meaning("temperature", unit="c"), ["tempc"]),
        (Meaning("uptake", "solvent"), spellings("- solvent mass", "uptake sorption solubility")),
        (Meaning("uptake", "solvent", "gg"), ["w1w2", "gsolventgpolymer"]),
        (Meaning("activity"), [*spellings("- solvent water", "a activity", "- 1 s solvent"), "aw"]),
        (Meaning("activity"), [*spellings("p p1", saturated), "relativepressure"]),
        (Meaning("activity", doubtful=True), ["a", "rh", "relativehumidity"]),
        (Meaning("omega"), omega),
        (Meaning("omega", "inf"), [name + end for name in omega for end in ("inf", "inf1")]),
        (Meaning("chi"), chi),
        (Meaning("chi", "inf"), spellings("chi", "- 1 12", "inf", "- 1 12")),
        (Meaning("pressure"), spellings("- solvent", "p pressure partialpressure", "- 1 solvent")),
        (Meaning("pressure", doubtful=True), spellings("vapor vapour", "pressure")),
    ]
    for quantity, symbol, words in (
        ("weight", "w", "weight wt mass w"),
        ("volume", "phi", "volume vol"),
        ("mole", "x", "mole mol molar"),
    ):
        for whose, marks in (("solvent", "1 s solvent"), ("polymer", "2 p polymer"), ("", "-")):
            worded = whose or "-"
            fraction = [*spellings(symbol, marks), *spellings(words, "fraction frac", marks)]
            fraction += spellings(worded, words, "fraction frac")
            percent = spellings(words, "%", marks) + spellings("100", symbol, marks)
            percent += spellings(worded, "- content concentration conc", words, "%")
            table += [(Meaning(quantity, whose), fraction), (Meaning(quantity, whose, "%"), percent)]
    return {name: meaning for meaning, names in table for name in names}


def words(text: str) -> list[str]:
    """The header's words in plain lower case: `Ω₁∞` gives omega1inf, and `T / °C` gives t, degc."""
    plain = unicodedata.normalize("NFKC", text.replace("º", "°").replace("˚", "°")).casefold()
    plain = re.sub(r"(p_?1?)\^?\*", r"\1 sat ", plain)  # p* is the saturation pressure
    for sign, word in _SPELLED_OUT.items():
        plain = plain.replace(sign, word)
    return [word for word in re.findall(r"[^\W_]+|%", plain) if word not in _FILLERS]


@lru_cache(maxsize=4096)
def meaning_of(header: str) -> Meaning | None:
    """The longest name that starts the header, with the rest as its unit; None if there is no such name.

    >>> found = meaning_of("Mₙ / (kg·mol⁻¹)")
    >>> found.quantity, found.variant, found.unit
    ('molar mass', 'Mn', 'kgmol1')
    """
    parts = words(header[:200])
    return None if parts[:1] == ["m"] and parts[1:] in (["g"], ["mg"], ["kg"]) else _meaning(parts)


def _meaning(parts: list[str]) -> Meaning | None:
    for count in range(len(parts), 0, -1):
        if not (named := _names().get("".join(parts[:count]))):
            continue
        unit, again = "".join(parts[count:]), _meaning(parts[count:])
        # A header may say it twice, in words and as a symbol: "Weight fraction, w1".
        if again and again.quantity == named.quantity and len({named.variant, again.variant} - {""}) < 2:
            named, unit = replace(named, variant=named.variant or again.variant), again.unit
        if named.unit and unit in ("", named.unit, "ww" * (named.quantity == "weight")):
            return named
        return replace(named, unit=named.unit + unit)
    return None
