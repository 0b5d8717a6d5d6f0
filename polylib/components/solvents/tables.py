"""Single rows of the tables in `chemicals`.

Its own look-ups import pandas and parse some forty tables, which takes longer than all the rest of a
prediction. The tests hold what is read here against them.
"""

from dataclasses import dataclass
from functools import cache
from pathlib import Path

from polylib.components.quantities import ZERO_CELSIUS

CRC = "Physical Constants of Organic Compounds.csv"
PERRY_DENSITY = "Perry Parameters 105.tsv"
PERRY_PRESSURE = "Table 2-8 Vapor Pressure of Inorganic and Organic Liquids.tsv"

# The first tables that chemicals consults for each constant, in its order.
_FIRST_SOURCES = {
    "Tc": (
        "heos_constants.tsv",
        "IUPACOrganicCriticalProps.tsv",
        "Mathews1972InorganicCriticalProps.tsv",
        "CRCCriticalOrganics.tsv",
        "Appendix to PSRK Revision 4.tsv",
    ),
    "Tm": ("OpenNotebook Melting Points.tsv", "Physical Constants of Inorganic Compounds.csv", CRC),
}

ROOM_CELSIUS = range(13, 27)  # where the CRC Handbook gives most of its densities
SUPERCOOLED = 10.0  # K: a density this close below the melting point is still the liquid's


@dataclass(frozen=True)
class MeasuredDensity:
    """A liquid's density in g/cm³ at `T` in K."""

    density: float
    T: float


@cache
def _text(table: str) -> str:
    from chemicals.data_reader import load_cmds

    folder, *_ = load_cmds[table]
    return Path(folder, table).read_text(encoding="utf-8")


def row(table: str, cas: str) -> dict[str, str]:
    """The cells of this compound that are filled, by their headers; empty if the table lacks it."""
    text = _text(table)
    start = text.find(f"\n{cas}\t") + 1
    if not start:
        return {}
    headers = text[: text.index("\n")].split("\t")
    cells = text[start:].partition("\n")[0].split("\t")
    return {header: cell.strip() for header, cell in zip(headers, cells, strict=False) if cell.strip()}


def names(table: str) -> dict[str, str]:
    """The table's names in lower case, each with its CAS number."""
    rows = (line.split("\t") for line in _text(table).splitlines()[1:])
    return {name.strip().lower(): cas for cas, name, *_ in rows}


def constant(symbol: str, cas: str) -> float | None:
    """What `chemicals.Tc` or `chemicals.Tm` returns, in K."""
    import chemicals

    for table in _FIRST_SOURCES[symbol]:
        if value := row(table, cas).get(symbol):
            return float(value)
    return getattr(chemicals, symbol)(cas)


def measured_values(symbol: str, cas: str) -> list[float]:
    """Every source's "Tb" or "Tm" in K, best first, leaving out Joback's estimate."""
    import chemicals

    methods = getattr(chemicals, f"{symbol}_methods")(cas)
    return [getattr(chemicals, symbol)(cas, method=method) for method in methods if method != "JOBACK"]


def measured_density(cas: str) -> MeasuredDensity | None:
    """The CRC Handbook's density, if it is the liquid's and not the crystal's."""
    cells = row(CRC, cas)
    if "rho" not in cells:
        return None
    density = float(cells["rho"]) / 1e3
    T = ZERO_CELSIUS + _celsius_of(density)
    melting = [float(cells["Tm"])] if "Tm" in cells else measured_values("Tm", cas)
    # With no melting point to go by, a refractive index marks a liquid.
    liquid = melting[0] <= T + SUPERCOOLED if melting else "RI" in cells
    return MeasuredDensity(round(density, 4), T) if liquid else None


def _celsius_of(density: float) -> int:
    """The Handbook prints the temperature as a superscript, and `chemicals` has run it into the digits.

    So 0.925325 is 0.9253 at 25 °C, and 0.93872 is 0.9387 at 20 °C. The density has four decimals, unless
    reading three gives room temperature and reading four does not.

    >>> [_celsius_of(density) for density in (0.925325, 0.93872, 0.99625, 0.9382, 0.78038, 0.9239)]
    [25, 20, 25, 20, 80, 0]
    """
    digits = f"{density:.6f}".partition(".")[2]
    if digits.endswith("0000"):  # a rough value, printed with no temperature
        return 20
    after_three, after_four = int(digits[3:5]), int(digits[4:6])
    if digits[5] == "0" and after_three in ROOM_CELSIUS and after_four not in ROOM_CELSIUS:
        return after_three
    return after_four
