"""What a result can physically be, and when a model's assumptions fit its components."""

from collections.abc import Sequence

import numpy as np

from polylib.components import Component
from polylib.components.groups import Group, group
from polylib.components.quantities import Array
from polylib.errors import InputError, PolylibWarning

# The limits of ln Ω for the smallest molecule. UNIFAC gives water in polyethylene about 9.
LEAST_LN_OMEGA, MOST_LN_OMEGA = -5.0, 15.0
# Each g/mol widens them by this. UNIFAC gives 0.08 for moving a paraffin chain into water.
LN_OMEGA_PER_MOLAR_MASS = 0.1
# Components are alike if no more than this share of their surfaces is of different main groups.
ALIKE_WITHIN = 0.1


class NoEnergiesWarning(PolylibWarning):
    """A model that knows only the sizes of molecules was used for unlike ones."""

    # It names no component, so that a notebook which uses these models on purpose shows it once.
    MESSAGE = (
        "Elbro's free-volume term, and Flory–Huggins with χ = 0, assume no energy of mixing. Between unlike "
        "components that can be far off: for a prediction, use the model `recommended` or give a χ."
    )


def refuse_impossible(model: str, components: Sequence[Component], i: int, low: float, high: float) -> None:
    """Raises unless a solvent of the size of component `i` can have a ln Ω from `low` to `high`."""
    widening = LN_OMEGA_PER_MOLAR_MASS * components[i].molar_mass
    least, most = LEAST_LN_OMEGA - widening, MOST_LN_OMEGA + widening
    if low < least or high > most:
        others = " and ".join(each.name for j, each in enumerate(components) if j != i)
        raise InputError(
            f"{model} gives {components[i].name} in {others} ln Ω = {low if low < least else high:.3g}, "
            f"and a molecule of that size can only have {least:.0f} to {most:.0f}. The model fails "
            "for this system, or a density or a group that was given is wrong."
        )


def area_shares(components: Sequence[Component]) -> tuple[list[Group], Array]:
    """One group for each main group present, and at [i, k] the share of component i's area of kind k."""
    kinds = {group(name).main_number: group(name) for each in components for name in each.groups}
    areas = np.zeros((len(components), len(kinds)))
    for i, each in enumerate(components):
        for name, count in each.groups.items():
            areas[i, list(kinds).index(group(name).main_number)] += count * group(name).Q
    return list(kinds.values()), areas / areas.sum(axis=1, keepdims=True)


def are_alike(components: Sequence[Component]) -> bool:
    """Whether all have nearly the same surface, as hexane and polyethylene do."""
    try:
        _, shares = area_shares(components)
    except InputError:  # one has no groups, so nothing shows that they are alike
        return False
    in_common = shares.min(axis=0).sum()
    return bool(in_common >= 1 - ALIKE_WITHIN)
