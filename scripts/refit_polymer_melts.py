"""Writes data/fitted/polymer_melts.csv: the equation of each built-in polymer's volume.

A published fit holds within its range. Below the range, or without a fit, ln v is linear in T^1.5, as in
Hartmann and Haque's equation, and is held to the density measured at 25 °C. A fit that starts too near 25 °C
to reach that density with a believable expansion is scaled as a whole.

Run: python scripts/refit_polymer_melts.py
"""

import csv
from collections.abc import Iterator
from functools import partial
from statistics import median
from typing import NamedTuple

import numpy as np

from polylib import polymer_names
from polylib.components.polymers import volumes
from polylib.components.polymers.records import Row, row_of
from polylib.components.polymers.volumes import EQUATIONS, hartmann_haque
from polylib.components.quantities import T_25C
from polylib.datafiles import DATA, read_rows

DENSITY_UNCERTAINTY = 0.005  # relative, of the densities at 25 °C, some of which have two digits
STEEPEST_BRIDGE = 0.5  # the share of the melt's own expansion that reaching such a density may add or take
GLASS_EXPANSION = 0.5  # a glass's over its melt's. The glasses whose melts have a fit show 0.25 to 0.75.
COLUMNS = [
    "polymer",
    "equation",
    "coefficients",
    "T_min_K",
    "T_max_K",
    "scale",
    "bridge",
    "below_range",
    "basis",
    "source",
]
SOURCE = "our use of the polymer's published fit and measured density: python scripts/refit_polymer_melts.py"
COEFFICIENTS = {
    "tait": ("A0", "A1", "A2", "B0", "B1"),
    "hartmann_haque": ("P_star_Pa", "v_star_m3_kg", "T_star_K"),
}


class Melt(NamedTuple):
    """The constants of `volumes.melt`, which it evaluates."""

    fit: partial[float]
    low: float
    high: float
    scale: float = 1.0
    bridge: float = 1.0

    def __call__(self, T: float) -> float:
        return volumes.melt(*self, T)


def published(name: str) -> tuple[Melt, str] | None:
    """A polymer's published fit, continued below its range, and its source."""
    for table, equation in EQUATIONS.items():
        if row := row_of(name, table):
            fit = partial(equation, *(float(row[key]) for key in COEFFICIENTS[table]))
            return Melt(fit, float(row["T_min_K"]), float(row["T_max_K"])), row["source"]
    return None


def typical_melt(density: float, Tg: float | None) -> partial[float]:
    """A melt that expands and compresses like the median of our Hartmann–Haque fits.

    `density` in g/cm³ is the polymer's at 25 °C. If that is a glass, it meets the melt at `Tg` in K.
    """
    fits = read_rows("constants/hartmann_haque")
    P_star, v_star, T_star = (
        median(float(row[key]) for row in fits) for key in COEFFICIENTS["hartmann_haque"]
    )
    typical = partial(hartmann_haque, P_star, v_star, T_star)
    meeting = max(Tg or T_25C, T_25C)
    volume_there = (typical(meeting) / typical(T_25C)) ** GLASS_EXPANSION / density
    return partial(hartmann_haque, P_star, v_star * volume_there / typical(meeting), T_star)


def correction(volume: float, measured: Row) -> float:
    """The factor nearest 1 that makes a melt's volume at 25 °C agree with the measured density."""
    exact = 1 / (float(measured["density_g_cm3"]) * volume)
    # A glass has stopped short of its melt's density, so it gives only a bound.
    is_glass = float(measured["Tg_K"] or 0) > T_25C
    least = 0.0 if is_glass else exact / (1 + DENSITY_UNCERTAINTY)
    return min(max(1.0, least), exact / (1 - DENSITY_UNCERTAINTY))


def from_fit(melt: Melt, basis: str, measured: Row) -> dict[str, object]:
    """The cells of a polymer that has a published fit."""
    factor = correction(melt(T_25C), measured) if measured else 1.0
    by, within = 100 * abs(factor - 1), 100 * DENSITY_UNCERTAINTY
    moved = f"by {by:.1f} % to come within {within:g} % of the density measured at 25 °C"
    below_range = "as a melt even where the real polymer is solid"
    if factor != 1 and abs(np.log(factor)) > STEEPEST_BRIDGE * np.log(melt(melt.low) / melt(T_25C)):
        melt, basis = melt._replace(scale=factor), f"{basis}, scaled {moved}"
    else:
        melt = melt._replace(bridge=factor)
        below_range += f", and moved {moved}" if by > within else ""
    numbers = zip(("T_min_K", "T_max_K", "scale", "bridge"), melt[1:], strict=True)
    return {
        **cells(melt.fit),
        **{key: f"{x:.12g}" for key, x in numbers},
        "below_range": below_range,
        "basis": basis,
    }


def from_one_density(measured: Row) -> dict[str, object]:
    """The cells of a polymer that has none."""
    melt = typical_melt(float(measured["density_g_cm3"]), float(measured["Tg_K"] or 0))
    compiler = measured["source"].partition(",")[0]
    basis = f"{measured['density_g_cm3']} g/cm³ at 25 °C ({compiler}) and a typical expansion"
    return {**cells(melt), "basis": basis}


def cells(curve: partial[float]) -> dict[str, object]:
    """An equation's name and its coefficients."""
    return {"equation": curve.func.__name__, "coefficients": " ".join(f"{each:.12g}" for each in curve.args)}


def rows() -> Iterator[dict[str, object]]:
    """One for each polymer with a fit or a measured density."""
    for name in polymer_names():
        fit, measured = published(name), row_of(name, "polymer_densities")
        if fit or measured:
            found = from_fit(*fit, measured) if fit else from_one_density(measured)
            yield {**dict.fromkeys(COLUMNS, ""), "polymer": name, **found, "source": SOURCE}


if __name__ == "__main__":
    table = list(rows())
    with (DATA / "fitted" / "polymer_melts.csv").open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, COLUMNS, lineterminator="\n")
        writer.writeheader()
        writer.writerows(table)
