"""Fits what each UNIFAC group adds to a liquid's molar volume at 20 °C, for solvents with none measured.

Run: python scripts/refit_solvent_volumes.py
"""

import numpy as np
import pandas as pd
from chemicals.identifiers import get_pubchem_db
from thermo.unifac import UNIFAC_group_assignment_DDBST

from polylib.components.groups import all_groups
from polylib.components.quantities import T_20C
from polylib.components.solvents import tables as solvent_tables
from polylib.components.solvents.volumes import TYPICAL_TC, increments, rackett
from polylib.datafiles import DATA

FEWEST = 5  # liquids that must hold a group for it to be fitted
NEAR_ROOM = 7.0  # K
SOURCE = "our fit to the CRC Handbook's densities in chemicals: python scripts/refit_solvent_volumes.py"


def liquids() -> pd.DataFrame:
    """Each measured liquid's counts, over its molar volume at 20 °C in cm³/mol."""
    rows = []
    for cas, measured in solvent_tables.handbook_densities().items():
        counts = UNIFAC_group_assignment_DDBST(cas, "UNIFAC")
        if counts and not measured.doubt and abs(measured.T - T_20C) < NEAR_ROOM:
            entry = get_pubchem_db().search_CAS(cas)
            groups = {all_groups()[number].name: count for number, count in counts.items()}
            volume = (
                entry.MW / measured.density * rackett(TYPICAL_TC, T_20C) / rackett(TYPICAL_TC, measured.T)
            )
            rows.append({name: count / volume for name, count in increments(groups, entry.smiles).items()})
    return pd.DataFrame(rows).fillna(0)


def refit() -> tuple[pd.DataFrame, np.ndarray]:
    """The volumes that minimise the relative errors, and each liquid's error when it is left out."""
    rows = liquids()
    while (rare := (rows != 0).sum() < FEWEST).any():
        rows = rows.loc[(rows.loc[:, rare] == 0).all(axis=1), ~rare]
    inverse = np.linalg.pinv(rows)
    volumes = inverse.sum(axis=1)
    leverage = np.einsum("ij,ji->i", rows, inverse)
    left_out = (rows.to_numpy() @ volumes - 1) / (1 - leverage)
    table = pd.DataFrame({"volume_cm3_mol": volumes.round(2), "liquids": (rows != 0).sum(), "source": SOURCE})
    return table.sort_index().rename_axis("group"), left_out


if __name__ == "__main__":
    table, errors = refit()
    table.to_csv(DATA / "fitted" / "solvent_volumes.csv", lineterminator="\n")
    half, nine_tenths = 100 * np.quantile(np.abs(errors), [0.5, 0.9])
    print(f"Of {errors.size} liquids left out, half are within {half:.1f} %, 9 in 10 {nine_tenths:.1f} %.")
