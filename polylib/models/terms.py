"""The size terms of ln Ω that several models share.

Each takes weight fractions `w` and properties per gram, one for each component, and gives the term for
component `i`. With sizes s per gram, φᵢ/wᵢ = sᵢ/Σ wⱼsⱼ and φᵢ/xᵢ = (φᵢ/wᵢ) Mᵢ Σ wⱼ/Mⱼ. Both stay finite at
wᵢ = 0 and for an infinite chain, which mole fractions do not.
"""

from collections.abc import Sequence

import numpy as np

from polylib.components import Component
from polylib.components.quantities import Array, Values
from polylib.models.base import Fractions

COORDINATION_NUMBER = 10


def mix(w: Fractions, values: Sequence[Values] | Array) -> Values:
    """Σ wⱼ valueⱼ."""
    total = w[0] * values[0]
    for j in range(1, len(w)):
        total = total + w[j] * values[j]
    return total


def fractions(w: Fractions, sizes: Sequence[Values]) -> list[Values]:
    """Each component's share of the total size: volume, area or mole fractions."""
    total = mix(w, sizes)
    return [w_j * size / total for w_j, size in zip(w, sizes, strict=True)]


def weight_over_mole_fraction(w: Fractions, components: Sequence[Component], i: int) -> Values:
    """wᵢ/xᵢ = Mᵢ Σ wⱼ/Mⱼ."""
    return mix(w, [components[i].molar_mass / each.molar_mass for each in components])


def flory_huggins(phi_over_w: Values, w: Fractions, components: Sequence[Component], i: int) -> Values:
    """ln(φᵢ/wᵢ) + 1 − φᵢ/xᵢ: Elbro's eq 1, 3 or 9, according to the size that defines φ."""
    return np.log(phi_over_w) + 1 - phi_over_w * weight_over_mole_fraction(w, components, i)


def unifac_combinatorial(w: Fractions, components: Sequence[Component], i: int) -> Values:
    """Flory–Huggins in segment fractions, less (z/2) qᵢ [ln(φᵢ/θᵢ) + 1 − φᵢ/θᵢ] for the molecules' shapes."""
    r, q = [each.r_per_gram for each in components], [each.q_per_gram for each in components]
    phi_over_w = r[i] / mix(w, r)
    phi_over_theta = phi_over_w * mix(w, [q_j / q[i] for q_j in q])
    half_z_q = COORDINATION_NUMBER / 2 * q[i] * components[i].molar_mass
    shape = half_z_q * (np.log(phi_over_theta) + 1 - phi_over_theta)
    return flory_huggins(phi_over_w, w, components, i) - shape


def flory_free_volume(reduced_pure: Values, reduced_mixture: Values, c: float) -> Values:
    """3c ln[(ṽᵢ^⅓ − 1)/(ṽ^⅓ − 1)] − c (ṽᵢ/ṽ − 1)/(1 − ṽᵢ^−⅓), as Oishi and Prausnitz wrote it."""
    root_pure, root_mixture = np.cbrt(reduced_pure), np.cbrt(reduced_mixture)
    expansion = np.log((root_pure - 1) / (root_mixture - 1))
    return 3 * c * expansion - c * (reduced_pure / reduced_mixture - 1) / (1 - 1 / root_pure)
