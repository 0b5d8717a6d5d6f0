"""Activities from the lattice-fluid equation of state of Panayiotou and Vera."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any, ClassVar

import numpy as np
from numpy.typing import ArrayLike

from polylib.components import Component, Solvent
from polylib.components.quantities import Values, positive_number
from polylib.errors import InputError
from polylib.models.base import Fractions, Model, Parameter
from polylib.models.lattice import ATMOSPHERE, Chain, LatticeFluid
from polylib.models.lattice_fit import fitted_chain


class PanayiotouVera(Model):
    """A lattice fluid with quasi-chemical non-randomness, for any number of components (the lecture).

    ln Ωᵢ = ln(φᵢ/wᵢ) + ln(ṽᵢ⁰/ṽ) + qᵢ ln[ṽ(ṽᵢ⁰ − 1)/((ṽ − 1)ṽᵢ⁰)] + qᵢ[(2θᵢ⁰ − θ)/T̃ᵢ − θ/T̃] + ½zqᵢ ln Γᵢᵢ,
    where ⁰ is the pure liquid at the same T and P. The pure parameters are our own fit, made on demand.

    `k12` corrects the geometric mean of the first two components' energies. `pressure` is in Pa; left out,
    it is one atmosphere or the highest vapour pressure among the solvents, whichever is more.

    >>> from polylib import Polymer, Solvent
    >>> model = PanayiotouVera(Solvent("hexane"), Polymer("PIB"))
    >>> round(model.pure_parameters(323.15)[0].epsilon), round(model.omega(1.0, 323.15), 6)
    (809, 1.0)
    """

    name = "panayiotou-vera"
    label = "Panayiotou–Vera"
    options: ClassVar[Mapping[str, str]] = {"pressure": "the pressure on the liquid in Pa"}
    parameters: ClassVar[Mapping[str, Parameter]] = {
        "k12": Parameter("the correction k₁₂ in ε₁₂ = (1 − k₁₂) √(ε₁₁ ε₂₂)", 0.0, (-0.3, 0.3))
    }
    _series: ClassVar[bool] = False

    def __init__(self, *components: Component, pressure: float | None = None, **parameters: Any) -> None:
        super().__init__(*components, **parameters)
        self.pressure = None if pressure is None else positive_number(pressure, "pressure")
        # Shared with the copies that a fit makes: the pure liquids do not depend on k12.
        self._pure_cache: dict[tuple[float, int], tuple[list[Chain], float, dict[str, Values]]] = {}

    def pure_parameters(self, T: ArrayLike) -> list[Chain]:
        """Each component's ε and v* at `T` in K."""
        return [self._chain(each, each.check_temperature(T)) for each in self.components]

    def fluid(self, w: ArrayLike, T: ArrayLike) -> LatticeFluid:
        """The equation of state at this composition: its pressure, roots and chemical potentials."""
        each, T = self._mixture(w, T)
        return self._fluid(self.pure_parameters(T), each, T)

    def _chain(self, component: Component, T: Values) -> Chain:
        return fitted_chain(component, T)

    def _fluid(self, chains: list[Chain], w: Fractions, T: Values) -> LatticeFluid:
        k = np.zeros((len(chains), len(chains)))
        k[0, 1] = k[1, 0] = self._values["k12"]
        return LatticeFluid(chains, w, T, k, series=self._series)

    def _pressure(self, T: Values) -> Values:
        if self.pressure is not None:
            return self.pressure
        P = ATMOSPHERE
        for each in self.components:
            if isinstance(each, Solvent):
                with suppress(InputError):  # a solvent defined by its groups may have no vapour pressure
                    P = np.maximum(P, each.vapour_pressure(T))
        return P

    def _pure(self, T: Values, i: int) -> tuple[list[Chain], Values, dict[str, Values]]:
        if isinstance(T, float) and (T, i) in self._pure_cache:
            return self._pure_cache[T, i]
        chains, P = self.pure_parameters(T), self._pressure(T)
        liquid = chains[i].fluid(T)
        result = chains, P, liquid.potential_terms(liquid.liquid(P))
        if isinstance(T, float):
            self._pure_cache.clear()
            self._pure_cache[T, i] = result
        return result

    def _terms(self, w: Fractions, T: Values, i: int) -> dict[str, Values]:
        chains, P, pure = self._pure(T, i)
        mixture = self._fluid(chains, w, T)
        return {
            name: term - pure[name] for name, term in mixture.potential_terms(mixture.liquid(P), i).items()
        }
