"""The lattice fluid with its parameters from groups."""

import warnings
from typing import Any

from polylib.components import Component
from polylib.components.lattice_groups import (
    CONSTANT,
    FITTED_RANGE,
    lattice_area,
    lattice_group,
    lattice_group_names,
)
from polylib.components.quantities import Values, extremes
from polylib.errors import InputError, PolylibWarning
from polylib.models.lattice import Chain
from polylib.models.panayiotou_vera import PanayiotouVera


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

    def __init__(self, *components: Component, **parameters: Any) -> None:
        super().__init__(*components, **parameters)
        self._warned = False
        for each in components:
            if missing := sorted(set(each.groups) - lattice_group_names()):
                raise InputError(
                    f"Our High–Danner refit has no group {' or '.join(missing)}, which {each.name} needs. "
                    "Use the model `recommended`."
                )

    def _chain(self, component: Component, T: Values) -> Chain:
        (low, high), (first, last) = extremes(T), FITTED_RANGE
        if (low < first or high > last) and not self._warned:
            self._warned = True
            message = f"Our High–Danner refit is extrapolated beyond {first:.0f}–{last:.0f} K."
            warnings.warn(message, PolylibWarning, stacklevel=2)
        area = sum(count * lattice_area(name) for name, count in component.groups.items())
        root_epsilon, v_star = 0.0, lattice_group(CONSTANT, T)[1] / component.molar_mass
        for name, count in component.groups.items():
            root_e, R = lattice_group(name, T)
            root_epsilon = root_epsilon + count * lattice_area(name) / area * root_e
            v_star = v_star + count * R / component.unit_mass
        if min(extremes(root_epsilon)[0], extremes(v_star)[0]) <= 0:
            raise InputError(f"Our High–Danner refit gives {component.name} no positive energy and volume.")
        return Chain(root_epsilon**2, v_star, component.molar_mass)
