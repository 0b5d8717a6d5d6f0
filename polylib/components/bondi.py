"""Bondi's van der Waals volumes and areas, for the model of Pfennig and Prausnitz."""

from functools import cache

from polylib.components.component import Component
from polylib.components.hard_cores import bondi_group
from polylib.components.polymers.polymer import Polymer
from polylib.components.solvents.solvent import Solvent
from polylib.datafiles import read_rows


@cache
def _table() -> list[tuple[Component, float, float]]:
    return [
        (
            (Polymer if row["fluid"].startswith("poly") else Solvent)(row["fluid"]),
            float(row["V_Bondi_cm3_mol"]),
            1e9 * float(row["A_Bondi_1e9_cm2_mol"]),
        )
        for row in read_rows("printed/pfennig/table_2")
    ]


def bondi_sizes(component: Component) -> tuple[float, float]:
    """Volume in cm³/g and area in cm²/g: from the paper's Table II, or else from its groups."""
    for listed, volume, area in _table():
        if listed.name == component.name and listed.groups == component.groups:
            return volume / component.unit_mass, area / component.unit_mass
    area = sum(count * bondi_group(name)[1] for name, count in component.groups.items())
    return component.bondi_volume, area / component.unit_mass
