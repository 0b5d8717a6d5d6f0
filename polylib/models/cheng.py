"""UNIFAC with the free-volume term of Cheng and Li."""

import numpy as np

from polylib.components.quantities import Values
from polylib.models.base import Fractions, Parameter
from polylib.models.terms import flory_huggins, mix
from polylib.models.unifac import Unifac


class Cheng(Unifac):
    """UNIFAC plus ln(β φᵢᶠᵛ/φᵢᵛᵒˡ) + φᵢᵛᵒˡ/xᵢ − φᵢᶠᵛ/xᵢ (Cheng and Li, eq 12).

    `beta` is dimensionless and defaults to the paper's 1.05. It multiplies every activity, so the pure
    solvent's activity is β, not 1.

    >>> from polylib import Polymer, Solvent
    >>> round(Cheng(Solvent("benzene"), Polymer("PIB", 56107)).omega(0.2, 298.15), 3)
    3.45
    """

    name = "cheng"
    label = "Cheng β"
    parameters = {"beta": Parameter("the factor β on the activity", 1.05, (0.05, 20.0), positive=True)}

    def _terms(self, w: Fractions, T: Values, i: int) -> dict[str, Values]:
        free = [each.free_volume(T) for each in self.components]
        volumes = [each.specific_volume(T) for each in self.components]
        by_free, by_volume = (flory_huggins(s[i] / mix(w, s), w, self.components, i) for s in (free, volumes))
        return {**super()._terms(w, T, i), "free volume": np.log(self._values["beta"]) + by_free - by_volume}
