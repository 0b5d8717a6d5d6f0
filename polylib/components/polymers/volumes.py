"""The volumes of the built-in polymers' melts, in cm³/g from T in K and P in Pa.

A published fit holds within its range. Below the range, or without a fit, ln v is linear in T^1.5, as in
Hartmann and Haque's equation, and is held to the density measured at 25 °C. A fit that starts too near 25 °C
to reach that density with a believable expansion is scaled as a whole.
"""

from collections.abc import Callable, Mapping
from functools import partial
from statistics import median

import numpy as np

from polylib.components.correlation import Correlation
from polylib.components.groups import mass_of, parse_groups
from polylib.components.polymers.records import row_of
from polylib.components.quantities import ZERO_CELSIUS, Values, extremes
from polylib.datafiles import read_rows

TAIT_C = 0.0894  # the same for every polymer of the handbook
CM3_G_PER_M3_KG = 1e3
ROOM = ZERO_CELSIUS + 25  # K, at which the densities were measured
ROUNDING = 0.005  # of those densities, some of which have two digits
STEEPEST_BRIDGE = 0.5  # the share of the melt's own expansion that reaching such a density may add or take
GLASS_EXPANSION = 0.5  # a glass's over its melt's. The glasses whose melts have a fit show 0.25 to 0.75.

Surface = Callable[..., Values]
"""v(T, P), with P = 0 unless given."""


def tait(row: Mapping[str, str], T: Values, P: Values = 0.0) -> Values:
    """v = (A0 + A1 t + A2 t²) [1 − C ln(1 + P / (B0 exp(−B1 t)))], with t in °C."""
    A0, A1, A2, B0, B1 = (float(row[key]) for key in ("A0", "A1", "A2", "B0", "B1"))
    t = T - ZERO_CELSIUS
    return CM3_G_PER_M3_KG * (A0 + A1 * t + A2 * t**2) * (1 - TAIT_C * np.log1p(P / (B0 * np.exp(-B1 * t))))


def hartmann_haque(row: Mapping[str, str | float], T: Values, P: Values = 0.0) -> Values:
    """(P/P*) ṽ⁵ = (T/T*)^1.5 − ln ṽ, solved for ṽ = v/v* with Lambert's W."""
    P_star, v_star, T_star = (float(row[key]) for key in ("P_star_Pa", "v_star_m3_kg", "T_star_K"))
    ln_v = (T / T_star) ** 1.5
    if np.any(P):
        from scipy.special import lambertw

        ln_v = ln_v - lambertw(5 * P / P_star * np.exp(5 * ln_v)).real / 5
    return CM3_G_PER_M3_KG * v_star * np.exp(ln_v)


def gcvol(groups: Mapping[str, float], T: Values) -> Values:
    """V = Σ ν (A + 10⁻³ B T + 10⁻⁵ C T²) in cm³/mol, over GCVOL's own groups.

    >>> round(gcvol({"CH3": 2, "CH2": 14}, 298.15), 2)
    294.39
    """
    table = {row["group"]: [float(row[key]) for key in "ABC"] for row in read_rows("constants/gcvol")}
    return sum(
        count * (table[name][0] + 1e-3 * table[name][1] * T + 1e-5 * table[name][2] * T**2)
        for name, count in groups.items()
    )


def polymer_volume(name: str) -> Correlation:
    """A built-in polymer's volume: from its fit, or else from its one density, or else from its groups."""
    for table, equation in (("tait", tait), ("hartmann_haque", hartmann_haque)):
        if row := row_of(name, table):
            return _from_fit(name, partial(equation, row), row)
    if row := row_of(name, "polymer_densities"):
        return _from_one_density(name, row)
    return _from_relative(name)


def glass_transition(name: str) -> float | None:
    """A built-in polymer's Tg in K, if it is on record."""
    text = row_of(name, "polymer_densities").get("Tg_K")
    return float(text) if text else None


