"""Elbro's free-volume term with UNIFAC's residual."""

from dataclasses import replace
from typing import Any

from polylib.components import Component
from polylib.components.caveats import warn
from polylib.components.quantities import Values
from polylib.models.base import Fractions, Parameter
from polylib.models.terms import flory_huggins, mix
from polylib.models.unifac import GroupModel

_FACTOR = Parameter("hard core over van der Waals volume", 1.0, (0.5, 1.4), free=False, positive=True)


class EntropicFV(GroupModel):
    """ln aᵢ = ln φᵢ + 1 − φᵢ/xᵢ + ln γᵢᴿ, with φ from the free volumes v − v* (Cheng and Li, eq 3).

    v* is `hard_core_factor` (1 unless given) times the van der Waals volume.

    >>> from polylib import Polymer, Solvent
    >>> round(EntropicFV(Solvent("benzene"), Polymer("PIB", 56107)).omega(0.2, 298.15), 3)
    3.624
    """

    name = "entropic-fv"
    label = "Entropic-FV"
    parameters = {"hard_core_factor": _FACTOR}

    def __init__(self, *components: Component, **parameters: Any) -> None:
        super().__init__(*components, **parameters)
        if any("H2O" in each.groups for each in components):
            warn(
                "UNIFAC's groups leave water too little free volume, so Entropic-FV can be several times "
                "low. Use the model `recommended`."
            )

    def _terms(self, w: Fractions, T: Values, i: int) -> dict[str, Values]:
        free = [each.free_volume(T, self._values["hard_core_factor"]) for each in self.components]
        size = flory_huggins(free[i] / mix(w, free), w, self.components, i)
        return {"combinatorial and free volume": size, "residual": self._residual(w, T, i)}


class EntropicFV12(EntropicFV):
    """Entropic-FV with free volumes v − 1.2 v* (Kouskoumvekaki and others, as in Cheng and Li, eq 3).

    >>> from polylib import Polymer, Solvent
    >>> round(EntropicFV12(Solvent("benzene"), Polymer("PIB", 56107)).omega(0.2, 298.15), 3)
    4.098
    """

    name = "entropic-fv-1.2"
    label = "Entropic-FV-1.2"
    parameters = {"hard_core_factor": replace(_FACTOR, default=1.2)}
