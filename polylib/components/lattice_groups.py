"""Our refit of the High–Danner group table. It is not the published one."""

from functools import cache

from polylib.components.component import Component
from polylib.components.groups import group
from polylib.components.quantities import Values
from polylib.datafiles import read_rows

TABLE_TEMPERATURES = (300.0, 400.0)  # K; values between and beyond lie on the straight line through these
FITTED_RANGE = (275.0, 450.0)  # K
CONSTANT = "a"  # the row of the volume that every molecule has besides its groups


@cache
def lattice_groups() -> dict[str, dict[str, str]]:
    """The table's rows, by group."""
    return {row["group"]: row for row in read_rows("fitted/high_danner_groups")}


def lattice_area(name: str) -> float:
    """UNIFAC's Q, except that the quaternary carbon takes that of CH.

    With UNIFAC's zero it could add no energy, and polyisobutylene would attract less than hexane. Any area
    from 0.01 to 0.5 predicts the pure substances equally well, since the fitted energy makes up for it.
    """
    return group("CH" if name == "C" else name).Q


def group_sums(component: Component, T: Values) -> tuple[Values, Values]:
    """A component's √ε in √(J/mol) and v* in cm³/g at `T` in K, from its groups."""
    cold, hot = (_sums_at(component, kelvin) for kelvin in TABLE_TEMPERATURES)
    t = (T - TABLE_TEMPERATURES[0]) / (TABLE_TEMPERATURES[1] - TABLE_TEMPERATURES[0])
    return (1 - t) * cold[0] + t * hot[0], (1 - t) * cold[1] + t * hot[1]


def _sums_at(component: Component, kelvin: float) -> tuple[float, float]:
    table, root_e, R = lattice_groups(), f"root_e_{kelvin:.0f}", f"R_{kelvin:.0f}"
    areas = {name: count * lattice_area(name) for name, count in component.groups.items()}
    energy = sum(area * float(table[name][root_e]) for name, area in areas.items())
    volume = sum(count * float(table[name][R]) for name, count in component.groups.items())
    v_star = volume / component.unit_mass + float(table[CONSTANT][R]) / component.molar_mass
    return energy / sum(areas.values()), v_star
