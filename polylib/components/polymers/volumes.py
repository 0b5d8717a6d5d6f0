"""The volumes of the built-in polymers' melts, in cm³/g from T in K and P in Pa.

A published fit holds within its range. Below the range, or without a fit, ln v is linear in T^1.5, as in
Hartmann and Haque's equation, and is held to the density measured at 25 °C. A fit that starts too near 25 °C
to reach that density with a believable expansion is scaled as a whole.
"""

from dataclasses import dataclass, replace
from statistics import median

import numpy as np

from polylib.components.correlation import Correlation, Curve
from polylib.components.groups import gcvol, mass_of, parse_groups
from polylib.components.polymers.records import Row, row_of
from polylib.components.quantities import T_25C, ZERO_CELSIUS, Values, extremes
from polylib.datafiles import read_rows

TAIT_C = 0.0894  # the same for every polymer of the handbook
CM3_G_PER_M3_KG = 1e3
DENSITY_UNCERTAINTY = 0.005  # relative, of the densities at 25 °C, some of which have two digits
STEEPEST_BRIDGE = 0.5  # the share of the melt's own expansion that reaching such a density may add or take
GLASS_EXPANSION = 0.5  # a glass's over its melt's. The glasses whose melts have a fit show 0.25 to 0.75.


@dataclass(frozen=True)
class Tait:
    """v = (A0 + A1 t + A2 t²) [1 − C ln(1 + P / (B0 exp(−B1 t)))], with t in °C."""

    A0: float
    A1: float
    A2: float
    B0: float
    B1: float

    def __call__(self, T: Values, P: Values = 0.0) -> Values:
        t = T - ZERO_CELSIUS
        compression = 1 - TAIT_C * np.log1p(P / (self.B0 * np.exp(-self.B1 * t)))
        return CM3_G_PER_M3_KG * (self.A0 + self.A1 * t + self.A2 * t**2) * compression


@dataclass(frozen=True)
class HartmannHaque:
    """(P/P*) ṽ⁵ = (T/T*)^1.5 − ln ṽ, solved for ṽ = v/v* with Lambert's W."""

    P_star_Pa: float
    v_star_m3_kg: float
    T_star_K: float

    def __call__(self, T: Values, P: Values = 0.0) -> Values:
        ln_v = (T / self.T_star_K) ** 1.5
        if np.any(P):
            from scipy.special import lambertw

            ln_v = ln_v - lambertw(5 * P / self.P_star_Pa * np.exp(5 * ln_v)).real / 5
        return CM3_G_PER_M3_KG * self.v_star_m3_kg * np.exp(ln_v)


@dataclass(frozen=True)
class Melt:
    """`fit` from `low` K up, and below that ln v linear in T^1.5 through the fit's values at its two ends.

    Tait's parabola in T bends the wrong way, or too far, a hundred kelvin below its data.
    """

    fit: Curve
    low: float
    high: float
    scale: float = 1.0  # a factor at every temperature
    bridge: float = 1.0  # a factor from 25 °C down, which goes over to 1 at `low`

    def __call__(self, T: Values, P: Values = 0.0) -> Values:
        fit, low, high = self.fit, self.low, self.high
        if extremes(T)[0] >= low:
            return self.scale * fit(T, P)
        nearest = np.maximum(T, low)
        slope = np.log(fit(high) / fit(low)) / (high**1.5 - low**1.5)
        compression = fit(T, P) / fit(T) if np.any(P) else 1.0 + 0 * P
        volume = fit(nearest) * np.exp(slope * (T**1.5 - nearest**1.5)) * compression
        return self.scale * volume * self.bridge ** np.clip((low - T) / (low - T_25C), 0, 1)


@dataclass(frozen=True)
class LikeRelative:
    """GCVOL is several per cent off for polymers. Taking only a ratio from it cancels most of that."""

    relative: Curve
    own_gcvol: Curve
    relatives_gcvol: Curve

    def __call__(self, T: Values, P: Values = 0.0) -> Values:
        return self.relative(T, P) * self.own_gcvol(T) / self.relatives_gcvol(T)


def polymer_volume(name: str) -> Correlation:
    """A built-in polymer's volume: from its fit, or else from its one density, or else from its groups."""
    for table, equation in (("tait", Tait), ("hartmann_haque", HartmannHaque)):
        if row := row_of(name, table):
            fit = equation(*(float(row[key]) for key in equation.__match_args__))
            return _from_fit(name, Melt(fit, float(row["T_min_K"]), float(row["T_max_K"])), row["source"])
    melt: Curve
    if row := row_of(name, "polymer_densities"):
        melt = typical_melt(float(row["density_g_cm3"]), glass_transition(name))
        compiler = row["source"].partition(",")[0]
        source = f"{row['density_g_cm3']} g/cm³ at 25 °C ({compiler}) and a typical expansion"
    else:
        own = row_of(name, "polymers")
        relative = row_of(own["gcvol_anchor"], "polymers")
        melt = LikeRelative(polymer_volume(relative["polymer"]).function, _gcvol(own), _gcvol(relative))
        source = f"GCVOL, scaled to the measured volume of {relative['polymer']}"
    return Correlation(f"volume of {name}", melt, source, estimated=True)


def glass_transition(name: str) -> float | None:
    """A built-in polymer's Tg in K, if it is on record."""
    text = row_of(name, "polymer_densities").get("Tg_K")
    return float(text) if text else None


def typical_melt(density: float, Tg: float | None) -> HartmannHaque:
    """A melt that expands and compresses like the median of our Hartmann–Haque fits.

    `density` in g/cm³ is the polymer's at 25 °C. If that is a glass, it meets the melt at `Tg` in K.
    """
    fits = read_rows("constants/hartmann_haque")
    typical = HartmannHaque(
        *(median(float(row[key]) for row in fits) for key in HartmannHaque.__match_args__)
    )
    meeting = max(Tg or T_25C, T_25C)
    volume_there = (typical(meeting) / typical(T_25C)) ** GLASS_EXPANSION / density
    return replace(typical, v_star_m3_kg=typical.v_star_m3_kg * volume_there / typical(meeting))


def _from_fit(name: str, melt: Melt, source: str) -> Correlation:
    correction = _correction(name, melt(T_25C))
    by, within = 100 * abs(correction - 1), 100 * DENSITY_UNCERTAINTY
    moved = f"by {by:.1f} % to come within {within:g} % of the density measured at 25 °C"
    meaning = ", as a melt even where the real polymer is solid"
    if correction != 1 and abs(np.log(correction)) > STEEPEST_BRIDGE * np.log(melt(melt.low) / melt(T_25C)):
        melt, source = replace(melt, scale=correction), f"{source}, scaled {moved}"
    else:
        melt = replace(melt, bridge=correction)
        meaning += f", and moved {moved}" if by > within else ""
    return Correlation(f"volume of {name}", melt, source, (melt.low, melt.high), below_range=meaning)


def _correction(name: str, volume: float) -> float:
    """The factor nearest 1 that makes a melt's volume at 25 °C agree with the measured density."""
    row = row_of(name, "polymer_densities")
    if not row:
        return 1.0
    exact = 1 / (float(row["density_g_cm3"]) * volume)
    # A glass has stopped short of its melt's density, so it gives only a bound.
    is_glass = (glass_transition(name) or T_25C) > T_25C
    least = 0.0 if is_glass else exact / (1 + DENSITY_UNCERTAINTY)
    return min(max(1.0, least), exact / (1 - DENSITY_UNCERTAINTY))


def _gcvol(row: Row) -> Curve:
    return gcvol(parse_groups(row["gcvol_groups"]), mass_of(parse_groups(row["groups"])))
