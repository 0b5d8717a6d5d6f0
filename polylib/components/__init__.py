"""Solvents and polymers: their groups, volumes and sources."""

from polylib.components.component import Component
from polylib.components.groups import group, interaction_energy
from polylib.components.polymers.polymer import Polymer, polymer_names
from polylib.components.solvents.solvent import Solvent

__all__ = ["Component", "Polymer", "Solvent", "group", "interaction_energy", "polymer_names"]
