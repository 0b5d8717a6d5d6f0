"""From a file's own composition and measured value to w₁ and Ω."""

import numpy as np

from polylib.components import Polymer, Solvent
from polylib.components.quantities import GAS_CONSTANT, ZERO_CELSIUS, Array, Values
from polylib.errors import InputError
from polylib.models import FloryHugginsSegment, FloryHugginsVolume

CM3_PER_M3 = 1e6
_FLORY_HUGGINS = {"chi": FloryHugginsVolume, "segment chi": FloryHugginsSegment}


def weight_fraction(basis: str, amount: Array, solvent: Solvent, polymer: Polymer, T: Values) -> Array:
    """w₁, from the solvent's `amount` in the library's unit of the quantity `basis`."""
    m2: Values
    match basis:
        case "weight":
            return amount
        case "uptake":
            m1, m2 = amount, 1.0
        case "molar uptake":
            m1, m2 = amount * solvent.molar_mass, 1.0
        case "uptake by volume":
            m1, m2 = amount * solvent.molar_mass, polymer.density(T)
        case "volume":
            m1, m2 = amount * solvent.density(T), (1 - amount) * polymer.density(T)
        case "segment":
            m1, m2 = amount / solvent.bondi_volume, (1 - amount) / polymer.bondi_volume
        case _ if np.isinf(polymer.molar_mass):
            raise InputError(
                "Mole fractions need the polymer's molar mass. Add a column, or give --molar-mass."
            )
        case _:
            m1, m2 = amount * solvent.molar_mass, (1 - amount) * polymer.molar_mass
    return m1 / (m1 + m2)


def omega(
    kind: str, value: Array, w1: Array, solvent: Solvent, polymer: Polymer, T: Values, saturation: Array
) -> Array:
    """Ω, from the `value` of the quantity `kind`. `saturation` in Pa is NaN where ours is to be used."""
    match kind:
        case "omega":
            return value
        case "activity":
            return value / w1
        case "pressure":
            return value / _vapour_pressure(solvent, T, saturation) / w1
        case "retention volume":
            molar_volume = value / CM3_PER_M3 * solvent.molar_mass  # m³/mol
            return GAS_CONSTANT * ZERO_CELSIUS / (molar_volume * _vapour_pressure(solvent, T, saturation))
    # The residual term is χ φ₂², so for χ = 1 it is φ₂².
    terms = _FLORY_HUGGINS[kind](solvent, polymer, chi=1.0).contributions(w1, T)
    return np.exp(terms["combinatorial"] + value * terms["residual"])


def _vapour_pressure(solvent: Solvent, T: Values, stated: Array) -> Array:
    absent = np.isnan(stated)
    if not absent.any():
        return stated
    return np.where(absent, solvent.vapour_pressure(T), stated)
