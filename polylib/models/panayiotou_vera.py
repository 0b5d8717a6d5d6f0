"""Activities from the lattice-fluid equation of state of Panayiotou and Vera."""

from contextlib import suppress
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from polylib.components import Component, Solvent
from polylib.components.quantities import Array, Values, positive_number
from polylib.components.units import ATMOSPHERE
from polylib.errors import InputError
from polylib.models.base import Fractions, Model, Parameter
from polylib.models.lattice import Chain, LatticeFluid
from polylib.models.lattice_fit import fitted_chain


class PanayiotouVera(Model):
    """A lattice fluid with quasi-chemical non-randomness, for any number of components (the lecture).

    ln Ωᵢ = ln(φᵢ/wᵢ) + ln(ṽᵢ⁰/ṽ) + qᵢ ln[ṽ(ṽᵢ⁰ − 1)/((ṽ − 1)ṽᵢ⁰)] + qᵢ[(2θᵢ⁰ − θ)/T̃ᵢ − θ/T̃] + ½zqᵢ ln Γᵢᵢ,
    where ⁰ is the pure liquid at the same T and P. The pure parameters are our own fit, made on demand.

    `k12` corrects the geometric mean of the first two components' energies. `pressure` is in Pa; left out,
    it is one atmosphere or the highest vapour pressure among the solvents, whichever is more. `polymer_fit`
    is the property that fixes a polymer's ε: its "compressibility" up to 10 MPa, or its thermal "expansion".

    >>> from polylib import Polymer, Solvent
    >>> model = PanayiotouVera(Solvent("hexane"), Polymer("PIB"))
    >>> round(model.pure_parameters(323.15)[0].epsilon), round(model.omega(1.0, 323.15), 6)
    (809, 1.0)
    """

    name = "panayiotou-vera"
    label = "Panayiotou–Vera"
    options = {
        "pressure": "the pressure on the liquid in Pa",
        "polymer_fit": "compressibility or expansion, the property to which a polymer's ε is fitted",
    }
    parameters = {"k12": Parameter("the correction k₁₂ in ε₁₂ = (1 − k₁₂) √(ε₁₁ ε₂₂)", 0.0, (-0.3, 0.3))}
    _series = False
    polymer_fit = "compressibility"

    def __init__(self, *components: Component, pressure: float | None = None, **parameters: Any) -> None:
        if "polymer_fit" in parameters.keys() & self.options.keys():  # the models from groups fit nothing
            self.polymer_fit = parameters.pop("polymer_fit")
        super().__init__(*components, **parameters)
        if self.polymer_fit not in ("compressibility", "expansion"):
            raise InputError(f"polymer_fit is compressibility or expansion, not {self.polymer_fit!r}.")
        self.pressure = None if pressure is None else positive_number(pressure, "pressure")
        self._group_k = np.zeros((len(components), len(components)))

    @property
    def k_matrix(self) -> Array:
        """kᵢⱼ in εᵢⱼ = (1 − kᵢⱼ) √(εᵢᵢ εⱼⱼ), for every pair of components."""
        k = self._group_k.copy()
        k[0, 1] = k[1, 0] = k[0, 1] + self._values["k12"]
        return k

    def pure_parameters(self, T: ArrayLike) -> list[Chain]:
        """Each component's ε and v* at `T` in K."""
        return [self._chain(each, each.check_temperature(T)) for each in self.components]

    def fluid(self, w: ArrayLike, T: ArrayLike) -> LatticeFluid:
        """The equation of state at this composition: its pressure, roots and chemical potentials."""
        each, T = self._mixture(w, T)
        return self._fluid(self.pure_parameters(T), each, T)

    def _chain(self, component: Component, T: Values) -> Chain:
        return fitted_chain(component, T, self.polymer_fit)

    def _fluid(self, chains: list[Chain], w: Fractions, T: Values) -> LatticeFluid:
        return LatticeFluid(chains, w, T, self.k_matrix, series=self._series)

    def _pressure(self, T: Values) -> Values:
        if self.pressure is not None:
            return self.pressure
        P = ATMOSPHERE
        for each in self.components:
            if isinstance(each, Solvent):
                with suppress(InputError):  # a solvent defined by its groups may have no vapour pressure
                    P = np.maximum(P, each.vapour_pressure(T))
        return P

    def _terms(self, w: Fractions, T: Values, i: int) -> dict[str, Values]:
        chains, P = self.pure_parameters(T), self._pressure(T)
        pure = (_cached_pure_terms if isinstance(T, float) else _pure_terms)(chains[i], T, P)
        mixture = self._fluid(chains, w, T)
        mixed = mixture.potential_terms(mixture.liquid(P), i)
        return {name: mixed[name] - pure[name] for name in mixed}


def _pure_terms(chain: Chain, T: Values, P: Values) -> dict[str, Values]:
    liquid = chain.fluid(T)
    return liquid.potential_terms(liquid.liquid(P))


_cached_pure_terms = lru_cache(maxsize=256)(_pure_terms)  # a loop or a fit asks for the same liquid each time
