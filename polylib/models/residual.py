"""The residual term of UNIQUAC and UNIFAC: one equation, over molecules or over groups."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from polylib.components import Component, Polymer
from polylib.components.caveats import warn
from polylib.components.groups import MOST_LN_GAMMA_PER_AREA, Group, interaction_energy, refused_pair
from polylib.components.quantities import T_25C, Array, Values
from polylib.models.base import Fractions
from polylib.models.plausibility import area_shares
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

    @classmethod
    def unifac(cls, components: Sequence[Component], energies: str) -> "Residual":
        """The kinds of area are UNIFAC's main groups, and `energies` names the table."""
        for each in components:
            if each.group_caveat:
                warn(f"For {each.name}, {each.group_caveat}.")
        kinds, shares = area_shares(components)
        table = [[interaction_energy(m, k, energies) for k in kinds] for m in kinds]
        residual = cls(components, shares, np.array(table))
        residual._refuse_absurd(kinds, energies)
        return residual

    def _refuse_absurd(self, kinds: Sequence[Group], energies: str) -> None:
        """Tries a trace of each solvent's groups in each polymer, or in the other solvents if there is none.

        A huge repulsion is harmless while the host has other groups for the trace to sit beside, so unlike a
        huge attraction it cannot be judged from the pair alone.
        """
        is_polymer = np.array([isinstance(each, Polymer) for each in self._components])
        in_solvents = self._shares[~is_polymer].any(axis=0)
        psi = np.exp(-self._energies / T_25C)
        hosts = np.flatnonzero(is_polymer).tolist() or range(len(self._components))
        for j in hosts:
            theta = self._shares[j]
            s = theta @ psi
            ln_gamma = in_solvents * (1 - np.log(s) - psi @ (theta / s))  # ln Γₖ∞/Qₖ
            k = int(ln_gamma.argmax())
            if ln_gamma[k] > MOST_LN_GAMMA_PER_AREA:
                reason = (
                    f"in {self._components[j].name} its energies give ln Γ∞ = {ln_gamma[k]:.0f} per unit "
                    "area, a repulsion that no liquid has"
                )
                most_repelling = int(np.argmax(theta * self._energies[:, k]))
                raise refused_pair(kinds[k], kinds[most_repelling], energies, reason)

    def _beta(self, T: Values) -> Values:
        """β[k][i]."""
        return np.einsum("im,mk...->ki...", self._shares, np.exp(-np.divide.outer(self._energies, T)))

    def __call__(self, w: Fractions, T: Values, i: int) -> Values:
        area_fractions = fractions(w, self._q_per_gram)
        bracket = 1.0
        betas = _beta_at(self, T) if isinstance(T, float) else self._beta(T)
        for e, beta in zip(self._e, betas, strict=True):
            beta_over_s = beta[i] / mix(area_fractions, beta)
            bracket = bracket - mix(area_fractions, e) * beta_over_s
            if e[i]:
                bracket = bracket + e[i] * np.log(beta_over_s)
        return self._q_per_gram[i] * self._components[i].molar_mass * bracket


@lru_cache(maxsize=64)
def _beta_at(residual: Residual, T: float) -> list[list[float]]:
    """In plain floats, with which one point is several times quicker."""
    return residual._beta(T).tolist()
