"""Recounts data/fitted/solubility_record.csv from the public Ω∞ set, which it downloads.

Run: python scripts/refit_solubility_record.py [FOLDER]

Each pair that was measured in a melt counts once, at its median temperature. Its Ω∞ is reduced to Flory's χ,
which makes it a good solvent, a poor one or neither. The prediction is the recommended model's, for an
infinite chain. The handbook's χ of dilute solutions are a second, much smaller test, which is only printed.
"""

import math
import sys
import warnings
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from statistics import median, median_low

import pandas as pd

from polylib import InputError, PolylibWarning, Polymer, Solvent, models
from polylib.components.quantities import ZERO_CELSIUS
from polylib.datafiles import DATA, read_rows
from polylib.measurements.sources.selection import KEPT, infinite_dilution_rows
from polylib.models.band import why_no_band
from polylib.models.solubility import GOOD_CHI, POOR_CHI

SOURCE = "our count in the set of Sanchez Medina and others: python scripts/refit_solubility_record.py"


def flory_chi(solvent: Solvent, polymer: Polymer, T: float, omega: float) -> float:
    athermal = models.FloryHugginsVolume(solvent, polymer, chi=0.0)
    return math.log(omega) - athermal.ln_omega(0.0, T)


def measured_pairs() -> Iterator[dict[str, object]]:
    rows = infinite_dilution_rows()
    for _, pair in rows[(rows["fate"] == KEPT) & ~rows["glass"]].groupby("system"):
        T = median_low(pair["T_K"])
        there = pair[pair["T_K"] == T]
        with suppress(InputError):  # a pair that the model refuses has no prediction to score
            chi = median(map(flory_chi, there["solvent"], there["polymer"], there["T_K"], there["omega"]))
            model = models.Recommended(there["solvent"].iloc[0], Polymer(there["polymer_name"].iloc[0]))
            if why_no_band(model.components, 0):
                continue  # such a pair is given no reliability
            prediction = models.miscibility(model, T)
            yield {"prediction": prediction, "pairs": 1, "good": chi <= GOOD_CHI, "poor": chi >= POOR_CHI}


def dilute_solutions() -> Iterator[dict[str, object]]:
    for row in read_rows("constants/dilute_solutions"):
        model = models.Recommended(Solvent(row["solvent"]), Polymer(row["polymer"]))
        prediction = models.miscibility(model, float(row["t_C"]) + ZERO_CELSIUS)
        yield {"solvent": row["solvent"], "polymer": row["polymer"], "prediction": prediction}


def main(folder: Path) -> None:
    warnings.simplefilter("ignore", PolylibWarning)
    record = pd.DataFrame(measured_pairs()).groupby("prediction").sum()
    record.assign(source=SOURCE).to_csv(folder / "solubility_record.csv", lineterminator="\n")
    dilute = pd.DataFrame(dilute_solutions())
    print(record, "Known to dissolve:", dilute.to_string(index=False), sep="\n\n")


if __name__ == "__main__":
    main(Path(sys.argv[1]) if len(sys.argv) > 1 else DATA / "fitted")
