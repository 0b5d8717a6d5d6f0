"""Bondi's van der Waals volumes and areas, for the model of Pfennig and Prausnitz."""

from polylib.components.component import Component
from polylib.components.hard_cores import bondi_group
from polylib.components.polymers.polymer import Polymer
from polylib.components.solvents.solvent import Solvent
from polylib.datafiles import read_rows


def bondi_sizes(component: Component) -> tuple[float, float]:
    """Volume in cm³/g and area in cm²/g: from Pfennig and Prausnitz's Table II, or else from its groups."""
    kind = Polymer if isinstance(component, Polymer) else Solvent
    name = component.full_name if isinstance(component, Polymer) else component.name
    for row in read_rows("printed/pfennig/table_2"):
        if row["fluid"] == name and kind(name).groups == component.groups:
            volume, area = float(row["V_Bondi_cm3_mol"]), 1e9 * float(row["A_Bondi_1e9_cm2_mol"])
            return volume / component.unit_mass, area / component.unit_mass
    area = sum(count * bondi_group(group)[1] for group, count in component.groups.items())
    return component.bondi_volume, area / component.unit_mass
