"""The lattice fluid with its parameters from groups."""

from functools import lru_cache
from typing import Any

from polylib.components import Component, group
from polylib.components.caveats import warn
from polylib.components.quantities import Values, extremes
from polylib.datafiles import read_rows
from polylib.errors import InputError
from polylib.models.lattice import Chain
from polylib.models.panayiotou_vera import PanayiotouVera

TABLE_TEMPERATURES = (300.0, 400.0)  # K; values between and beyond lie on the straight line through these
FITTED_RANGE = (275.0, 450.0)  # K
CONSTANT = "a"  # the row of the volume that every molecule has besides its groups


class HighDanner(PanayiotouVera):
    """Panayiotou–Vera with εᵢⱼ = Σₖ Σₘ θₖ⁽ⁱ⁾ θₘ⁽ʲ⁾ √(eₖ eₘ) and vᵢ* = a + Σₖ νₖ Rₖ (the lecture).

    The double sum factorises, so εᵢⱼ is the geometric mean of εᵢᵢ and εⱼⱼ. The group values e (J/mol) and
    R (cm³/mol) depend on temperature. They are our refit to pure components, not High and Danner's table.

    >>> from polylib import Polymer, Solvent
    >>> hexane, _ = HighDanner(Solvent("hexane"), Polymer("PIB")).pure_parameters(323.15)
    >>> round(hexane.epsilon, -2)
    800.0
    """

    name = "high-danner"
    label = "High–Danner (our refit)"
    options = {"pressure": PanayiotouVera.options["pressure"]}

    def __init__(self, *components: Component, **parameters: Any) -> None:
        super().__init__(*components, **parameters)
        for each in components:
            if missing := sorted(each.groups.keys() - _table().keys()):
                raise InputError(
                    f"Our High–Danner refit has no group {' or '.join(missing)}, which {each.name} needs. "
                    "Use the model `recommended`."
                )

    def _chain(self, component: Component, T: Values) -> Chain:
        (low, high), (first, last) = extremes(T), FITTED_RANGE
        if low < first or high > last:
            warn(f"Our High–Danner refit is extrapolated beyond {first:.0f}–{last:.0f} K.")
        t = (T - TABLE_TEMPERATURES[0]) / (TABLE_TEMPERATURES[1] - TABLE_TEMPERATURES[0])
        at_cold, at_hot = (_group_sums(component, kelvin) for kelvin in TABLE_TEMPERATURES)
        root_epsilon, v_star = ((1 - t) * cold + t * hot for cold, hot in zip(at_cold, at_hot, strict=True))
        if min(extremes(root_epsilon)[0], extremes(v_star)[0]) <= 0:
            raise InputError(f"Our High–Danner refit gives {component.name} no positive energy and volume.")
        return Chain(root_epsilon**2, v_star, component.molar_mass)


def lattice_area(name: str) -> float:
    """UNIFAC's Q, except that the quaternary carbon takes that of CH.

    With UNIFAC's zero it could add no energy, and polyisobutylene would attract less than hexane. Any area
    from 0.01 to 0.5 predicts the pure substances equally well, since the fitted energy makes up for it.
    """
    return group("CH" if name == "C" else name).Q


@lru_cache(maxsize=256)
def _group_sums(component: Component, kelvin: float) -> tuple[float, float]:
    """√ε in √(J/mol) and v* in cm³/g, at one of the table's temperatures."""
    table, root_e, R = _table(), f"root_e_{kelvin:.0f}", f"R_{kelvin:.0f}"
    areas = {name: count * lattice_area(name) for name, count in component.groups.items()}
    energy = sum(area * float(table[name][root_e]) for name, area in areas.items())
    volume = sum(count * float(table[name][R]) for name, count in component.groups.items())
    v_star = volume / component.unit_mass + float(table[CONSTANT][R]) / component.molar_mass
    return energy / sum(areas.values()), v_star


def _table() -> dict[str, dict[str, str]]:
    return {row["group"]: row for row in read_rows("fitted/high_danner_groups")}
