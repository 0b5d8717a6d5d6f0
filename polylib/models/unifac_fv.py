"""UNIFAC with the free-volume term of Oishi and Prausnitz."""

from polylib.components.quantities import Values, extremes
from polylib.errors import InputError
from polylib.models.base import Fractions, Parameter
from polylib.models.terms import flory_free_volume, mix
from polylib.models.unifac import Unifac

# The term divides by ṽ^⅓ − 1. Organic solvents have ṽ from about 1.2 up; water has 1.01.
LEAST_REDUCED_VOLUME = 1.15


class UnifacFV(Unifac):
    """ln Ω = ln Ωᶜ + ln Ωᴿ + ln Ωᶠⱽ (Oishi and Prausnitz, as in the lecture; Cheng and Li, eq 2).

    ln Ωᶠⱽ = 3c₁ ln[(ṽ₁^⅓ − 1)/(ṽ^⅓ − 1)] − c₁ (ṽ₁/ṽ − 1)/(1 − ṽ₁^−⅓), with ṽ = v/(b v*). `b` and `c1` are
    dimensionless and default to the published 1.28 and 1.1.

    >>> from polylib import Polymer, Solvent
    >>> round(UnifacFV(Solvent("benzene"), Polymer("PIB", 56107)).omega(0.2, 298.15), 3)
    3.966
    """

    name = "unifac-fv"
    label = "UNIFAC-FV"
    solvents_only = True
    parameters = {
        "b": Parameter("the factor b on the hard core", 1.28, (1.0, 1.4), free=False, positive=True),
        "c1": Parameter("the solvent's external degrees of freedom c₁", 1.1, (0.0, 5.0), free=False),
    }

    def _terms(self, w: Fractions, T: Values, i: int) -> dict[str, Values]:
        b = self._values["b"]
        cores = [b * each.hard_core_volume for each in self.components]
        free = [each.free_volume(T, b) for each in self.components]
        reduced_pure = 1 + free[i] / cores[i]
        if (least := extremes(reduced_pure)[0]) < LEAST_REDUCED_VOLUME:
            raise InputError(
                f"unifac-fv blows up for {self.components[i].name}: its reduced volume is {least:.2f}, and "
                "the free-volume term diverges at 1. Use the model `recommended`."
            )
        term = flory_free_volume(reduced_pure, 1 + mix(w, free) / mix(w, cores), self._values["c1"])
        return {**super()._terms(w, T, i), "free volume": term}
