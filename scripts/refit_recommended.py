"""Refits data/fitted/recommended_band.csv to the public Ω∞ set, which it downloads. It reads no isotherm.

Run: python scripts/refit_recommended.py [FOLDER]

Each half-width is the |Δ ln Ω∞| that 80 % of the rows of its class stay within, with every system given the
same weight. The file also records which chemistry, sizes and temperatures the set holds.
"""

import math
import sys
import warnings
from collections.abc import Iterator
from pathlib import Path

import pandas as pd

from polylib import PolylibWarning
from polylib.datafiles import DATA
from polylib.measurements.scoring.benchmark import doubts, ln_errors, system_quantile
from polylib.measurements.sources.selection import KEPT, infinite_dilution_rows
from polylib.models import band

SOURCE = "our fit to the set of Sanchez Medina, Kunchapu and Sundmacher: python scripts/refit_recommended.py"

Entry = tuple[str, str, float]


def half_widths(rows: pd.DataFrame) -> Iterator[Entry]:
    causes = doubts(rows)
    classes = {band.ORDINARY: ~causes.any(axis=1), **causes}
    widths = {
        name: system_quantile(rows["error"][within], rows["system"], band.COVERAGE)
        for name, within in classes.items()
    }
    for name, width in widths.items():
        yield "half-width", name, round(max(width, widths[band.ORDINARY]), 2)
    for name, within in classes.items():
        yield "systems behind the half-width", name, rows["system"][within].nunique()


def extent(rows: pd.DataFrame) -> Iterator[Entry]:
    yield "limit", "heaviest solvent", math.ceil(max(each.molar_mass for each in rows["solvent"]))
    yield "limit", "shortest chain", math.floor(min(each.molar_mass for each in rows["polymer"]))
    yield "limit", "coldest", round(rows["T_K"].min())
    yield "limit", "hottest", round(rows["T_K"].max())
    for role in ("solvent", "polymer"):
        groups = rows.drop_duplicates("system")[role].map(band.main_groups).explode()
        for name, systems in groups.value_counts().sort_index().items():
            yield f"systems with the {role} group", name, systems


def main(folder: Path) -> None:
    warnings.simplefilter("ignore", PolylibWarning)
    rows = infinite_dilution_rows()
    rows = rows[rows["fate"] == KEPT]
    rows = rows.assign(error=ln_errors(rows, ["recommended"])["recommended"].abs()).dropna(subset="error")
    table = pd.DataFrame([*half_widths(rows), *extent(rows)], columns=["kind", "name", "value"])
    table.assign(source=SOURCE).to_csv(
        folder / "recommended_band.csv", index=False, float_format="%g", lineterminator="\n"
    )
    print(table.to_string(index=False))


if __name__ == "__main__":
    main(Path(sys.argv[1]) if len(sys.argv) > 1 else DATA / "fitted")
