"""Refits data/fitted/measured_pairs.csv and calibrated_band.csv to the two public sets, which it downloads.

Run: python scripts/refit_calibrated.py [FOLDER], after scripts/refit_recommended.py.

Each publication's measurements of a pair in a melt give one straight line for Δχ against temperature, and one
for χ. The window and the half-widths come from predicting each publication from the others alone.
"""

import sys
import warnings
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd

from polylib import PolylibWarning
from polylib.components.quantities import ZERO_CELSIUS, Array
from polylib.datafiles import DATA
from polylib.measurements import infinite_dilution_rows, ln_errors, sorption_rows
from polylib.measurements.scoring.benchmark import samples, system_quantile
from polylib.models import band
from polylib.models.calibrated import END_GROUPS_MATTER, Series, weighted_mean
from polylib.models.recommended import polymer_share

SOURCE = "our fit: python scripts/refit_calibrated.py"
PAIR = ["polymer_in_full", "solvent_name", "cas", "chain"]

WINDOWS = (10, 25, 50, 75, 100)  # K
AS_GOOD = 1.01  # the narrowest window is taken whose error is within this factor of the least
SLOPE_DAMPING = 15.0  # K: temperatures with this standard deviation get half of their least-squares slope

# Steps of rounding: well below the scatter between laboratories, and too coarse to give a point back.
STEP_C, STEP_W1, STEP_CHI = 5, 0.05, 0.05
STEP_CHI_OF_FEW, FEW = 0.1, 2  # where a line has as many coefficients as there are points

Entry = tuple[str, str, float]


def measurements() -> pd.DataFrame:
    """The melts of both sets, with φ₂² and the Δχ and χ that each implies."""
    rows = pd.concat([infinite_dilution_rows(), sorption_rows()], ignore_index=True).query(
        "selection == 'kept' and not glass"
    )
    for solvent, polymer, part in samples(rows):
        w1, T = part["w1"].to_numpy(), part["T_K"].to_numpy()
        rows.loc[part.index, "phi2_squared"] = polymer_share((solvent, polymer), (w1, 1 - w1), T, 0) ** 2
    implied = -ln_errors(rows, ["recommended", "flory-huggins-volume"]).div(rows["phi2_squared"], axis=0)
    rows["shift"], rows["chi"] = implied["recommended"], implied["flory-huggins-volume"]
    rows["polymer_in_full"] = [each.full_name for each in rows["polymer"]]
    rows["cas"] = [each.cas for each in rows["solvent"]]
    rows["chain"] = ["short" if each.molar_mass < END_GROUPS_MATTER else "long" for each in rows["polymer"]]
    return rows.dropna(subset=["shift", "chi"])


def rounded(value: Array, step: float) -> Array:
    return np.round(value / step) * step + 0.0  # the sum turns −0 into 0


def fitted_series(points: pd.DataFrame) -> dict[str, float]:
    """One publication's lines for one pair, by least squares in ln a₁."""
    t, weights = points["T_K"].to_numpy() - ZERO_CELSIUS, points["phi2_squared"].to_numpy() ** 2
    middle, ends = np.average(t, weights=weights), rounded(np.array([t.min(), t.max()]), STEP_C)
    variance = np.average((t - middle) ** 2, weights=weights)
    row = {"t_C_cold": ends[0], "t_C_hot": ends[1]}
    row["w1_min"] = np.floor(points["w1"].min() / STEP_W1) * STEP_W1
    row["w1_max"] = np.ceil(points["w1"].max() / STEP_W1) * STEP_W1
    for name in ("shift", "chi"):
        y = points[name].to_numpy()
        slope = np.average((t - middle) * y, weights=weights) / (variance + SLOPE_DAMPING**2)
        line = np.average(y, weights=weights) + slope * (ends - middle)
        row[f"{name}_cold"], row[f"{name}_hot"] = rounded(line, STEP_CHI if len(y) > FEW else STEP_CHI_OF_FEW)
    return {**row, "points": len(points)}


def pair_table(melts: pd.DataFrame) -> pd.DataFrame:
    """A row for each pair and publication."""
    keys = [*PAIR, "publication"]
    return pd.DataFrame(
        dict(zip(keys, key, strict=True)) | fitted_series(own) for key, own in melts.groupby(keys)
    )


