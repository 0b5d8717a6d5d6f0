"""How far the recommended model was from measured Ω∞, and for which systems that says anything."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from polylib.components import Component, Polymer, Solvent
from polylib.components.groups import group
from polylib.components.quantities import Values
from polylib.datafiles import read_rows

COVERAGE = 0.8
LEAST_SYSTEMS = 5  # the fewest of which one in five can fall outside the band
TEMPERATURE_MARGIN = 25.0  # K beyond the measurements, which start at 25 °C

ORDINARY, FALLBACK, WATER, GLASS, ESTIMATE = "ordinary", "UNIFAC 2.0", "water", "glass", "estimated density"
_BECAUSE = {
    FALLBACK: "UNIFAC 2.0's energies are less accurate in polymers",
    WATER: "water is predicted poorly, on the little evidence that we have",
    GLASS: "the dry polymer is a glass",
    ESTIMATE: "a density is estimated",
}


class Band(NamedTuple):
    """The ends of an 80 % band, NaN at a point that has none. `note` says why it is missing, or wider."""

    low: Values
    high: Values
    note: str

    @classmethod
    def absent(cls, like: Values, *notes: str) -> "Band":
        """No band at any of the points of `like`."""
        return cls.between(like * np.nan, like * np.nan, *notes)

    @classmethod
    def between(cls, low: Values, high: Values, *notes: str) -> "Band":
        """With plain floats for a single point, as the models return."""
        if not np.ndim(low):
            low, high = float(low), float(high)
        return cls(low, high, " ".join(filter(None, notes)))


def calibration(kind: str) -> dict[str, float]:
    """One `kind` of row of data/fitted/recommended_band.csv, by name."""
    rows = read_rows("fitted/recommended_band")
    return {row["name"]: float(row["value"]) for row in rows if row["kind"] == kind}


def main_groups(component: Component) -> list[str]:
    """UNIFAC's main groups in a component."""
    return sorted({group(name).main_group for name in component.groups})


def rare_groups(component: Component, systems: Mapping[str, float]) -> list[str]:
    """Its main groups that too few `systems` hold. Water is never one, since it has a width of its own."""
    return [name for name in main_groups(component) if name != "H2O" and systems.get(name, 0) < LEAST_SYSTEMS]


def why_no_band(components: Sequence[Component], i: int) -> str:
    """Why the measurements say nothing of component `i` in this mixture; empty if they do."""
    solvent, (polymer, *more) = components[i], [each for j, each in enumerate(components) if j != i]
    if more or not (isinstance(solvent, Solvent) and isinstance(polymer, Polymer)):
        return "There is no band: our measurements are all of one solvent's activity in one polymer."
    for role, component in {"solvent": solvent, "polymer": polymer}.items():
        if rare := rare_groups(component, calibration(f"systems with the {role} group")):
            return (
                f"There is no band: {component.name} holds the group {' and '.join(rare)}, which is in the "
                f"{role} of fewer than {LEAST_SYSTEMS} of our measured systems with known densities."
            )
    limits = calibration("limit")
    if solvent.molar_mass > (heaviest := limits["heaviest solvent"]):
        return f"There is no band: we have no measurement of a solvent above {heaviest:.0f} g/mol."
    if (hydroxyls := solvent.groups.get("OH", 0)) > limits["most OH in a solvent"]:
        return (
            f"There is no band: we have no measurement of a solvent with {hydroxyls:g} OH groups. UNIFAC's "
            "groups leave such a liquid too little free volume, so the value may be far too low."
        )
    if polymer.molar_mass < (shortest := limits["shortest chain"]):
        return f"There is no band: we have no measurement of a chain below {shortest:.0f} g/mol."
    return ""


def half_width(doubts: Mapping[str, Values], T: Values) -> tuple[Values, str]:
    """h, half the band of ln Ω∞, and a note on it: the widest of those of the doubts that apply.

    It is NaN far from the measured temperatures.
    """
    widths, limits = calibration("half-width"), calibration("limit")
    h: Values = widths[ORDINARY]
    for name, applies in doubts.items():
        h = np.maximum(h, applies * widths[name])
    coldest, hottest = limits["coldest"] - TEMPERATURE_MARGIN, limits["hottest"] + TEMPERATURE_MARGIN
    within = np.clip(T, coldest, hottest) == T
    causes = [_BECAUSE[name] for name, applies in doubts.items() if np.any(applies & within)]
    notes = [f"The band is wider than usual because {', and '.join(causes)}."] if causes else []
    if not np.all(within):
        notes.append(f"There is no band outside {coldest:.0f}–{hottest:.0f} K, where we have no measurement.")
    return np.where(within, h, np.nan), " ".join(notes)
