"""The lattice fluid of Panayiotou and Vera: chains and holes on a lattice, at one composition."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from polylib.components.quantities import GAS_CONSTANT, Array, Values
from polylib.errors import InputError
from polylib.models import quasichemical
from polylib.models.base import Fractions
from polylib.models.roots import bracketed_root
from polylib.models.terms import COORDINATION_NUMBER as Z
from polylib.models.terms import fractions, mix

SITE_VOLUME = 9.75  # v_h, cm³/mol

# Scans for a bracket: occupied fractions from the dense end, and multiples of the ideal gas's density.
# The fine scan is tried only where the coarse one fails, close to the limit of stability.
_LIQUID_SCANS = [np.r_[1 - 1e-12, 0.999, np.linspace(0.97, 0.15, count)] for count in (12, 800)]
_VAPOUR_SCAN = np.geomspace(0.25, 6, 40)


@dataclass(frozen=True)
class Chain:
    """A component on the lattice: `epsilon` in J/mol, `v_star` in cm³/g and `molar_mass` in g/mol."""

    epsilon: Values
    v_star: Values
    molar_mass: float

    @property
    def r_per_gram(self) -> Values:
        """Sites filled, r = v*/v_h, in mol/g."""
        return self.v_star / SITE_VOLUME

    @property
    def q_per_gram(self) -> Values:
        """Outward contacts over z, from z q = (z − 2) r + 2, in mol/g."""
        return ((Z - 2) * self.r_per_gram + 2 / self.molar_mass) / Z

    def fluid(self, T: Values) -> "LatticeFluid":
        """The pure substance at `T` in K."""
        return LatticeFluid([self], [1.0], T)

    def saturation_pressure(self, T: float) -> float:
        """The pressure in Pa at which liquid and vapour have the same chemical potential."""
        from scipy.optimize import brentq

        fluid = self.fluid(T)
        isotherm = fluid.pressure(np.geomspace(1e-6, 0.99, 3000))
        falling = np.flatnonzero(np.diff(isotherm) < 0)
        if not falling.size or np.isinf(self.molar_mass):
            raise InputError(f"This lattice fluid has no saturation pressure at {T:g} K.")
        top, bottom = isotherm[falling[0]], isotherm[falling[-1] + 1]
        margin = 0.02 * (top - max(bottom, 0))  # keeps both roots clear of their limits of stability
        low, high = bottom + margin if bottom > 0 else 1e-200, top - margin

        def gap(ln_P: float) -> float:
            P = np.exp(ln_P)
            return fluid.chemical_potential(fluid.liquid(P)) - fluid.chemical_potential(fluid.vapour(P))

        return float(np.exp(brentq(gap, np.log(low), np.log(high), xtol=1e-13)))


class LatticeFluid:
    """Chains at weight fractions `w` and `T` in K, as a function of ρ = 1/ṽ, the share of sites filled.

    Unlike energies are εᵢⱼ = (1 − kᵢⱼ) √(εᵢᵢ εⱼⱼ). With `series` the non-randomness is Kumar's expansion.

    >>> hexane = Chain(epsilon=809.0, v_star=113.9 / 86.18, molar_mass=86.18).fluid(323.15)
    >>> round(float(hexane.specific_volume(hexane.liquid(101325.0))), 2)
    1.58
    """

    def __init__(
        self, chains: Sequence[Chain], w: Fractions, T: Values, k: Values = 0.0, *, series: bool = False
    ) -> None:
        self.chains, self.w, self.T, self._series = chains, w, T, series
        r, q = [each.r_per_gram for each in chains], [each.q_per_gram for each in chains]
        self._r, self._q = mix(w, r), mix(w, q)
        self._energies = [each.epsilon / (GAS_CONSTANT * T) for each in chains]
        b = fractions(w, q)
        self._pure_energy = mix(b, self._energies)
        self._shape = np.shape(self._pure_energy)
        if len(chains) > 1:
            self._b = np.stack(np.broadcast_arrays(*b), axis=-1)
            like = np.stack(np.broadcast_arrays(*self._energies), axis=-1)
            first, second = like[..., :, None], like[..., None, :]
            self._interchange = (np.sqrt(first) - np.sqrt(second)) ** 2 + 2 * k * np.sqrt(first * second)
            if series:
                self._D, self._u = quasichemical.series(self._b, self._interchange)
                self._random, self._spread = self._mean(self._interchange), self._mean(self._D**2)

    def specific_volume(self, rho: Values) -> Values:
        """cm³/g."""
        return SITE_VOLUME * self._r / rho

    def theta(self, rho: Values) -> Values:
        """θ, the molecules' share of all contacts, holes included."""
        return rho * self._q / ((1 - rho) * self._r + rho * self._q)

    def nonrandomness(self, rho: Values) -> Array:
        """Γᵢⱼ at [..., i, j]."""
        theta = np.asarray(self.theta(rho))[..., None, None]
        if len(self.chains) == 1:
            return np.ones_like(theta)
        if self._series:
            return 1 + theta * self._D
        return quasichemical.exact(self._b, theta * self._interchange)

    def pressure(self, rho: Values) -> Values:
        """P v_h/RT = −ln(1 − ρ) + (z/2) ln(1 − ρ + ρ q/r) − θ²/T̃; returns P in Pa."""
        athermal = -np.log1p(-rho) + Z / 2 * np.log1p(rho * (self._q / self._r - 1))
        return self._pressure_scale * (athermal - self.theta(rho) ** 2 * self._inverse_T(rho))

    def helmholtz_energy(self, rho: Values) -> Values:
        """A/RT in mol per gram, leaving out terms linear in the amounts."""
        holes, theta = self._r * (1 - rho) / rho, self.theta(rho)
        mixing = holes * np.log1p(-rho) - Z / 2 * (holes + self._q) * np.log1p(rho * (self._q / self._r - 1))
        for i, (chain, w) in enumerate(zip(self.chains, self.w, strict=True)):
            phi = w * chain.r_per_gram / self._r
            mixing = mixing + w / chain.molar_mass * np.log(rho * np.where(phi > 0, phi, 1))
            contacts = Z / 2 * w * chain.q_per_gram
            mixing = mixing + contacts * (self._ln_like(rho, i) - theta * self._energies[i])
        return mixing

    def potential_terms(self, rho: Values, i: int = 0) -> dict[str, Values]:
        """The terms of μᵢ/RT − ln wᵢ − (rᵢ − qᵢ) P v_h/RT. That last part cancels at one pressure."""
        chain, theta = self.chains[i], self.theta(rho)
        q = chain.q_per_gram * chain.molar_mass
        return {
            "combinatorial": np.log(chain.r_per_gram / self._r),
            "free volume": np.log(rho) - q * np.log1p(-rho),
            "attraction": -q * theta * (Z / 2 * self._energies[i] + self._inverse_T(rho)),
            "non-randomness": Z / 2 * q * self._ln_like(rho, i),
        }

    def chemical_potential(self, rho: Values, i: int = 0) -> Values:
        """μᵢ/RT, the derivative of `helmholtz_energy` with the moles of i at constant volume."""
        chain = self.chains[i]
        work = (chain.r_per_gram - chain.q_per_gram) * chain.molar_mass * self.pressure(rho)
        return np.log(self.w[i]) + sum(self.potential_terms(rho, i).values()) + work / self._pressure_scale

    def liquid(self, P: Values) -> Values:
        """ρ of the liquid at `P` in Pa: the densest root, short of the isotherm's minimum."""
        for scan in _LIQUID_SCANS:
            rho = scan.reshape(-1, *[1] * len(np.broadcast_shapes(self._shape, np.shape(P))))
            found, low, high = _first_crossing(rho, self.pressure(rho) - P)
            if found.all():
                return bracketed_root(lambda rho: self.pressure(rho) - P, low, high)
        T, P = (np.broadcast_to(value, found.shape)[~found].flat[0] for value in (self.T, P))
        raise InputError(f"The lattice has no liquid root at {T:g} K and {P:.4g} Pa. Raise P or lower T.")

    def vapour(self, P: Values, *, or_densest: bool = False) -> Values:
        """ρ of the vapour at `P` in Pa. Where there is none, `or_densest` gives its limit of stability."""
        moles = mix(self.w, [1 / each.molar_mass for each in self.chains])
        if not (np.all(moles > 0) and np.all(np.asarray(P) > 0)):
            raise InputError("A vapour root needs a positive pressure and molecules of finite size.")
        ideal = P / self._pressure_scale * self._r / moles + np.zeros(self._shape)
        rho = np.minimum(np.multiply.outer(_VAPOUR_SCAN, ideal), 0.999)
        found, low, high = _first_crossing(rho, P - self.pressure(rho))
        if not (found.all() or or_densest):
            raise InputError("The lattice fluid has no vapour root at this pressure. Lower the pressure.")
        return bracketed_root(lambda rho: found * (self.pressure(rho) / P - 1), low, high)

    @property
    def _pressure_scale(self) -> Values:
        return GAS_CONSTANT * self.T / (SITE_VOLUME * 1e-6)

    def _mean(self, pairs: Array) -> Values:
        return np.einsum("...i,...ij,...j->...", self._b, pairs, self._b)

    def _inverse_T(self, rho: Values) -> Values:
        """1/T̃ = z ε*/2RT, with ε* = Σ bᵢ εᵢᵢ − ½ Σ bᵢ bⱼ Γᵢⱼ Δεᵢⱼ."""
        if len(self.chains) == 1:
            unlike = 0.0
        elif self._series:
            unlike = self._random - 2 * self.theta(rho) * self._spread
        else:
            unlike = self._mean(self.nonrandomness(rho) * self._interchange)
        return Z / 2 * (self._pure_energy - unlike / 2)

    def _ln_like(self, rho: Values, i: int) -> Values:
        """ln Γᵢᵢ. The series needs it to second order to agree with its own Helmholtz energy."""
        if self._series and len(self.chains) > 1:
            theta = self.theta(rho)
            return theta * self._D[..., i, i] + 2 * theta**2 * self._u[..., i]
        return np.log(self.nonrandomness(rho)[..., i, i])


def _first_crossing(rho: Array, gap: Array) -> tuple[Values, Values, Values]:
    """Follows `gap` down its first axis while it falls: did it pass zero, and between which two ρ?"""
    stop = (gap[1:] <= 0) | (gap[1:] > gap[:-1])
    step = stop.argmax(axis=0)[None]

    def at(values: Array, offset: int) -> Values:
        return np.take_along_axis(np.broadcast_to(values, gap.shape), step + offset, axis=0)[0]

    return (at(gap, 0) > 0) & (at(gap, 1) <= 0), at(rho, 1), at(rho, 0)
