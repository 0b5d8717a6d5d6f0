"""From a solvent's partial pressure to its activity, with the vapour ideal or real."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from polylib.components.caveats import warn
from polylib.components.quantities import GAS_CONSTANT, Array, Values, as_values
from polylib.components.solvents.solvent import Solvent
from polylib.components.solvents.tables import constant
from polylib.errors import InputError

NOTABLE_ERROR = 0.03  # of p/p°: good vapour pressures differ among themselves by less
NEARLY_IDEAL = 3e4  # Pa: with p° below this, even hexadecane's error is less
TRACE = 1e-6  # Pa, which stands for no pressure at all in the equation of state
M3_PER_CM3 = 1e-6
IDEAL = "The vapour is taken as ideal, which puts the activity off by"


def activity_from_pressure(
    solvent: Solvent | Sequence[Solvent],
    pressure: ArrayLike,
    T: ArrayLike,
    *,
    real_gas: bool = False,
    saturation: ArrayLike = np.nan,
) -> Values:
    """The activity of `solvent` at its partial `pressure` in Pa and `T` in K, which broadcast.

    It is p/p°, with a warning where that is over 3 % from the truth. With `real_gas` it is the ratio of
    fugacities φ p / (φ° p° exp[v (P − p°)/RT]), with Peng and Robinson's φ, the liquid's molar volume v
    and the total pressure P. For a mixed vapour give a list of solvents, and one pressure for each on the
    last axis; its kᵢⱼ are zero. `saturation` in Pa replaces our p° wherever it is not NaN.

    >>> round(activity_from_pressure(Solvent("propylene"), 20e5, 343.15, real_gas=True), 2)  # p/p° is 0.65
    0.77
    """
    solvents = [solvent] if isinstance(solvent, Solvent) else list(solvent)
    p, stated = np.asarray(as_values(pressure, "pressure")), np.asarray(as_values(saturation, "saturation"))
    if isinstance(solvent, Solvent):
        p, stated = p[..., None], stated[..., None]
    if p.shape[-1:] != (len(solvents),) or not np.all(np.isfinite(p) & (p >= 0)) or np.any(stated <= 0):
        raise InputError("Give one partial pressure of zero or more for each solvent, and a p° above zero.")
    p, stated, kelvin = np.broadcast_arrays(p, stated, np.expand_dims(as_values(T, "temperature"), -1))
    kelvin, saturated = kelvin[..., 0], stated.copy()
    for i, each in enumerate(solvents):
        if (absent := np.isnan(stated[..., i])).any():
            saturated[..., i][absent] = each.vapour_pressure(kelvin[absent])
        if each.has_groups and {"COOH", "HCOOH"} & set(each.groups):
            warn(f"The vapour of {each.name} forms dimers, so its pressure gives only a rough activity.")
    activity = p / saturated
    if real_gas:
        for point in np.ndindex(kelvin.shape):
            activity[point] *= _real_gas_factor(solvents, p[point], saturated[point], float(kelvin[point]))
    elif np.any(saturated > NEARLY_IDEAL):
        distance = abs(saturated - p.sum(axis=-1, keepdims=True)).max(axis=-1)  # the error grows with it
        worst = np.unravel_index(distance.argmax(), distance.shape)
        try:
            error = abs(1 / _real_gas_factor(solvents, p[worst], saturated[worst], float(kelvin[worst])) - 1)
            if error.max() > NOTABLE_ERROR:
                warn(f"{IDEAL} up to {100 * error.max():.0f} %. --real-gas (real_gas=True) corrects that.")
        except InputError as why_unknown:
            warn(f"{IDEAL} some per cent for each bar of p°. {why_unknown}")
    return as_values(activity[..., 0], "activity") if isinstance(solvent, Solvent) else activity


def _real_gas_factor(solvents: list[Solvent], p: Array, saturated: Array, T: float) -> Array:
    """aᵢ over pᵢ/p°ᵢ, at one point."""
    in_vapour = _fugacity_coefficients(solvents, p, T)
    at_saturation = [_fugacity_coefficients([each], saturated[[i]], T)[0] for i, each in enumerate(solvents)]
    volumes = np.array([M3_PER_CM3 * each.molar_mass * each.specific_volume(T) for each in solvents])
    poynting = np.exp(volumes * (p.sum() - saturated) / (GAS_CONSTANT * T))
    return in_vapour / (np.array(at_saturation) * poynting)


def _fugacity_coefficients(solvents: list[Solvent], p: Array, T: float) -> Array:
    from thermo import PRMIX

    names, p = " + ".join(each.name for each in solvents), np.maximum(p, TRACE)
    Tc, Pc, omega = ([s.cas and constant(key, s.cas) for s in solvents] for key in ("Tc", "Pc", "omega"))
    if None in (*Tc, *Pc, *omega):
        raise InputError(f"A real vapour needs critical constants, which are not on record for {names}.")
    vapour = PRMIX(Tcs=Tc, Pcs=Pc, omegas=omega, zs=(p / p.sum()).tolist(), T=T, P=float(p.sum()))
    if "g" not in vapour.phase:
        raise InputError(f"Peng–Robinson has no vapour of {names} at {p.sum():.4g} Pa and {T:g} K.")
    return np.array(vapour.phis_g)
