"""Units as people write them, for files and for the command line."""

import re
import unicodedata

from polylib.components.quantities import GAS_CONSTANT, ZERO_CELSIUS

ATMOSPHERE = 101325.0  # Pa
PSI = 0.45359237 * 9.80665 / 0.0254**2  # Pa: a pound under standard gravity on a square inch
MM_OF_MERCURY = 133.322387415  # Pa
STP_VOLUME = 1e6 * GAS_CONSTANT * ZERO_CELSIUS / ATMOSPHERE  # cm³/mol of an ideal gas at 0 °C and 1 atm

Conversion = tuple[float, float]
"""Factor and offset to the library's unit."""

_SPELLED_OUT = {
    **{"ω": "omega", "χ": "chi", "φ": "phi", "α": "a", "∞": "inf", "%": " % ", "°": " deg", "μ": "u"},
    **{"per cent": " % ", "percent": " % ", "pct": " % ", "infinity": "inf", "degrees": "deg"},
}


def words(text: str) -> list[str]:
    """The words in plain lower case, with no punctuation: `Ω₁∞` gives omega1inf, and `T / °C` t, degc."""
    plain = unicodedata.normalize("NFKC", text.replace("º", "°").replace("˚", "°")).casefold()
    for sign, word in _SPELLED_OUT.items():
        plain = plain.replace(sign, word)
    return re.findall(r"[^\W_]+|%", plain)


def _units(*pairs: tuple[str, float]) -> dict[str, Conversion]:
    return {name: (factor, 0.0) for names, factor in pairs for name in names.split()}


_NONE = {"": (1.0, 0.0), **_units(("1 dimensionless", 1))}


def _fraction(plain: str, percent: str) -> dict[str, Conversion]:
    return _NONE | _units((f"frac fraction {plain}", 1), (f"% {percent}", 0.01))


def _of_dry_polymer(*pairs: tuple[str, float]) -> dict[str, Conversion]:
    bases = ("", "polymer", "pol", "poly", "sample", "dry", "drypolymer", "drymass", "drybasis", "db", "ref")
    return {unit + basis: conversion for unit, conversion in _units(*pairs).items() for basis in bases}


# Each unit is spelled as its `words`, joined. The comment gives the library's unit.
UNITS: dict[str, dict[str, Conversion]] = {
    "number": _NONE,
    "molar mass": _units(  # g/mol
        ("gmol gmol1 gmole gpermol kgkmol da dalton daltons", 1),
        ("kgmol kgmol1 kgmole kda", 1e3),
        ("mda", 1e6),
    ),
    "temperature": _units(("k kelvin degk", 1))  # K
    | dict.fromkeys(("c", "degc", "oc", "celsius", "degcelsius"), (1.0, ZERO_CELSIUS))
    | dict.fromkeys(("f", "degf", "fahrenheit"), (5 / 9, ZERO_CELSIUS - 160 / 9)),
    "pressure": _units(  # Pa
        *(("pa", 1), ("hpa mbar", 100), ("kpa", 1e3), ("bar bara", 1e5), ("mpa", 1e6), ("atm", ATMOSPHERE)),
        *(("mmhg", MM_OF_MERCURY), ("cmhg", 10 * MM_OF_MERCURY), ("inhg", 25.4 * MM_OF_MERCURY)),
        *(("torr", ATMOSPHERE / 760), ("mtorr", ATMOSPHERE / 760e3), ("psi psia", PSI)),
    ),
    "density": _units(("gcm3 gml gcc kgl kgdm3", 1), ("kgm3 gl", 1e-3)),  # g/cm³
    "weight": _fraction("gg kgkg ww", "wt% mass% weight% %ww %wt") | _units(("ppm ppmw ppmwt", 1e-6)),
    "volume": _fraction("vv", "vol% %vv %vol"),
    "mole": _fraction("molmol", "mol% %mol"),
    "activity": _NONE | _units(("frac fraction", 1), ("%", 0.01)),
    "uptake": _of_dry_polymer(  # g of solvent per g of dry polymer
        ("gg gg1 kgkg gperg gsolventg gwaterg gh2og", 1),
        ("mgg mgg1 gkg mgsolventg", 1e-3),
        ("g100g phr % wt% mass% weight% %ww %wt", 0.01),
        ("ppm ppmw ugg mgkg", 1e-6),
    ),
    "molar uptake": _of_dry_polymer(  # mol of solvent per g of dry polymer
        ("molg molg1", 1),
        ("mmolg mmolg1 molkg molkg1", 1e-3),
        ("umolg umolg1 mmolkg", 1e-6),
        ("cm3stpg cm3stpg1 cm3gstp cm3g1stp ccstpg ccgstp mlstpg mlgstp sccg", 1 / STP_VOLUME),
    ),
    "uptake by volume": _of_dry_polymer(  # mol of solvent per cm³ of dry polymer
        ("cm3stpcm3 cm3cm3stp ccstpcc ccccstp ccstpcm3 mlstpml scccc scccm3", 1 / STP_VOLUME),
        ("mmolcm3", 1e-3),
    ),
    "retention volume": _units(("cm3g cm3g1 mlg mlg1 ccg lkg dm3kg", 1), ("m3kg m3kg1 lg", 1e3)),  # cm³/g
}


def conversion(quantity: str, unit: str) -> Conversion | None:
    """From `unit`, as someone wrote it, to the library's; None if it is no unit of this key of UNITS.

    >>> conversion("temperature", "°C"), conversion("molar mass", "kg/mol"), conversion("pressure", "K")
    ((1.0, 273.15), (1000.0, 0.0), None)
    """
    return UNITS[quantity].get("".join(words(unit)))
