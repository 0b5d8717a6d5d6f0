"""Refits data/fitted/k12_*.csv, the binary term of high-danner-k12, to the melts of the public Ω∞ set.

Run: python scripts/refit_k12.py [FOLDER]

At infinite dilution ln Ω is exactly linear in k₁₂, and so in the coefficients: the fit is a linear
regression. Every system weighs the same. It is repeated without each tenth of the systems and without each
polymer, for the cross-validation. No isotherm is read.

The three settings below were chosen on the Ω∞ set, before any isotherm was scored. Ridges from 0.1 to 10
and Huber limits from 0.1 to 0.3 change the cross-validated error by less than 0.01.
"""

import sys
from pathlib import Path

import numpy as np
import pandas as pd

from polylib.components import collected_warnings
from polylib.datafiles import DATA
from polylib.measurements import infinite_dilution_rows, ln_errors
from polylib.measurements.scoring.benchmark import samples
from polylib.measurements.sources.selection import KEPT
from polylib.models.high_danner_k12 import OFFSET, fits_without, k_terms

RIDGE = 1.0  # a coefficient α costs as much as missing one system by α in ln Ω∞; k₀ is free
HUBER = 0.2  # errors in ln Ω∞ beyond this count by their size, not by their square
LEAST_SYSTEMS = 2  # one system can always be matched, so it checks nothing
REWEIGHTINGS = 40
STEP = 0.01  # in k₁₂, for the slope
SOURCE = "our fit to the public Ω∞ set: python scripts/refit_k12.py"


def training_rows() -> tuple[pd.DataFrame, pd.DataFrame]:
    """The rows that High–Danner can predict, and the change in their ln Ω∞ for a unit of each coefficient."""
    rows = infinite_dilution_rows()
    rows = rows[(rows["selection"] == KEPT) & ~rows["glass"]]
    error, stepped = (ln_errors(rows, ["high-danner"], k12=k)["high-danner"] for k in (0.0, STEP))
    rows = rows.assign(error=error, slope=(stepped - error) / STEP).dropna(subset="slope")
    terms, labels = {}, {}
    for solvent, polymer, part in samples(rows):
        fits = fits_without(solvent, polymer)
        same_groups = f"{sorted(solvent.groups.items())} {fits['polymer']}"
        label = {"by system": fits["system"], "by polymer": fits["polymer"], "system": same_groups}
        terms |= dict.fromkeys(part.index, k_terms(solvent, polymer))
        labels |= dict.fromkeys(part.index, label)
    rows = rows[["error", "slope"]].join(pd.DataFrame.from_dict(labels, orient="index"))
    effects = pd.DataFrame.from_dict(terms, orient="index").loc[rows.index].fillna(0.0)
    return rows, effects[[OFFSET, *sorted(effects.columns.drop(OFFSET))]].mul(rows["slope"], axis=0)


def regress(rows: pd.DataFrame, effects: pd.DataFrame) -> pd.Series:
    """The coefficients that minimise Huber's loss with a ridge, by reweighted least squares."""
    X, wanted = effects.loc[rows.index].to_numpy(), -rows["error"].to_numpy()
    shares = 1 / rows.groupby("system")["error"].transform("size").to_numpy()
    penalty = RIDGE * np.diag(effects.columns != OFFSET)
    weights = shares
    for _ in range(REWEIGHTINGS):
        coefficients = np.linalg.solve((X.T * weights) @ X + penalty, X.T @ (weights * wanted))
        weights = shares * HUBER / np.maximum(HUBER, np.abs(X @ coefficients - wanted))
    return pd.Series(coefficients, effects.columns).round(5) + 0.0


def systems_with_pair(rows: pd.DataFrame, effects: pd.DataFrame) -> pd.Series:
    """How many systems determine each pair. One that also holds a rare pair says nothing of its others."""
    holds = effects.loc[rows.drop_duplicates("system").index] != 0
    while (spent := holds.loc[:, holds.sum() < LEAST_SYSTEMS].any(axis=1)).any():
        holds = holds[~spent]
    return holds.sum()


def main(folder: Path) -> None:
    with collected_warnings():
        rows, effects = training_rows()
    nothing = pd.Series("alpha", rows.index)
    splits = {"nothing": nothing, "system": rows["by system"], "polymer": rows["by polymer"]}
    fits, scores = {}, []
    for left_out, split in splits.items():
        errors, answered = rows["error"].copy(), pd.Series(True, rows.index)
        for name, held in rows.groupby(split):
            seen = rows if left_out == "nothing" else rows.drop(held.index)
            coefficients = regress(seen, effects)
            determined = systems_with_pair(seen, effects) >= LEAST_SYSTEMS
            fits[name] = coefficients.where(determined)
            errors[held.index] += effects.loc[held.index] @ coefficients
            answered[held.index] = (effects.loc[held.index, ~determined] == 0).all(axis=1)
        scores.append(
            {
                "left_out": left_out,
                "rows": len(rows),
                "answered": answered.sum(),
                "systems_answered": rows["system"][answered].nunique(),
                "error": errors[answered].abs().mean(),
                "error_of_high_danner": rows["error"][answered].abs().mean(),
                "error_if_none_refused": errors.abs().mean(),
            }
        )
    table = pd.DataFrame({"systems": systems_with_pair(rows, effects), **fits}).dropna(subset="alpha")
    table.assign(source=SOURCE).to_csv(folder / "k12_groups.csv", index_label="pair", lineterminator="\n")
    report = pd.DataFrame(scores).round(3)
    report.assign(source=SOURCE).to_csv(folder / "k12_errors.csv", index=False, lineterminator="\n")
    print(report.to_string(index=False))


if __name__ == "__main__":
    main(Path(sys.argv[1]) if len(sys.argv) > 1 else DATA / "fitted")
