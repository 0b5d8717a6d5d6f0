"""Writes the UNIFAC groups of the common liquids that DDBST has none for, so that they need no RDKit.

Run: python scripts/refit_solvent_groups.py
"""

import csv
from collections.abc import Iterator
from contextlib import suppress

from chemicals.identifiers import ChemicalMetadataDB
from thermo.unifac import UNIFAC_group_assignment_DDBST

from polylib import InputError
from polylib.components.smiles import molecule_groups, stand_in_caveat
from polylib.components.solvents.tables import handbook_densities
from polylib.datafiles import DATA

SOURCE = "our fragmentation of the SMILES in chemicals: python scripts/refit_solvent_groups.py"


def rows() -> Iterator[list[str]]:
    """One for each of chemicals' common compounds that is a measured liquid and that UNIFAC can describe."""
    for _, entry in sorted(ChemicalMetadataDB(main_db=None).CAS_index.items()):
        if not UNIFAC_group_assignment_DDBST(entry.CASs, "UNIFAC") and entry.CASs in handbook_densities():
            with suppress(InputError):
                groups = " ".join(f"{name}:{n:g}" for name, n in molecule_groups(entry.smiles).items())
                yield [
                    entry.CASs,
                    " ".join(entry.common_name.split()),
                    groups,
                    stand_in_caveat(entry.smiles),
                    SOURCE,
                ]


if __name__ == "__main__":
    with (DATA / "constants" / "solvent_groups.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows(
            [["cas", "name", "groups", "caveat", "source"], *rows()]
        )
