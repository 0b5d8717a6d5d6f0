"""The residual term of UNIQUAC and UNIFAC: one equation, over molecules or over groups."""

import warnings
from collections.abc import Sequence

import numpy as np

from polylib.components import Component, Polymer
from polylib.components.groups import group, interaction_energy
from polylib.components.quantities import Array, Values
from polylib.errors import PolylibWarning
from polylib.models.base import Fractions
from polylib.models.terms import fractions, mix


class Residual:
    """ln γᵢᴿ = qᵢ [1 − Σₖ (θₖ βᵢₖ/sₖ − eᵢₖ ln(βᵢₖ/sₖ))].

    eᵢₖ is the share of component i's area that is of kind k, βᵢₖ = Σₘ eᵢₘ exp(−aₘₖ/T), and θₖ and sₖ are
    the averages of e and β over the mixture's area. This is Σₖ νₖ (ln Γₖ − ln Γₖ⁽ⁱ⁾) with the sums over
    the pure components done once.
    """

    def __init__(self, components: Sequence[Component], shares: Array, energies: Array) -> None:
        self._components = components
        self._q_per_gram = [each.q_per_gram for each in components]
        self._shares, self._energies = shares, energies  # e[i, k]; a[m, k] in K
        self._e = shares.T.tolist()
        self._last: tuple[float, Values] = (np.nan, None)

    @classmethod
    def unifac(cls, components: Sequence[Component]) -> "Residual":
        """The kinds of area are UNIFAC's main groups."""
        for each in components:
            if isinstance(each, Polymer) and each.group_caveat:
                warnings.warn(f"For {each.name}, {each.group_caveat}.", PolylibWarning, stacklevel=3)
        kinds = {group(name).main_number: group(name) for each in components for name in each.groups}
        areas = np.zeros((len(components), len(kinds)))
        for i, each in enumerate(components):
            for name, count in each.groups.items():
                areas[i, list(kinds).index(group(name).main_number)] += count * group(name).Q
        energies = [[interaction_energy(m, k) for k in kinds.values()] for m in kinds.values()]
        return cls(components, areas / areas.sum(axis=1, keepdims=True), np.array(energies))

    def _beta(self, T: Values) -> Values:
        """β[k][i]."""
        if not isinstance(T, float):
            return np.einsum("im,mk...->ki...", self._shares, np.exp(-np.divide.outer(self._energies, T)))
        last_T, beta = self._last
        if last_T != T:
            beta = (self._shares @ np.exp(-self._energies / T)).T.tolist()
            self._last = (T, beta)
        return beta

    def __call__(self, w: Fractions, T: Values, i: int) -> Values:
        area_fractions = fractions(w, self._q_per_gram)
        bracket = 1.0
        for e, beta in zip(self._e, self._beta(T), strict=True):
            beta_over_s = beta[i] / mix(area_fractions, beta)
            bracket = bracket - mix(area_fractions, e) * beta_over_s
            if e[i]:
                bracket = bracket + e[i] * np.log(beta_over_s)
        return self._q_per_gram[i] * self._components[i].molar_mass * bracket
