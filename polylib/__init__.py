"""Solvent activity in polymer solutions.

The public interface is what `__all__` lists here and in the packages `components`, `models`,
`measurements` and `report`. The last two load pandas and matplotlib, so they are imported only on request.

>>> from polylib import Polymer, Solvent, models
>>> model = models.EntropicFV(Solvent("benzene"), Polymer("PIB", molar_mass=4e4))
>>> model.activity([0.1, 0.3], 298.15).round(2)
array([0.46, 0.88])
"""

from polylib import models
from polylib.components import Component, Polymer, Solvent, polymer_names
from polylib.errors import FitError, InputError, PolylibWarning

__all__ = [
    "Component",
    "FitError",
    "InputError",
    "PolylibWarning",
    "Polymer",
    "Solvent",
    "models",
    "polymer_names",
]
