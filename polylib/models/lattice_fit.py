"""Lattice-fluid parameters of a pure substance, fitted at each temperature asked for.

Two parameters meet two conditions exactly. The volume ties v* to ρ and the equation of state then gives ε,
which leaves one equation in ρ.
"""

from collections.abc import Callable

import numpy as np

from polylib.components import Component, Polymer, Solvent
from polylib.components.correlation import few_temperatures
from polylib.components.quantities import Values
from polylib.errors import InputError
from polylib.models.lattice import Chain
from polylib.models.roots import bracketed_root

COMPRESSION = 1e7  # Pa: a polymer is fitted near the low pressures at which its solutions are used


def fitted_chain(component: Component, T: Values) -> Chain:
    """ε and v*: a solvent's from density and vapour pressure, a polymer's from volumes at 0 and 10 MPa."""
    if not isinstance(T, float):
        if not T.size:
            return Chain(T, T, component.molar_mass)
        nodes = few_temperatures(T)
        chain = _fit(component, nodes)
        return Chain(np.interp(T, nodes, chain.epsilon), np.interp(T, nodes, chain.v_star), chain.molar_mass)
    chain = _fit(component, T)
    return Chain(float(chain.epsilon), float(chain.v_star), chain.molar_mass)


def _fit(component: Component, T: Values) -> Chain:
    volume = component.specific_volume(T)
    if isinstance(component, Solvent):
        P = component.vapour_pressure(T)

        def mismatch(chain: Chain, rho: Values) -> Values:
            fluid = chain.fluid(T)
            return fluid.chemical_potential(rho) - fluid.chemical_potential(fluid.vapour(P, or_densest=True))

        return _solve(component, T, volume, P, mismatch, 0.4)
    if not (isinstance(component, Polymer) and component.has_pvt):
        remedy = "high-danner, which works from groups" if component.has_groups else "Flory–Huggins with a χ"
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
