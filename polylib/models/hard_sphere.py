"""The hard-sphere model of Keshmirizadeh, Modarress, Eliassi and Mansoori."""

from typing import Any

import numpy as np

from polylib.components import Component
from polylib.components.quantities import AVOGADRO, Array, Values, extremes
from polylib.errors import InputError
from polylib.models.base import Fractions, Model, Parameter
from polylib.models.terms import fractions, mix, weight_over_mole_fraction

SPHERE = np.pi / 6 * AVOGADRO * 1e-24  # cm³/mol of spheres, per Å³ of diameter cubed


class HardSphere(Model):
    """Solvent and polymer as hard spheres of very different size (Keshmirizadeh 2003, eq 27).

    With v = 1/ρ* the mixture's molar volume and s = (π/6) N σ³, eq 27 collects to ln γ₁ = h(σ₂₂) − h(σ₁₁),

        h(σ) = 3 s (σ₁₁/σ) x₂² (v − s)/(v − x₂ s)².

    `sigma22` is in Å, and the polymer needs a molar mass. Eq 27 differentiates eq 24 at fixed ρ*, and
    rises again in nearly dry polymer. With `consistent=True` ρ* follows eq 28, which turns (v − s) into
    (v₂ − s). The paper gives no activity for the polymer: ours is derived in the same way as the solvent's.

    >>> from polylib import Polymer, Solvent
    >>> model = HardSphere(Solvent("cyclohexane"), Polymer("PIB", 1e5), sigma22=62.4)
    >>> round(model.activity(0.3, 298.15), 2)
    0.77
    """

    name = "hard-sphere"
    label = "Hard sphere"
    options = {"consistent": "true lets ρ* vary in the derivative of eq 24"}
    binary_only = True
    parameters = {
        "sigma22": Parameter("the polymer's hard-sphere diameter σ₂₂ in Å", None, (1, 1e4), positive=True)
    }

    def __init__(self, *components: Component, consistent: bool = False, **parameters: Any) -> None:
        super().__init__(*components, **parameters)
        if not isinstance(consistent, bool):
            raise InputError(f"consistent is true or false, not {consistent!r}.")
        self.consistent = consistent
        for each in components:
            if np.isinf(each.molar_mass):
                raise InputError(f"hard-sphere works in mole fractions, so {each.name} needs a molar mass.")

    @staticmethod
    def diameter(component: Component, T: Values) -> Values:
        """The diameter in Å of a sphere that fills one molecule's share of the liquid: the paper's σ₁₁."""
        return np.cbrt(component.molar_mass * component.specific_volume(T) / SPHERE)

    def search_range(self, name: str, w: Array, T: Values) -> tuple[float, float]:
        """From the solvent's diameter to just short of the pole, where the spheres fill the volume.

        The consistent form raises the activity below the chain's own diameter, and lowers it only in a narrow
        valley above. Its range is centred on that diameter, so that a coarse scan finds either side.
        """
        solvent, chain = (float(np.max(self.diameter(each, T))) for each in self.components)
        phi = fractions((w, 1 - w), [each.specific_volume(T) for each in self.components])
        with np.errstate(divide="ignore"):
            pole = chain / np.cbrt(np.max(phi[1]))
        largest = min(0.999 * float(pole), 1e4)
        if self.consistent and solvent < chain < largest:
            largest = max(largest, chain**2 / solvent)  # the scan is logarithmic, and skips what is refused
        return solvent, largest

    def _terms(self, w: Fractions, T: Values, i: int) -> dict[str, Values]:
        x = fractions(w, [1 / each.molar_mass for each in self.components])
        volumes = [each.molar_mass * each.specific_volume(T) for each in self.components]
        v, sigma11 = mix(x, volumes), np.cbrt(volumes[0] / SPHERE)

        def h(sigma: Values) -> Values:
            s = SPHERE * sigma**3
            unfilled = v - x[1] * s
            if extremes(unfilled)[0] <= 0:
                raise InputError(
                    f"With sigma22 = {self._values['sigma22']:g} Å the polymer's spheres more than fill the "
                    "mixture, and hard-sphere has a pole. Choose a smaller sigma22 or more solvent."
                )
            other = volumes[1 - i] if self.consistent else v
            return 3 * s * sigma11 / sigma * x[1 - i] ** 2 * (other - s * (i == 0)) / unfilled**2

        return {
            "ideal": -np.log(weight_over_mole_fraction(w, self.components, i)),
            "hard sphere": h(self._values["sigma22"]) - h(sigma11),
        }
