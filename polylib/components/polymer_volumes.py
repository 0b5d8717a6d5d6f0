"""Specific volumes in cm³/g from T in K and P in Pa: Tait, Hartmann–Haque and GCVOL."""

from collections.abc import Mapping
from functools import partial

import numpy as np

from polylib.components.correlation import Correlation
from polylib.components.groups import mass_of, parse_groups
from polylib.components.quantities import ZERO_CELSIUS, Values
from polylib.datafiles import read_rows

TAIT_C = 0.0894  # the same for every polymer of the handbook
CM3_G_PER_M3_KG = 1e3


def tait(row: Mapping[str, str], T: Values, P: Values = 0.0) -> Values:
    """v = (A0 + A1 t + A2 t²) [1 − C ln(1 + P / (B0 exp(−B1 t)))], with t in °C."""
    A0, A1, A2, B0, B1 = (float(row[key]) for key in ("A0", "A1", "A2", "B0", "B1"))
    t = T - ZERO_CELSIUS
    return CM3_G_PER_M3_KG * (A0 + A1 * t + A2 * t**2) * (1 - TAIT_C * np.log1p(P / (B0 * np.exp(-B1 * t))))


def hartmann_haque(row: Mapping[str, str], T: Values, P: Values = 0.0) -> Values:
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


def polymer_volume(abbreviation: str) -> Correlation:
    """The measured PVT surface of a built-in polymer, or else an estimate from its relative's."""
    what = f"volume of {abbreviation}"
    melt = ", as a melt even where the real polymer is solid"
    for table, equation in (("tait", tait), ("hartmann_haque", hartmann_haque)):
        for row in read_rows(f"constants/{table}"):
            if row["polymer"] == abbreviation:
                T_range = float(row["T_min_K"]), float(row["T_max_K"])
                return Correlation(what, partial(equation, row), row["source"], T_range, below_range=melt)

    polymers = {row["polymer"]: row for row in read_rows("constants/polymers")}
    relative = polymers[abbreviation]["gcvol_anchor"]
    measured = polymer_volume(relative).function

    def from_groups(name: str, T: Values) -> Values:
        row = polymers[name]
        return gcvol(parse_groups(row["gcvol_groups"]), T) / mass_of(parse_groups(row["groups"]))

    # GCVOL is several per cent off for polymers; taking only a ratio from it cancels most of that.
    def anchored(T: Values, P: Values = 0.0) -> Values:
        return measured(T, P) * from_groups(abbreviation, T) / from_groups(relative, T)

    return Correlation(what, anchored, f"GCVOL, scaled to the measured volume of {relative}", estimated=True)
