"""The lattice fluid with its parameters from groups."""

from collections.abc import Mapping
from typing import Any, ClassVar

from polylib.components import Component
from polylib.components.caveats import warn
from polylib.components.lattice_groups import FITTED_RANGE, group_sums, lattice_groups
from polylib.components.quantities import Values, extremes
from polylib.errors import InputError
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
    options: ClassVar[Mapping[str, str]] = {"pressure": PanayiotouVera.options["pressure"]}

    def __init__(self, *components: Component, **parameters: Any) -> None:
        super().__init__(*components, **parameters)
        if "polymer_fit" in parameters:
            raise InputError(f"{self.name} takes a polymer's ε from its groups, so it has no polymer_fit.")
        for each in components:
            if missing := sorted(each.groups.keys() - lattice_groups().keys()):
                raise InputError(
                    f"Our High–Danner refit has no group {' or '.join(missing)}, which {each.name} needs. "
                    "Use the model `recommended`."
                )

    def _chain(self, component: Component, T: Values) -> Chain:
        (low, high), (first, last) = extremes(T), FITTED_RANGE
        if low < first or high > last:
            warn(f"Our High–Danner refit is extrapolated beyond {first:.0f}–{last:.0f} K.")
        root_epsilon, v_star = group_sums(component, T)
        if min(extremes(root_epsilon)[0], extremes(v_star)[0]) <= 0:
            raise InputError(f"Our High–Danner refit gives {component.name} no positive energy and volume.")
        return Chain(root_epsilon**2, v_star, component.molar_mass)