def from_the_others(rows: pd.DataFrame, table: pd.DataFrame, window: float) -> pd.DataFrame:
    """The rows that other publications reach, with those publications' number and Δχ."""
    known = {pair: list(map(Series.from_row, own.to_dict("records"))) for pair, own in table.groupby(PAIR)}
    count, shift = np.zeros(len(rows)), np.zeros(len(rows))
    temperatures = rows["T_K"].to_numpy()
    for (*pair, publication), places in rows.groupby([*PAIR, "publication"]).indices.items():
        others = [each for each in known.get(tuple(pair), []) if each.source != publication]
        count[places] = sum(each.weight(temperatures[places], window) > 0 for each in others)
        if (near := places[count[places] > 0]).size:
            shift[near] = weighted_mean(others, "shift", temperatures[near], window)
    return rows.assign(others=count, their_shift=shift, miss=(rows["shift"] - shift).abs())


def cases(rows: pd.DataFrame) -> pd.DataFrame:
    """Which rows stand behind each half-width."""
    far = rows["their_shift"].abs() > band.calibration("half-width")[band.ORDINARY]
    alone = rows["others"] == 1
    return pd.DataFrame({band.ONE: alone & ~far, band.SEVERAL: ~alone & ~far, band.CONTRADICTED: far})


def half_widths(rows: pd.DataFrame, case: pd.DataFrame) -> pd.Series:
    return pd.Series(
        {name: system_quantile(rows["miss"][case[name]], rows["system"], band.COVERAGE) for name in case}
    )


def coverage(rows: pd.DataFrame) -> float:
    """The share within the band, systems weighted alike, with widths fitted without each publication."""
    case, inside = cases(rows), pd.Series(np.nan, rows.index)
    for _, own in rows.groupby("publication"):
        widths = half_widths(rows.drop(own.index), case.drop(own.index))
        inside[own.index] = (own["miss"] <= case.loc[own.index] @ widths).astype(float)
    return inside.groupby(rows["system"]).mean().mean()


def band_entries(rows: pd.DataFrame, table: pd.DataFrame) -> Iterator[Entry]:
    trials = {window: from_the_others(rows, table, window) for window in WINDOWS}
    # Every window is scored on all the melts: a row that it does not reach keeps the recommended value.
    errors = {
        window: (trial["miss"] * trial["phi2_squared"]).groupby(rows["system"]).mean().mean()
        for window, trial in trials.items()
    }
    window = min(each for each in WINDOWS if errors[each] <= AS_GOOD * min(errors.values()))
    yield "limit", "window", window
    for each, error in errors.items():
        yield "mean error with the window", str(each), round(error, 3)

    reached = trials[window].query("others > 0 and family != 'water'")
    case = cases(reached)
    for name, h in half_widths(reached, case).items():
        yield "half-width", str(name), round(h, 2)
        yield "systems behind the half-width", str(name), reached["system"][case[name]].nunique()
    # Too few laboratories measured one pair with water, or as a glass, to show that its band can be narrower.
    for name in (band.WATER, band.GLASS):
        yield "half-width", name, band.calibration("half-width")[name]
    yield "coverage", "melts", round(coverage(reached), 2)


def main(folder: Path) -> None:
    warnings.simplefilter("ignore", PolylibWarning)
    rows = measurements()
    table = pair_table(rows)
    widths = pd.DataFrame(band_entries(rows, table), columns=["kind", "name", "value"])
    pairs = table.rename(columns={"polymer_in_full": "polymer", "solvent_name": "solvent"})
    for name, each in {"measured_pairs": pairs, "calibrated_band": widths}.items():
        each.assign(source=SOURCE).to_csv(
            folder / f"{name}.csv", index=False, float_format="%g", lineterminator="\n"
        )
    print(
        f"{len(table)} series of {table.groupby(PAIR[:2]).ngroups} pairs",
        widths.to_string(index=False),
        sep="\n",
    )


if __name__ == "__main__":
    main(Path(sys.argv[1]) if len(sys.argv) > 1 else DATA / "fitted")
