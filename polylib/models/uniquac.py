"""A Flory–Huggins size term with UNIQUAC's residual."""

from typing import Any

import numpy as np

from polylib.components import Component
from polylib.components.quantities import Values
from polylib.errors import unknown
from polylib.models.base import Fractions, Model, Parameter
from polylib.models.elbro import ElbroFV
from polylib.models.flory_huggins import FloryHugginsSegment, FloryHugginsVolume
from polylib.models.residual import Residual

SIZE_TERMS: dict[str, type[Model]] = {
    "free-volume": ElbroFV,
    "volume": FloryHugginsVolume,
    "segment": FloryHugginsSegment,
}


class UniquacFV(Model):
    """ln γ = ln γ′ + ln γʳᵉˢ for two components (Elbro 1990, eqs 14–16).

    `size` picks γ′: "free-volume" (eq 9), "volume" (eq 1) or "segment" (eq 3). The residual is
    −q₁ ln(θ₁ + θ₂τ₂₁) + θ₂q₁ [τ₂₁/(θ₁ + θ₂τ₂₁) − τ₁₂/(θ₂ + θ₁τ₁₂)] with τᵢⱼ = exp(−aᵢⱼ/T), so `a12` and
    `a21` are in K. Areas come from UNIFAC's groups.

    >>> from polylib import Polymer, Solvent
    >>> model = UniquacFV(Solvent("benzene"), Polymer("PIB", 56107), a12=0, a21=0)
    >>> round(model.omega(0.2, 298.15), 3)
    2.766
    """

    name = "uniquac-fv"
    label = "UNIQUAC-FV"
    options = {"size": "the size term, free-volume (default), volume or segment"}
    binary_only = True
    parameters = {
        "a12": Parameter("the UNIQUAC energy a₁₂ in K", None, (-800, 1600)),
        "a21": Parameter("the UNIQUAC energy a₂₁ in K", None, (-800, 1600)),
    }

    def __init__(self, *components: Component, size: str = "free-volume", **parameters: Any) -> None:
        super().__init__(*components, **parameters)
        if size not in SIZE_TERMS:
            raise unknown("size term", size, SIZE_TERMS, f"Choose from {', '.join(SIZE_TERMS)}.")
        self.size = size
        self._size_model = SIZE_TERMS[size](*components)

    @property
    def has_energies(self) -> bool:
        return any(self._values.values())

    def _terms(self, w: Fractions, T: Values, i: int) -> dict[str, Values]:
        energies = np.array([[0.0, self._values["a12"]], [self._values["a21"], 0.0]])
        residual = Residual(self.components, np.eye(2), energies)
        return {**self._size_model._terms(w, T, i), "residual": residual(w, T, i)}
