"""Our refit of the High–Danner group table. It is not the published one."""

from functools import cache

from polylib.components.groups import group
from polylib.components.quantities import Values
from polylib.datafiles import read_rows

TABLE_TEMPERATURES = (300.0, 400.0)  # K; values between and beyond lie on the straight line through these
FITTED_RANGE = (275.0, 450.0)  # K
CONSTANT = "a"  # the row of the volume that every molecule has besides its groups


@cache
def lattice_group_names() -> frozenset[str]:
    """The groups that the table covers."""
    return frozenset(row["group"] for row in read_rows("fitted/high_danner_groups"))


def lattice_area(name: str) -> float:
    """UNIFAC's Q, except that the quaternary carbon takes that of CH.

    With UNIFAC's zero it could add no energy, and polyisobutylene would attract less than hexane. Any area
    from 0.01 to 0.5 predicts the pure substances equally well, since the fitted energy makes up for it.
    """
    return group("CH" if name == "C" else name).Q


def lattice_group(name: str, T: Values) -> tuple[Values, Values]:
    """A group's √e in √(J/mol) and its reference volume R in cm³/mol, at `T` in K."""
    row = next(row for row in read_rows("fitted/high_danner_groups") if row["group"] == name)
    low, high = TABLE_TEMPERATURES
    t = (T - low) / (high - low)
    root_e = (1 - t) * float(row["root_e_300"]) + t * float(row["root_e_400"])
    return root_e, (1 - t) * float(row["R_300"]) + t * float(row["R_400"])
