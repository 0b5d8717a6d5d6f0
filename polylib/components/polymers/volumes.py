"""The volumes of the built-in polymers' melts, in cm³/g from T in K and P in Pa."""

from functools import partial

import numpy as np

from polylib.components.correlation import Correlation, Curve
from polylib.components.groups import gcvol, mass_of, parse_groups
from polylib.components.polymers.records import row_of
from polylib.components.quantities import T_25C, ZERO_CELSIUS, Values, extremes

TAIT_C = 0.0894  # the same for every polymer of the handbook
CM3_G_PER_M3_KG = 1e3


def tait(A0: float, A1: float, A2: float, B0: float, B1: float, T: Values, P: Values = 0.0) -> Values:
    t = T - ZERO_CELSIUS
    compression = 1 - TAIT_C * np.log1p(P / (B0 * np.exp(-B1 * t)))
    return CM3_G_PER_M3_KG * (A0 + A1 * t + A2 * t**2) * compression


def hartmann_haque(P_star: float, v_star: float, T_star: float, T: Values, P: Values = 0.0) -> Values:
    """(P/P*) ṽ⁵ = (T/T*)^1.5 − ln ṽ, solved for ṽ = v/v* with Lambert's W. v* is in m³/kg."""
    ln_v = (T / T_star) ** 1.5
    if np.any(P):
        from scipy.special import lambertw

        ln_v = ln_v - lambertw(5 * P / P_star * np.exp(5 * ln_v)).real / 5
    return CM3_G_PER_M3_KG * v_star * np.exp(ln_v)


def melt(
    fit: Curve, low: float, high: float, scale: float, bridge: float, T: Values, P: Values = 0.0
) -> Values:
    """`fit` from `low` K up, and below that ln v linear in T^1.5 through the fit's values at its two ends.

    Tait's parabola in T bends the wrong way, or too far, a hundred kelvin below its data. `scale` is a factor
    at every temperature, and `bridge` one from 25 °C down, which goes over to 1 at `low`.
    """
    if extremes(T)[0] >= low:
        return scale * fit(T, P)
    nearest = np.maximum(T, low)
    slope = np.log(fit(high) / fit(low)) / (high**1.5 - low**1.5)
    compression = fit(T, P) / fit(T) if np.any(P) else 1.0 + 0 * P
    volume = fit(nearest) * np.exp(slope * (T**1.5 - nearest**1.5)) * compression
    return scale * volume * bridge ** np.clip((low - T) / (low - T_25C), 0, 1)


def _like(relative: Curve, own_gcvol: Curve, relatives_gcvol: Curve, T: Values, P: Values = 0.0) -> Values:
    """GCVOL is several per cent off for polymers. Taking only a ratio from it cancels most of that."""
    return relative(T, P) * own_gcvol(T) / relatives_gcvol(T)


EQUATIONS: dict[str, Curve] = {"tait": tait, "hartmann_haque": hartmann_haque}


def polymer_volume(name: str) -> Correlation:
    """A built-in polymer's volume, as scripts/refit_polymer_melts.py chose it, or else from its groups."""
    what = f"volume of {name}"
    if not (row := row_of(name, "polymer_melts", "fitted")):
        relative = row_of(name, "polymers")["gcvol_anchor"]
        curve = partial(_like, polymer_volume(relative).function, _gcvol(name), _gcvol(relative))
        return Correlation(what, curve, f"GCVOL, scaled to the measured volume of {relative}", estimated=True)
    fit = partial(EQUATIONS[row["equation"]], *map(float, row["coefficients"].split()))
    if not row["T_min_K"]:
        return Correlation(what, fit, row["basis"], estimated=True)
    low, high, scale, bridge = (float(row[key]) for key in ("T_min_K", "T_max_K", "scale", "bridge"))
    curve = partial(melt, fit, low, high, scale, bridge)
    return Correlation(what, curve, row["basis"], (low, high), below_range=row["below_range"])


def _gcvol(name: str) -> Curve:
    row = row_of(name, "polymers")
    return gcvol(parse_groups(row["gcvol_groups"]), mass_of(parse_groups(row["groups"])))
