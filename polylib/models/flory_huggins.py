"""Flory–Huggins, in volume fractions and in segment fractions."""

from abc import abstractmethod

from polylib.components.quantities import Values
from polylib.errors import InputError
from polylib.models.base import Fractions, Model, Parameter
from polylib.models.terms import flory_huggins, mix


class _FloryHuggins(Model):
    parameters = {
        "chi": Parameter("the interaction parameter χ, per molecule of the first component", 0.0, (-10, 10))
    }

    @property
    def has_energies(self) -> bool:
        return bool(self._values["chi"])

    @abstractmethod
    def _sizes(self, T: Values) -> list[Values]:
        """Each component's size per gram."""

    def _terms(self, w: Fractions, T: Values, i: int) -> dict[str, Values]:
        chi, sizes = self._values["chi"], self._sizes(T)
        phi_over_w = sizes[i] / mix(w, sizes)
        terms = {"combinatorial": flory_huggins(phi_over_w, w, self.components, i)}
        if chi:
            if len(w) > 2:
                raise InputError(f"One χ describes two components. With {len(w)}, {self.name} is athermal.")
            size_ratio = sizes[i] * self.components[i].molar_mass / (sizes[0] * self.components[0].molar_mass)
            terms["residual"] = chi * size_ratio * (1 - w[i] * phi_over_w) ** 2
        return terms


class FloryHugginsVolume(_FloryHuggins):
    """ln a₁ = ln φ₁ + 1 − φ₁/x₁ + χ φ₂², with φ from the liquids' volumes (Elbro 1990, eqs 1 and 4).

    `chi` is dimensionless and zero unless given.

    >>> from polylib import Polymer, Solvent
    >>> round(FloryHugginsVolume(Solvent("benzene"), Polymer("PIB", 56107)).omega(0.2, 298.15), 3)
    2.291
    """

    name = "flory-huggins-volume"
    label = "Flory–Huggins, volume"

    def _sizes(self, T: Values) -> list[Values]:
        return [each.specific_volume(T) for each in self.components]


class FloryHugginsSegment(_FloryHuggins):
    """ln a₁ = ln φ₁ + 1 − φ₁/x₁ + χ φ₂², with φ from van der Waals volumes (Elbro 1990, eq 3).

    The volumes are Bondi's, unless a component's `with_hard_core` chose otherwise. `chi` is dimensionless
    and zero unless given.

    >>> from polylib import Polymer, Solvent
    >>> round(FloryHugginsSegment(Solvent("benzene"), Polymer("PIB", 56107)).omega(0.2, 298.15), 3)
    1.996
    """

    name = "flory-huggins-segment"
    label = "Flory–Huggins, segment"

    def _sizes(self, T: Values) -> list[Values]:
        return [each.hard_core_volume if each.hard_core else each.bondi_volume for each in self.components]