def continued(fit: Surface, low: float, high: float) -> Surface:
    """`fit` from `low` K up, and below that ln v linear in T^1.5 through the fit's values at its two ends.

    Tait's parabola in T bends the wrong way, or too far, a hundred kelvin below its data.
    """
    slope = np.log(fit(high) / fit(low)) / (high**1.5 - low**1.5)

    def volume(T: Values, P: Values = 0.0) -> Values:
        if extremes(T)[0] >= low:
            return fit(T, P)
        nearest = np.maximum(T, low)
        compression = fit(T, P) / fit(T) if np.any(P) else 1.0 + 0 * P
        return fit(nearest) * np.exp(slope * (T**1.5 - nearest**1.5)) * compression

    return volume


def typical_melt(density: float, Tg: float | None) -> Surface:
    """A melt that expands and compresses like the median of our Hartmann–Haque fits.

    `density` in g/cm³ is the polymer's at 25 °C. If that is a glass, it meets the melt at `Tg` in K.
    """
    fits = read_rows("constants/hartmann_haque")
    typical = {
        key: median(float(row[key]) for row in fits) for key in ("P_star_Pa", "v_star_m3_kg", "T_star_K")
    }
    shape = partial(hartmann_haque, typical)
    meeting = max(Tg or ROOM, ROOM)
    volume_there = (shape(meeting) / shape(ROOM)) ** GLASS_EXPANSION / density
    scale = volume_there / shape(meeting)
    return lambda T, P=0.0: scale * shape(T, P)


def _from_fit(name: str, fit: Surface, row: Mapping[str, str]) -> Correlation:
    low, high = float(row["T_min_K"]), float(row["T_max_K"])
    melt = continued(fit, low, high)
    correction = _correction(name, melt(ROOM))
    moved = f"by {100 * abs(correction - 1):.1f} % to meet the density at 25 °C"
    source, meaning = row["source"], ", as a melt even where the real polymer is solid"

    def scaled(T: Values, P: Values = 0.0) -> Values:
        return melt(T, P) * correction

    def bridged(T: Values, P: Values = 0.0) -> Values:
        share = np.clip((low - T) / (low - ROOM), 0, 1)  # none at the fit's cold end, all from 25 °C down
        return melt(T, P) * correction**share

    if correction == 1:
        surface = melt
    elif abs(np.log(correction)) > STEEPEST_BRIDGE * np.log(melt(low) / melt(ROOM)):
        surface, source = scaled, f"{source}, scaled {moved}"
    else:
        surface = bridged
        meaning += f", and moved {moved}" if abs(correction - 1) > ROUNDING else ""
    return Correlation(f"volume of {name}", surface, source, (low, high), below_range=meaning)


def _correction(name: str, volume: float) -> float:
    """The factor nearest 1 that makes a melt's volume at 25 °C agree with the measured density."""
    row = row_of(name, "polymer_densities")
    if not row:
        return 1.0
    exact = 1 / (float(row["density_g_cm3"]) * volume)
    # A glass has stopped short of its melt's density, so it gives only a bound.
    is_glass = (glass_transition(name) or ROOM) > ROOM
    least = 0.0 if is_glass else exact / (1 + ROUNDING)
    return min(max(1.0, least), exact / (1 - ROUNDING))


def _from_one_density(name: str, row: Mapping[str, str]) -> Correlation:
    melt = typical_melt(float(row["density_g_cm3"]), glass_transition(name))
    compiler = row["source"].partition(",")[0]
    source = f"{row['density_g_cm3']} g/cm³ at 25 °C ({compiler}) and a typical expansion"
    return Correlation(f"volume of {name}", melt, source, estimated=True)


def _from_relative(name: str) -> Correlation:
    relative = row_of(name, "polymers")["gcvol_anchor"]
    measured = polymer_volume(relative).function

    def from_groups(polymer: str, T: Values) -> Values:
        row = row_of(polymer, "polymers")
        return gcvol(parse_groups(row["gcvol_groups"]), T) / mass_of(parse_groups(row["groups"]))

    # GCVOL is several per cent off for polymers; taking only a ratio from it cancels most of that.
    def anchored(T: Values, P: Values = 0.0) -> Values:
        return measured(T, P) * from_groups(name, T) / from_groups(relative, T)

    source = f"GCVOL, scaled to the measured volume of {relative}"
    return Correlation(f"volume of {name}", anchored, source, estimated=True)
