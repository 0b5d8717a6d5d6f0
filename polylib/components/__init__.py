"""Solvents and polymers: their groups, volumes and sources."""

from polylib.components.bondi import bondi_sizes
from polylib.components.caveats import collected_warnings
from polylib.components.component import Component
from polylib.components.groups import group, interaction_energy
from polylib.components.hard_cores import bondi_group
from polylib.components.polymers.polymer import Polymer
from polylib.components.polymers.records import polymer_names
from polylib.components.solvents.solvent import Solvent
from polylib.components.solvents.vapour import activity_from_pressure

__all__ = [
    "Component",
    "Polymer",
    "Solvent",
    "activity_from_pressure",
    "bondi_group",
    "bondi_sizes",
    "collected_warnings",
    "group",
    "interaction_energy",
    "polymer_names",
]
