"""From a file's own composition and measured value to w₁ and Ω."""

from contextlib import suppress

import numpy as np

from polylib.components import Polymer, Solvent, activity_from_pressure
from polylib.components.quantities import GAS_CONSTANT, ZERO_CELSIUS, Array, Values
from polylib.components.solvents.vapour import M3_PER_CM3, TRACE
from polylib.errors import InputError
from polylib.models import FloryHugginsSegment, FloryHugginsVolume
from polylib.tools.reading.points import Points

_FLORY_HUGGINS = {"chi": FloryHugginsVolume, "segment chi": FloryHugginsSegment}


def weight_fraction(points: Points, rows: Values, solvent: Solvent, polymer: Polymer, T: Array) -> Array:
    """w₁ in these rows, whose temperatures are `T`."""
    amount = points.amount[rows]
    m2: Values
    match points.basis:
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


def omega(points: Points, rows: Values, w1: Array, solvent: Solvent, polymer: Polymer, T: Array) -> Array:
    """Ω in these rows, whose temperatures are `T`."""
    value = points.value[rows]

    def activity(p: Values) -> Array:
        return activity_from_pressure(
            solvent, p, T, real_gas=points.real_gas, saturation=points.saturation[rows]
        )

    match points.measured:
        case "omega":
            return value
        case "activity":
            return value / w1
        case "pressure":
            return activity(value) / w1
        case "p/p0" if points.real_gas:
            return activity(value * solvent.vapour_pressure(T)) / w1
        case "p/p0":
            with suppress(InputError):  # p° serves only to warn of the ideal vapour's error
                activity(value * solvent.vapour_pressure(T))
            return value / w1
        case "retention volume":  # a probe's pressure is next to none
            molar_volume = value * M3_PER_CM3 * solvent.molar_mass  # m³/mol
            return GAS_CONSTANT * ZERO_CELSIUS / molar_volume * activity(TRACE) / TRACE
    # The residual term is χ φ₂², so for χ = 1 it is φ₂².
    terms = _FLORY_HUGGINS[points.measured](solvent, polymer, chi=1.0).contributions(w1, T)
    return np.exp(terms["combinatorial"] + value * terms["residual"])
