"""Lattice-fluid parameters of a pure substance, fitted at each temperature asked for.

Two parameters meet two conditions exactly. The volume ties v* to ρ and the equation of state then gives ε,
which leaves one equation in ρ.
"""

from collections.abc import Callable
from weakref import WeakKeyDictionary

import numpy as np

from polylib.components import Component, Polymer, Solvent
from polylib.components.correlation import few_temperatures
from polylib.components.quantities import Array, Values
from polylib.errors import InputError
from polylib.models.lattice import Chain
from polylib.models.roots import bracketed_root

COMPRESSION = 1e7  # Pa: a polymer is fitted near the low pressures at which its solutions are used
MOST_REMEMBERED = 10_000  # temperatures for one substance

_FITS: WeakKeyDictionary[Component, dict[float, list[float]]] = WeakKeyDictionary()


def fitted_chain(component: Component, T: Values) -> Chain:
    """ε and v*: a solvent's from density and vapour pressure, a polymer's from volumes at 0 and 10 MPa."""
    if not np.size(T):
        return Chain(T, T, component.molar_mass)
    nodes = few_temperatures(np.atleast_1d(T))
    epsilon, v_star = (np.interp(T, nodes, values) for values in _remembered_fit(component, nodes))
    if isinstance(T, float):
        return Chain(float(epsilon), float(v_star), component.molar_mass)
    return Chain(epsilon, v_star, component.molar_mass)


def _remembered_fit(component: Component, T: Array) -> Array:
    """A row of ε and one of v*. A fit takes milliseconds, and every model of the substance needs the same."""
    known = _FITS.setdefault(component, {})
    if len(known) > MOST_REMEMBERED:
        known = _FITS[component] = {}
    if new := [each for each in T.tolist() if each not in known]:
        chain = _fit(component, np.array(new))
        known.update(zip(new, np.column_stack([chain.epsilon, chain.v_star]).tolist(), strict=True))
    return np.array([known[each] for each in T.tolist()]).T


def _fit(component: Component, T: Values) -> Chain:
    volume = component.specific_volume(T)
    if isinstance(component, Solvent):
        P = component.vapour_pressure(T)

        def mismatch(chain: Chain, rho: Values) -> Values:
            fluid = chain.fluid(T)
            return fluid.chemical_potential(rho) - fluid.chemical_potential(fluid.vapour(P, or_densest=True))

        return _solve(component, T, volume, P, mismatch, 0.4)
    assert isinstance(component, Polymer)
    if not component.has_pvt:
        remedy = "the model `recommended`" if component.has_groups else "Flory–Huggins with a χ"
        raise InputError(
            f"The lattice-fluid fit needs the volume of {component.name} against pressure, and it has only a "
            f"density. Use {remedy}."
        )
    compression = volume / component.specific_volume(T, COMPRESSION)

    def excess_pressure(chain: Chain, rho: Values) -> Values:
        return chain.fluid(T).pressure(np.minimum(rho * compression, 1 - 1e-12)) / COMPRESSION - 1

    return _solve(component, T, volume, 0.0, excess_pressure, 0.5)


def _solve(
    component: Component,
    T: Values,
    volume: Values,
    P: Values,
    mismatch: Callable[[Chain, Values], Values],
    loosest: float,
) -> Chain:
    def chain_at(rho: Values) -> Chain:
        # The pressure is linear in ε.
        repulsive, unit = (Chain(e, rho * volume, component.molar_mass).fluid(T) for e in (0.0, 1000.0))
        epsilon = 1000 * (repulsive.pressure(rho) - P) / (repulsive.pressure(rho) - unit.pressure(rho))
        return Chain(epsilon, rho * volume, component.molar_mass)

    def equation(rho: Values) -> Values:
        return mismatch(chain_at(rho), rho)

    densest = 1 - 1e-6
    failed = ~(equation(loosest) * equation(densest) < 0)
    if np.any(failed):
        at = np.broadcast_to(T, np.shape(failed))[failed].flat[0]
        raise InputError(
            f"No lattice fluid matches {component.name} at {at:g} K, which is too near its critical point."
        )
    return chain_at(bracketed_root(equation, loosest, densest))
