"""The residual term of UNIQUAC and UNIFAC: one equation, over molecules or over groups."""

import warnings
from collections.abc import Sequence
from itertools import product

import numpy as np

from polylib.components import Component, Polymer
from polylib.components.groups import ORIGINAL, ROOM_TEMPERATURE, Group, interaction_energy, refused_pair
from polylib.components.quantities import Array, Values
from polylib.errors import PolylibWarning
from polylib.models.base import Fractions
from polylib.models.plausibility import area_shares, possible_ln_omega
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
    def unifac(cls, components: Sequence[Component], energies: str = ORIGINAL) -> "Residual":
        """The kinds of area are UNIFAC's main groups, and `energies` names the table."""
        for each in components:
            if isinstance(each, Polymer) and each.group_caveat:
                warnings.warn(f"For {each.name}, {each.group_caveat}.", PolylibWarning, stacklevel=3)
        kinds, shares = area_shares(components)
        table = [[interaction_energy(m, k, energies) for k in kinds] for m in kinds]
        residual = cls(components, shares, np.array(table))
        residual._refuse_absurd(kinds, energies)
        return residual

    def _refuse_absurd(self, kinds: Sequence[Group], energies: str) -> None:
        """Tries a trace of each solvent in each polymer, or in the other solvents if there is none.

        Some pairs are sound in most mixtures and absurd in a few, as glycol's with CH2 is in a paraffin.
        """
        places = range(len(self._components))
        polymers = [j for j in places if isinstance(self._components[j], Polymer)]
        for i, j in product(sorted(set(places) - set(polymers)), polymers or places):
            solvent, host = self._components[i], self._components[j]
            ln_gamma = self([float(place == j) for place in places], ROOM_TEMPERATURE, i)
            low, high = possible_ln_omega(solvent.molar_mass)
            if not low < ln_gamma < high:
                # Blame the pair whose energies, weighted by the areas that meet, lean furthest that way.
                contacts = np.outer(self._shares[i], self._shares[j]) * (self._energies + self._energies.T)
                m, k = np.unravel_index(np.argmax(np.sign(ln_gamma) * contacts), contacts.shape)
                reason = (
                    f"it gives {solvent.name} in {host.name} a residual ln γ∞ of {ln_gamma:.0f}, "
                    "which no molecule of that size has"
                )
                raise refused_pair(kinds[m], kinds[k], energies, reason)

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
