"""Bondi's sizes of UNIFAC's groups.

UNIFAC's R and Q are Bondi's van der Waals volume and area in units of a standard segment, except for three
groups whose values were adjusted to phase equilibria instead: OH, COO and H2O. The area of the ring ether
group THF is larger than Bondi's too, and is not corrected here.
"""

from functools import cache

from polylib.components.groups import group
from polylib.datafiles import read_rows

SEGMENT_VOLUME = 15.17  # cm³/mol: Bondi's van der Waals volume of UNIFAC's standard segment
SEGMENT_AREA = 2.5e9  # cm²/mol: and its area

# Each of these larger groups is the adjusted one with a methyl, and has kept Bondi's size.
_WITH_METHYL = {"OH": "CH3OH", "COO": "CH3COO"}


@cache
def bondi_group(name: str) -> tuple[float, float]:
    """Bondi's volume in cm³/mol and area in cm²/mol of a UNIFAC group.

    >>> round(bondi_group("OH")[0], 2)
    8.04
    """
    if name == "H2O":
        water = next(row for row in read_rows("printed/pfennig/table_2") if row["fluid"] == "water")
        return float(water["V_Bondi_cm3_mol"]), 1e9 * float(water["A_Bondi_1e9_cm2_mol"])
    if name in _WITH_METHYL:
        whole, methyl = group(_WITH_METHYL[name]), group("CH3")
        return SEGMENT_VOLUME * (whole.R - methyl.R), SEGMENT_AREA * (whole.Q - methyl.Q)
    return SEGMENT_VOLUME * group(name).R, SEGMENT_AREA * group(name).Q
