"""The public set of activity coefficients at infinite dilution."""

import pandas as pd

from polylib.measurements.sources.download import fetch

INFINITE_DILUTION_FILES = ("IDACs_polymers.csv", "Solvents.csv")


def infinite_dilution_set() -> pd.DataFrame:
    """Every row of the compilation of Sanchez Medina, Kunchapu and Sundmacher (2023), none left out.

    `omega` is the compilers' reduction of the retention volume where they give one, else the reported Ω∞.
    `reference` is their number for the original publication.
    """
    rows, solvents = (pd.read_csv(fetch(name)) for name in INFINITE_DILUTION_FILES)
    keys = solvents.drop_duplicates("Solvent").set_index("Solvent")["InChiKey"]
    return pd.DataFrame(
        {
            "polymer": rows["Solute"],
            "solvent": rows["Solvent"],
            "inchi_key": rows["Solvent"].map(keys),
            "Mn": rows["MN"],
            "Mw": rows["MW"],
            "Mv": rows["MV"],
            "Tg_K": rows["Tg (K)"],
            "T_K": rows["T (K)"],
            "omega": rows["calc_omega_inf"].fillna(rows["omega_inf"]),
            "retention_cm3_per_g": rows["Vg (cm3/g)"],
            "reference": rows["Ref"],
        }
    )
