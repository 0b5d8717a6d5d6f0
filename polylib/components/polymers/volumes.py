"""The volumes of the built-in polymers' melts, in cm³/g from T in K and P in Pa."""

from dataclasses import dataclass

import numpy as np

from polylib.components.correlation import Correlation, Curve
from polylib.components.groups import gcvol, mass_of, parse_groups
from polylib.components.polymers.records import row_of
from polylib.components.quantities import T_25C, ZERO_CELSIUS, Values, extremes

TAIT_C = 0.0894  # the same for every polymer of the handbook
CM3_G_PER_M3_KG = 1e3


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


EQUATIONS = {"tait": Tait, "hartmann_haque": HartmannHaque}


def polymer_volume(name: str) -> Correlation:
    """A built-in polymer's volume, as scripts/refit_polymer_melts.py chose it, or else from its groups."""
    what = f"volume of {name}"
    if not (row := row_of(name, "polymer_melts", "fitted")):
        relative = row_of(name, "polymers")["gcvol_anchor"]
        curve = LikeRelative(polymer_volume(relative).function, _gcvol(name), _gcvol(relative))
        return Correlation(what, curve, f"GCVOL, scaled to the measured volume of {relative}", estimated=True)
    fit = EQUATIONS[row["equation"]](*map(float, row["coefficients"].split()))
    if not row["T_min_K"]:
        return Correlation(what, fit, row["basis"], estimated=True)
    melt = Melt(fit, *(float(row[key]) for key in ("T_min_K", "T_max_K", "scale", "bridge")))
    return Correlation(what, melt, row["basis"], (melt.low, melt.high), below_range=row["below_range"])


def _gcvol(name: str) -> Curve:
    row = row_of(name, "polymers")
    return gcvol(parse_groups(row["gcvol_groups"]), mass_of(parse_groups(row["groups"])))
