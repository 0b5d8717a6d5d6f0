"""Refits data/fitted/pair_curves.csv to public vapour–liquid equilibria, which it downloads.

Run: python scripts/refit_pair_curves.py [FOLDER]

This is Barker's method with an ideal vapour: P = Σ xᵢ γᵢ Pᵢˢᵃᵗ, fitted to the total pressures. A vapour
pressure correlation is good to about 1 %, which is more than the whole non-ideality of some of these
pairs, so each vapour pressure may shift by about that much.
"""

import sys
import warnings
from pathlib import Path

import numpy as np
import pandas as pd
from scipy.optimize import least_squares

from polylib import PolylibWarning, Solvent
from polylib.datafiles import DATA
from polylib.measurements import PairCurve, pair_points

SETS = {
    1552: ("pentane", "hexane"),
    3366: ("hexane", "octane"),
    3365: ("hexane", "hexadecane"),
    4535: ("cyclohexane", "heptane"),
    3718: ("cyclohexane", "tetradecane"),
    3719: ("cyclohexane", "hexadecane"),
    3735: ("cyclohexane", "cyclopentane"),
    4073: ("ethyl acetate", "benzene"),
    2739: ("carbon tetrachloride", "ethylbenzene"),
    3288: ("ethylbenzene", "toluene"),
    2066: ("toluene", "heptane"),
}
PRESSURE_SCATTER, VAPOUR_PRESSURE_ERROR = 0.002, 0.01  # relative
LEAST_PRESSURE = 10.0  # Pa: a heavy alkane's own pressure is below the gauge's resolution
SOURCE = (
    "our fit to the KDB set, as collected by Sanchez Medina and Sundmacher: "
    "python scripts/refit_pair_curves.py"
)


def refit(number: int, names: tuple[str, str]) -> tuple:
    points = pair_points(number).query("pressure_Pa > @LEAST_PRESSURE")
    T, P, x1 = points.to_numpy().T
    first, second = map(Solvent, names)
    pure = np.array([first.vapour_pressure(T), second.vapour_pressure(T)])

    def errors(unknowns: np.ndarray) -> np.ndarray:
        ln_gammas = PairCurve(first, second, T.mean(), *unknowns[:2]).ln_gammas(x1)
        return np.sum([x1, 1 - x1] * pure * np.exp(ln_gammas + unknowns[2:, None]), axis=0) / P - 1

    best = least_squares(
        lambda u: np.r_[errors(u) / PRESSURE_SCATTER, u[2:] / VAPOUR_PRESSURE_ERROR], np.zeros(4)
    )
    rms = 100 * np.sqrt(np.mean(errors(best.x) ** 2))
    return number, *names, round(T.mean(), 2), *best.x[:2].round(4), len(P), round(rms, 2), SOURCE


def main(folder: Path) -> None:
    warnings.simplefilter("ignore", PolylibWarning)
    header = ["set", "first", "second", "T_K", "A", "B", "points", "rms_percent", "source"]
    table = pd.DataFrame([refit(*entry) for entry in SETS.items()], columns=header)
    table.to_csv(folder / "pair_curves.csv", index=False, lineterminator="\n")
    print(table.drop(columns="source").to_string(index=False))


if __name__ == "__main__":
    main(Path(sys.argv[1]) if len(sys.argv) > 1 else DATA / "fitted")
