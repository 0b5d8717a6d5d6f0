"""The local-composition model of Pfennig and Prausnitz."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from polylib.components import Component, Polymer
from polylib.components.bondi import bondi_sizes
from polylib.components.quantities import GAS_CONSTANT, Array, Values, extremes
from polylib.errors import InputError
from polylib.models import quasichemical
from polylib.models.base import Fractions, Model, Parameter
from polylib.models.terms import flory_free_volume, fractions, mix

HARD_CORE_FACTOR = 1.43  # eq 28
BETA_POLYMER, BETA_SOLVENT = 1e-9, 1.4e-9  # contact sites per area, mol/cm² (eqs 32 and 33)


class PfennigPrausnitz(Model):
    """Combinatorial, free-volume and energetic parts with local compositions (Pfennig and Prausnitz 1984).

    ln aᵢ = ½Qᵢ ln ψᵢ + (1 − ½Qᵢ) S + (1 − ½Q)(vᵢ*/v*)(ln φᵢ − S) + eq 25 + ½Qᵢ ln(ψᵢᵢ/ψᵢ), where
    S = Σ φⱼ ln φⱼ. The first three terms are the derivative of eq 2, which the paper does not print.

    `omega` is the interchange energy in J/mol and `alpha` scales the contact sites, Qᵢ = α β Aᵢ. For more
    than two components both are symmetric matrices whose diagonals are not used, and Qᵢ follows eqs A-19
    and A-20. Eq 2 misses Raoult's and Henry's laws at the two ends, so the model has no Ω∞.

    >>> from polylib import Polymer, Solvent
    >>> pair = Solvent("CCl4", density=1.622), Polymer("PPO", 2050).with_density(1.016)
    >>> PfennigPrausnitz(*pair, omega=-312.37, alpha=0.610).activity([0.1, 0.3, 0.7], 278.68).round(3)
    array([0.149, 0.434, 0.874])
    """

    name = "pfennig-prausnitz"
    label = "Pfennig–Prausnitz"
    has_infinite_dilution = False
    parameters = {
        "omega": Parameter("the interchange energy ω in J/mol", None, (-8000, 8000)),
        "alpha": Parameter("the contact-site factor α", None, (0.05, 3.0), positive=True),
    }

    def __init__(self, *components: Component, **parameters: Any) -> None:
        super().__init__(*components, **parameters)
        volumes, areas = zip(*map(bondi_sizes, components), strict=True)
        self._moles = [1 / each.molar_mass for each in components]
        self._unlike = 1 - np.eye(len(components))
        self._cores = [HARD_CORE_FACTOR * volume for volume in volumes]
        self._sites = [
            (BETA_POLYMER if isinstance(each, Polymer) else BETA_SOLVENT) * area
            for each, area in zip(components, areas, strict=True)
        ]
        # Eqs 29 and 30, per gram: c = 1.1 up to 60 cm³/mol, and 0.5 + 0.01 V beyond.
        self._c = [max(1.1 * n, 0.5 * n + 0.01 * V) for n, V in zip(self._moles, volumes, strict=True)]

    def helmholtz_energy(self, w: ArrayLike, T: ArrayLike) -> dict[str, Values]:
        """The three parts of the Helmholtz energy of mixing (eqs 1, 2, 8 and 12), J per gram of mixture."""
        each, T = self._mixture(w, T)
        Q, psi, gamma = self._contacts(each, T)
        phi, reduced = fractions(each, self._cores), self._reduced_volumes(T)
        moles, half_Q = mix(each, self._moles), mix(each, Q) / 2
        expansion = [np.log((np.cbrt(v) - 1) / (np.cbrt(mix(phi, reduced)) - 1)) for v in reduced]
        parts = {
            "combinatorial": half_Q * _entropy_sum(psi) + (moles - half_Q) * _entropy_sum(phi),
            "free volume": 3 * mix(each, [c * ln for c, ln in zip(self._c, expansion, strict=True)]),
            "energetic": half_Q * mix(psi, [np.log(gamma[..., j, j]) for j in range(len(each))]),
        }
        return {name: GAS_CONSTANT * T * part for name, part in parts.items()}

    def enthalpy_of_mixing(self, w: ArrayLike, T: ArrayLike) -> Values:
        """ΔH = ½ Q Σ_{j<i} ψᵢ ψⱼᵢ ωᵢⱼ (eqs 27 and A-18), J per gram of mixture."""
        each, T = self._mixture(w, T)
        Q, psi, gamma = self._contacts(each, T)
        b = np.stack(psi, axis=-1)
        return mix(each, Q) / 4 * np.sum(b * quasichemical.average(gamma * self._pairs("omega"), b), axis=-1)

    def local_compositions(self, w: ArrayLike, T: ArrayLike, *, approximate: bool = False) -> Array:
        """ψⱼᵢ at [..., j, i]: the share of i's contacts that are with j (eqs 18 and A-13).

        `approximate` uses eq 22, which the paper gives for two components.
        """
        each, T = self._mixture(w, T)
        _, psi, gamma = self._contacts(each, T)
        if not approximate:
            return np.stack(psi, axis=-1)[..., :, None] * gamma
        if len(each) > 2:
            raise InputError("Eq 22 approximates the local compositions of two components only.")
        tau = 1 - np.exp(self._pairs("omega")[0, 1] / (GAS_CONSTANT * T))
        psi12, psi21 = (psi_j / (1 - psi[0] * psi[1] * tau) for psi_j in psi)
        return np.stack([1 - psi21, psi12, psi21, 1 - psi12], axis=-1).reshape(gamma.shape)

    def _terms(self, w: Fractions, T: Values, i: int) -> dict[str, Values]:
        if extremes(w[i])[0] == 0:
            raise InputError(f"{self.name} has no limit at infinite dilution (no Henry's law). Use w > 0.")
        Q, psi, gamma = self._contacts(w, T)
        phi, M = fractions(w, self._cores), self.components[i].molar_mass
        half_Qi, S = Q[i] * M / 2, _entropy_sum(phi)
        weight = (mix(w, self._moles) - mix(w, Q) / 2) * self._cores[i] * M / mix(w, self._cores)
        ln_a = half_Qi * np.log(psi[i]) + (1 - half_Qi) * S + weight * (np.log(phi[i]) - S)
        reduced = self._reduced_volumes(T)
        return {
            "combinatorial": ln_a - np.log(w[i]),
            "free volume": flory_free_volume(reduced[i], mix(phi, reduced), self._c[i] * M),
            "energetic": half_Qi * np.log(gamma[..., i, i]),
        }

    def _checked_parameter(self, name: str, value: Any) -> Any:
        count = len(self.components)
        if count == 2 and np.ndim(value) == 0:
            return super()._checked_parameter(name, value)
        matrix = quasichemical.pair_matrix(value, count, name)
        for entry in matrix[np.triu_indices(count, 1)]:
            super()._checked_parameter(name, entry)
        return matrix

    def _pairs(self, name: str) -> Array:
        return self._values[name] * self._unlike

    def _contacts(self, w: Fractions, T: Values) -> tuple[list[Values], list[Values], Array]:
        """Contact sites per gram, their fractions ψ, and Γ."""
        Q = [sites * alpha for sites, alpha in zip(self._sites, self._alphas(w), strict=True)]
        psi = fractions(w, Q)
        omega = self._pairs("omega") / (GAS_CONSTANT * np.asarray(T)[..., None, None])
        return Q, psi, quasichemical.exact(np.stack(psi, axis=-1), omega)

    def _alphas(self, w: Fractions) -> list[Values]:
        """Each component's α, averaged over the other components' moles (eqs A-19 and A-20)."""
        if isinstance(alpha := self._values["alpha"], float):
            return [alpha, alpha]
        # The floors settle the 0/0 of a pure liquid and of infinite chains.
        moles = [w_j * max(n, 1e-30) + 1e-300 for w_j, n in zip(w, self._moles, strict=True)]
        return [
            mix(moles, alphas) / mix(moles, partners)
            for alphas, partners in zip(self._pairs("alpha"), self._unlike, strict=True)
        ]

    def _reduced_volumes(self, T: Values) -> list[Values]:
        """Each pure liquid's v/v* (eq 9). Their mean over φ is the mixture's (eq 10)."""
        return [
            1 + each.free_volume(T, core / each.hard_core_volume) / core
            for each, core in zip(self.components, self._cores, strict=True)
        ]


def _entropy_sum(shares: Fractions) -> Values:
    """Σ s ln s, in which an absent component counts for nothing."""
    return sum(share * np.log(np.where(share > 0, share, 1)) for share in shares)
