"""Our selection from a handbook's table of χ."""

from collections.abc import Mapping

import numpy as np

from polylib.components import Component, Solvent
from polylib.components.quantities import ZERO_CELSIUS, Array
from polylib.datafiles import read_rows

FARTHEST = 15.0  # K between a row and an entry that may speak for it


def handbook_entries(solvent: Component, polymer: Component, T: float) -> list[Mapping[str, str]]:
    """The entries for this pair within 15 K of `T`, the nearest first."""

    def distance(entry: Mapping[str, str]) -> float:
        t = T - ZERO_CELSIUS
        return max(float(entry["t_min_C"]) - t, t - float(entry["t_max_C"]), 0)

    entries = [
        entry
        for entry in read_rows("constants/handbook_chi")
        if entry["polymer"] == polymer.name and Solvent(entry["solvent"]).name == solvent.name
    ]
    return sorted((entry for entry in entries if distance(entry) <= FARTHEST + 1e-9), key=distance)


def handbook_chi(solvent: Component, polymer: Component, T: float, phi2: Array) -> Array | None:
    """χ at each of `phi2`, by the entry whose range lies nearest to them; None if there is no entry.

    It is straight between the entry's two ends, and keeps their values beyond them.

    >>> from polylib import Polymer
    >>> handbook_chi(Solvent("benzene"), Polymer("PVAc"), 303.0, np.array([0.6, 0.9])).round(2).tolist()
    [0.37, 0.29]
    """
    ranges = [
        [float(entry[key]) for key in ("phi2_min", "phi2_max", "chi_at_min", "chi_at_max")]
        for entry in handbook_entries(solvent, polymer, T)
    ]
    if not ranges:
        return None
    nearest = min(ranges, key=lambda each: np.abs(phi2 - np.clip(phi2, each[0], each[1])).mean())
    return np.interp(phi2, nearest[:2], nearest[2:])
