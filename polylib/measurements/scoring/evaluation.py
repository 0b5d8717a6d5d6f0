"""Models scored against isotherms: one row for each system, temperature and model."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import cache, partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

import polylib.measurements
from polylib.components.caveats import collected_warnings, warn
from polylib.measurements.isotherm import Isotherm, Measurements, refusals
from polylib.measurements.scoring import fitting
from polylib.models import Calibrated, HighDannerK12, Model, Recommended, measured_pair
from polylib.models.band import COVERAGE
from polylib.models.plausibility import NoEnergiesWarning
from polylib.models.registry import choose_models

COLUMNS = "solvent polymer T_K model points aad_percent bias_percent molar_mass fitted note branch remark"
NO_ENERGIES = "assumes no energy of mixing"
CALIBRATED = "The model was fitted to published measurements of this pair, which may include yours."
MOST_DECIDED = 5  # warnings of fits that one point decides
FEW = 20  # up to so many isotherms of a system, a mark stands only beside those that it concerns


def evaluate(
    measurements: str | Path | Measurements | Iterable[Isotherm],
    models: Sequence[str] | None = None,
    *,
    fit: bool = False,
    parameters: Mapping[str, Any] | None = None,
    trained: bool = False,
) -> pd.DataFrame:
    """Scores `models` (command-line names; by default the predictive ones) on a file or on isotherms.

    `aad_percent` is the mean absolute relative error in activity, and `bias_percent` the mean with its sign.
    Where a model cannot treat a system both are empty, and `note` says why. `parameters` go to the models
    that have them. With `fit`, the other free parameters are fitted to each isotherm and shown in `fitted`.
    `branch` tells sorption from desorption. `remark` has what else a score should be read with. Only
    `recommended` and the models that were named give warnings; the others' are in their remarks.

    Every isotherm gets a row for each model. With no `models`, `trained` adds those that we fitted to
    published data, as the command does: `high-danner-k12`, and `calibrated` only where it knows the pair.
    """
    if isinstance(measurements, str | Path):
        measurements = polylib.measurements.read_measurements(measurements)
    if not isinstance(measurements, Measurements):
        measurements = Measurements(list(measurements), [], [])
    kinds = choose_models(models, parameters or {}, fit=fit, trained=trained)
    if trained and not models:
        kinds[Calibrated] = {}
    systems = defaultdict(list)
    for each in measurements.isotherms:
        systems[id(each.solvent), id(each.polymer)].append(each)

    about, scores = [], [np.empty((0, 5), dtype=object)]
    for isotherms in systems.values():
        names, mass = (isotherms[0].solvent.name, isotherms[0].polymer.name), isotherms[0].polymer.molar_mass
        about += [(*names, mass, each.T, each.w1.size, each.branch) for each in isotherms]
        scores.append(_System(isotherms, kinds, fit, named=bool(models)).scores.reshape(-1, 5))
    for gap in measurements.skipped:
        about.append((gap.solvent, gap.polymer, gap.molar_mass, gap.T, gap.points, gap.branch))
        scores.append(np.array([_unscored(gap.reason)] * len(kinds), dtype=object))
    frame = pd.DataFrame(about, columns=["solvent", "polymer", "molar_mass", "T_K", "points", "branch"])
    frame = frame.merge(pd.Series([kind.name for kind in kinds], name="model"), how="cross")
    frame[["aad_percent", "bias_percent", "fitted", "note", "remark"]] = np.concatenate(scores)
    frame = frame[COLUMNS.split()].infer_objects()
    if fit:
        _warn_of_deciding_points(frame)
    unwanted = (frame["model"] == Calibrated.name) & frame["aad_percent"].isna() & (not models)
    return frame[~unwanted].reset_index(drop=True)


def prepared_model(
    kind: type[Model], given: Mapping[str, Any], isotherm: Isotherm, fit: bool
) -> tuple[Model, fitting.Fit | None]:
    """The model for this isotherm, fitted if asked and if it has parameters left to fit, and that fit."""
    model = kind(isotherm.solvent, isotherm.polymer, **given)
    if fit and (names := [name for name in fitting.free_parameters(kind) if name not in given]):
        result = fitting.fit(model, isotherm, names)
        return result.model, result
    return model, None


def _unscored(reason: object) -> tuple:
    return np.nan, np.nan, "", str(reason), ""


class _System:
    """One solvent and polymer. `scores[isotherm, model]` is the AAD, the bias, a fit, a note and a remark."""

    def __init__(self, isotherms: list[Isotherm], kinds: dict, fit: bool, named: bool) -> None:
        self.isotherms, self.kinds, self.fit, self.named = isotherms, kinds, fit, named
        self.sizes = np.array([each.w1.size for each in isotherms])
        self.starts = self.sizes.cumsum() - self.sizes
        self.w1, self.omega = np.concatenate([(each.w1, each.omega) for each in isotherms], axis=1)
        self.T = np.repeat([each.T for each in isotherms], self.sizes)
        self.scores = np.full((len(isotherms), len(kinds), 5), np.array(_unscored(""), dtype=object))
        self.warned: set[str] = set()  # what the answer warns of is no mark in the other models' rows
        for column, kind in sorted(enumerate(kinds), key=lambda pair: pair[1] is not Recommended):
            rows = np.arange(len(isotherms))
            if kind is Calibrated and not named:  # judged at the nearest whole kelvin
                near = cache(partial(measured_pair, isotherms[0].solvent, isotherms[0].polymer))
                rows = rows[[bool((pair := near(round(each.T))) and pair.applies) for each in isotherms]]
            for batch in rows[:, None] if fit and fitting.free_parameters(kind) else filter(len, [rows]):
                for row, error in refusals(partial(self._score, kind, column), batch):
                    self.scores[row, column] = _unscored(error)

    def _score(self, kind: type[Model], column: int, rows: np.ndarray) -> None:
        with collected_warnings() as said:
            model, result = prepared_model(kind, self.kinds[kind], self.isotherms[rows[0]], self.fit)
            aad, bias, bands = self._errors(model, rows)
        for each in said if self.named or self.kinds[kind] or kind is Recommended else ():
            self.warned.add(str(each))
            warn(str(each), type(each))
        unsaid = [str(w) for w in said if type(w) is not NoEnergiesWarning and str(w) not in self.warned]
        marks = [f"[caution] {text}" for text in unsaid]
        if isinstance(model, HighDannerK12 | Calibrated):
            marks.append(f"[trained] {model.training() if isinstance(model, HighDannerK12) else CALIBRATED}")
        fitted, caveat = (result.summary, result.caveat) if result else ("", "")
        energies = NO_ENERGIES if NoEnergiesWarning in map(type, said) else ""
        rest = " ".join(filter(None, [caveat, energies, *marks]))
        remarks = [f"{band} {rest}".strip() for band in bands] if bands else rest
        for place, values in enumerate([aad, bias, fitted, "", remarks]):
            self.scores[rows, column, place] = values
        for alone in rows[:, None] if unsaid and 1 < rows.size <= FEW else ():
            self._score(kind, column, alone)

    def _errors(self, model: Model, rows: np.ndarray) -> tuple[np.ndarray, np.ndarray, list[str]]:
        """Each isotherm's AAD and bias in per cent, and a remark on any band, from one call of the model."""
        sizes = self.sizes[rows]
        starts = sizes.cumsum() - sizes
        points = np.arange(sizes.sum()) + np.repeat(self.starts[rows] - starts, sizes)
        w1, T, omega = self.w1[points], self.T[points], self.omega[points]
        with np.errstate(over="ignore"):  # an error too large for a float is infinite
            errors = 100 * (model.omega(w1, T) / omega - 1)
        aad, bias = np.add.reduceat([np.abs(errors), errors], starts, axis=1) / sizes
        if not isinstance(model, Recommended):
            return aad, bias, []
        low, high, _ = model.omega_band(w1, T)
        counts = np.add.reduceat([(low <= omega) & (omega <= high), ~np.isnan(low)], starts, axis=1).tolist()
        return aad, bias, list(map(cache(partial(_band_remark, model.description)), *counts, sizes.tolist()))


def _band_remark(model: str, within: int, banded: int, points: int) -> str:
    if not banded:
        return f"{model}; no band here"
    rest = f", and {points - banded} with no band" if points > banded else ""
    return f"{model}; {within} of {banded} within its {100 * COVERAGE:.0f} % band{rest}"


def _warn_of_deciding_points(scores: pd.DataFrame) -> None:
    """Once for each isotherm, since such a point is a doubt about the data."""
    decided = scores[scores["remark"].str.startswith(fitting.DECIDED)]
    decided = decided.drop_duplicates(["solvent", "polymer", "molar_mass", "T_K", "branch"])
    for row in decided.head(MOST_DECIDED).itertuples():
        system = f"{row.solvent} in {row.polymer} at {row.T_K:g} K"
        warn(f"For {system}, {row.model} gives {row.fitted}; {row.remark}.")
    if (more := len(decided) - MOST_DECIDED) > 0:
        warn(f"One point decides a fit of {more} more isotherms; see the remarks beside the scores.")
