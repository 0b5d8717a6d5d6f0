"""From a solvent's partial pressure to its activity, with the vapour ideal or real."""

import math
from collections.abc import Sequence
from contextlib import suppress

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


def activity_from_pressure(
    solvent: Solvent | Sequence[Solvent],
    pressure: ArrayLike,
    T: ArrayLike,
    *,
    real_gas: bool = False,
    saturation: ArrayLike | None = None,
) -> Values:
    """The activity of `solvent` at its partial `pressure` in Pa and `T` in K, which broadcast.

    It is p/p°, with a warning where that is over 3 % from the truth. With `real_gas` it is the ratio of
    fugacities φ p / (φ° p° exp[v (P − p°)/RT]), with Peng and Robinson's φ, the liquid's molar volume v
    and the total pressure P. For a mixed vapour give a list of solvents, and one pressure for each on the
    last axis; its kᵢⱼ are zero. `saturation` in Pa replaces our p° wherever it is not NaN.

    >>> round(activity_from_pressure(Solvent("propylene"), 20e5, 343.15, real_gas=True), 2)  # p/p° is 0.65
    0.77
    """
    mixed = not isinstance(solvent, Solvent)
    solvents = [solvent] if isinstance(solvent, Solvent) else list(solvent)
    p = np.asarray(as_values(pressure, "pressure"))
    stated = np.asarray(math.nan if saturation is None else as_values(saturation, "saturation pressure"))
    if not mixed:
        p, stated = p[..., None], stated[..., None]
    if p.shape[-1:] != (len(solvents),) or not np.all(np.isfinite(p) & (p >= 0)) or np.any(stated <= 0):
        raise InputError("Give one partial pressure of zero or more for each solvent, and a p° above zero.")
    p, stated, kelvin = np.broadcast_arrays(p, stated, np.expand_dims(as_values(T, "temperature"), -1))
    kelvin, saturated = kelvin[..., 0], stated.copy()
    for i, each in enumerate(solvents):
        if (absent := np.isnan(stated[..., i])).any():
            saturated[..., i][absent] = each.vapour_pressure(kelvin[absent])
        with suppress(InputError):  # that it has no groups
            if {"COOH", "HCOOH"} & set(each.groups):
                warn(f"The vapour of {each.name} forms dimers, so its pressure gives only a rough activity.")
    activity = p / saturated
    if real_gas:
        for point in np.ndindex(kelvin.shape):
            activity[point] *= _real_gas_factor(solvents, p[point], saturated[point], float(kelvin[point]))
    elif np.any(saturated > NEARLY_IDEAL):
        # The error grows with the distance between the pressure and p°.
        distance = np.abs(saturated - p.sum(axis=-1, keepdims=True)).max(axis=-1)
        worst = np.unravel_index(np.argmax(distance), distance.shape)
        _warn_of_ideal_vapour(solvents, p[worst], saturated[worst], float(kelvin[worst]))
    return activity if mixed else as_values(activity[..., 0], "activity")


def _warn_of_ideal_vapour(solvents: list[Solvent], p: Array, saturated: Array, T: float) -> None:
    try:
        errors = 1 / _real_gas_factor(solvents, p, saturated, T) - 1
    except InputError as error:
        warn(f"The vapour is taken as ideal, which may be some per cent off per bar of p°. {error}")
        return
    i = int(np.argmax(np.abs(errors)))
    if abs(errors[i]) > NOTABLE_ERROR:
        warn(
            f"The vapour is taken as ideal, which makes the activity of {solvents[i].name} up to "
            f"{100 * abs(errors[i]):.0f} % too {'low' if errors[i] < 0 else 'high'}. "
            "--real-gas (real_gas=True in Python) corrects it."
        )


def _real_gas_factor(solvents: list[Solvent], p: Array, saturated: Array, T: float) -> Array:
    """aᵢ over pᵢ/p°ᵢ, at one point."""
    in_vapour = _fugacity_coefficients(solvents, p, T)
    at_saturation = [_fugacity_coefficients([each], saturated[[i]], T)[0] for i, each in enumerate(solvents)]
    volumes = np.array([M3_PER_CM3 * each.molar_mass * each.specific_volume(T) for each in solvents])
    poynting = np.exp(volumes * (p.sum() - saturated) / (GAS_CONSTANT * T))
    return in_vapour / (np.array(at_saturation) * poynting)


def _fugacity_coefficients(solvents: list[Solvent], p: Array, T: float) -> Array:
    from thermo import PRMIX

    p = np.maximum(p, TRACE)
    constants = [
        [each.cas and constant(symbol, each.cas) for each in solvents] for symbol in ("Tc", "Pc", "omega")
    ]
    names, total = " + ".join(each.name for each in solvents), float(p.sum())
    if any(None in each for each in constants):
        raise InputError(f"A real vapour needs critical constants, which are not on record for {names}.")
    Tcs, Pcs, omegas = constants
    vapour = PRMIX(Tcs=Tcs, Pcs=Pcs, omegas=omegas, zs=(p / total).tolist(), T=T, P=total)
    if "g" not in vapour.phase:
        raise InputError(f"Peng–Robinson has no vapour of {names} at {total:.4g} Pa and {T:g} K.")
    return np.array(vapour.phis_g)
