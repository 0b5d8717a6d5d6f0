"""Original UNIFAC."""

from typing import Any

from polylib.components import Component
from polylib.components.groups import ORIGINAL
from polylib.components.quantities import Values
from polylib.models.base import Fractions, Model
from polylib.models.residual import Residual
from polylib.models.terms import unifac_combinatorial


class GroupModel(Model):
    """A model with UNIFAC's residual. A missing or absurd pair of groups is refused when it is built.

    `energies` is "original", the table that the papers used, or "unifac-2.0", which has every pair.
    """

    options = {"energies": "UNIFAC's table, original (default) or unifac-2.0"}

    def __init__(self, *components: Component, energies: str = ORIGINAL, **parameters: Any) -> None:
        super().__init__(*components, **parameters)
        self.energies = energies
        self._residual = Residual.unifac(components, energies)


class Unifac(GroupModel):
    """ln Ω = ln Ωᶜ + ln Ωᴿ, with thermo's table of original UNIFAC (Cheng and Li, eq 1).

    >>> from polylib import Polymer, Solvent
    >>> round(Unifac(Solvent("benzene"), Polymer("PIB", 56107)).omega(0.2, 298.15), 3)
    2.722
    """

    name = "unifac"
    label = "UNIFAC"

    def _terms(self, w: Fractions, T: Values, i: int) -> dict[str, Values]:
        combinatorial = unifac_combinatorial(w, self.components, i)
        return {"combinatorial": combinatorial, "residual": self._residual(w, T, i)}
