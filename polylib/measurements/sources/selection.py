"""Which rows of the two public sets the models are scored on. No rule looks at how well a model does."""

import math
from functools import cache
from typing import Any

import numpy as np
import pandas as pd
from scipy.constants import R

from polylib.components import Polymer, Solvent
from polylib.components.quantities import ZERO_CELSIUS
from polylib.errors import InputError
from polylib.measurements.sources.infinite_dilution import infinite_dilution_set

KEPT = "kept"
M3_PER_CM3 = 1e-6
CONTRADICTION = 10.0  # a row's Ω∞ may be this many times from what its own retention volume gives

_OUR_NAMES = {
    "Polyethylene, low-density": "LDPE",
    "Poly(epsilon-caprolactone)": "PCL",
    "Poly(DL-lactide)": "polylactide",
    "Polyoxypropylene, alpha,omega-dihydroxy": "PPO",
}


def infinite_dilution_rows() -> pd.DataFrame:
    """Every row of the Ω∞ set with its `fate`: "kept", or the first reason to leave it out.

    `solvent` and `polymer` are our components, or None. `glass` says that the row is below the Tg which the
    set gives for it, else the set's median for that polymer, else ours.
    """
    rows = infinite_dilution_set()
    molar_mass = rows["Mn"].fillna(rows["Mw"]).fillna(rows["Mv"]).fillna(math.inf)
    Tg = rows["Tg_K"].fillna(rows.groupby("polymer")["Tg_K"].transform("median"))
    names = rows["polymer"].replace(_OUR_NAMES)
    identified = ~rows["solvent"].str.contains("not specified")
    rows["solvent"] = ("InChIKey=" + rows["inchi_key"]).where(identified, "").fillna("").map(_solvent)
    rows["polymer"] = list(map(_polymer, names, molar_mass))
    rows["w1"] = 0.0
    rows["fate"] = [_fate_at_infinite_dilution(row) for row in rows.itertuples()]
    return _labelled(rows, Tg)


def _fate_at_infinite_dilution(row: Any) -> str:
    if math.isnan(row.omega):
        return "1. no Ω∞"
    if not row.polymer:
        return "2. no volume for the polymer"
    if not row.solvent:
        return "3. solvent not identified, or no groups"
    if not _is_liquid(row.solvent, row.T_K):
        return "4. solvent not a liquid"
    retention = M3_PER_CM3 * row.retention_cm3_per_g
    ideal = R * ZERO_CELSIUS / (retention * row.solvent.molar_mass * _saturation(row.solvent, row.T_K))
    if max(row.omega / ideal, ideal / row.omega) > CONTRADICTION:
        return "5. contradicts its retention volume"
    return KEPT


def _labelled(rows: pd.DataFrame, Tg: pd.Series) -> pd.DataFrame:
    """Adds `glass`, and the names by which rows are grouped."""
    ours = [polymer and polymer.glass_transition or np.nan for polymer in rows["polymer"]]
    rows["glass"] = rows["T_K"] < Tg.fillna(pd.Series(ours, rows.index))
    for kind in ("solvent", "polymer"):
        rows[f"{kind}_name"] = [each.name if each else "" for each in rows[kind]]
    rows["system"] = rows["solvent_name"] + " in " + rows["polymer_name"]
    return rows


def _is_liquid(solvent: Solvent, T: float) -> bool:
    try:
        solvent.check_temperature(T)
    except InputError:
        return False
    return True


def _saturation(solvent: Solvent, T: float) -> float:
    """The vapour pressure in Pa, or NaN if none is known."""
    try:
        return solvent.vapour_pressure(T)
    except InputError:
        return math.nan


@cache
def _polymer(name: str, molar_mass: float) -> Polymer | None:
    try:
        return Polymer(name, molar_mass)
    except InputError:
        return None


@cache
def _solvent(name: str) -> Solvent | None:
    try:
        solvent = Solvent(name)
        return solvent if solvent.groups else None
    except InputError:
        return None
