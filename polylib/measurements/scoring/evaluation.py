"""Models scored against isotherms: one row for each system, temperature and model."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

import polylib.measurements
from polylib.components.caveats import collected_warnings, warn
from polylib.errors import InputError
from polylib.measurements.isotherm import Isotherm, Measurements, results_or_refusals
from polylib.measurements.scoring import fitting
from polylib.models import TRAINED_MODELS, Calibrated, Model, Recommended, measured_pair
from polylib.models.band import COVERAGE
from polylib.models.choice import choose_models
from polylib.models.plausibility import NoEnergiesWarning

COLUMNS = (
    *("solvent", "polymer", "T_K", "model", "points", "aad_percent", "bias_percent"),
    *("molar_mass", "fitted", "note", "branch", "remark"),
)
NO_ENERGIES = "assumes no energy of mixing"
TRAINED = "trained on published Ω∞"
CALIBRATED = "fitted to published measurements of this pair, which may include yours"
MOST_DECIDED = 5  # warnings of fits that one point decides
FEW = 20  # isotherms of one system

SCORE = "aad_percent", "bias_percent", "fitted", "note", "remark"
Score = tuple[float, float, str, str, str]


def evaluate(
    measurements: str | Path | Measurements | Iterable[Isotherm],
    models: Sequence[str] | None = None,
    *,
    fit: bool = False,
    parameters: Mapping[str, Any] | None = None,
) -> pd.DataFrame:
    """Scores `models` (command-line names; by default the predictive ones) on a file or on isotherms.

    `aad_percent` is the mean absolute relative error in activity, and `bias_percent` the mean with its sign.
    Where a model cannot treat a system both are empty, and `note` says why. `parameters` go to the models
    that have them. With `fit`, the other free parameters are fitted to each isotherm and shown in `fitted`.
    `branch` tells sorption from desorption. `remark` has what else a score should be read with. Only
    `recommended` and the models that were named give warnings; the others' are in their remarks.
    With no `models`, an isotherm of a pair that has been measured gets a last row, of `calibrated`.
    """
    if isinstance(measurements, str | Path):
        measurements = polylib.measurements.read_measurements(measurements)
    if not isinstance(measurements, Measurements):
        measurements = Measurements(list(measurements), [], [])
    chosen = choose_models(models, parameters or {}, fit=fit)

    systems = defaultdict(list)
    for each in measurements.isotherms:
        systems[id(each.solvent), id(each.polymer)].append(each)

    rows: list[tuple] = []
    for isotherms in systems.values():
        scores = _score_system(isotherms, chosen, fit, named=bool(models))
        solvent, polymer = isotherms[0].solvent, isotherms[0].polymer
        rows += [
            (
                solvent.name,
                polymer.name,
                each.T,
                name,
                each.w1.size,
                polymer.molar_mass,
                each.branch,
                *its[each],
            )
            for each in isotherms
            for name, its in scores.items()
            if each in its
        ]
    rows += [
        (
            gap.solvent,
            gap.polymer,
            gap.T,
            kind.name,
            gap.points,
            gap.molar_mass,
            gap.branch,
            *_refused(gap.reason),
        )
        for gap in measurements.skipped
        for kind in chosen
    ]
    frame = pd.DataFrame(rows, columns=[*COLUMNS[:5], "molar_mass", "branch", *SCORE])[list(COLUMNS)]
    if fit:
        _warn_of_deciding_points(frame)
    return frame


def prepared_model(
    kind: type[Model], given: Mapping[str, Any], isotherm: Isotherm, fit: bool
) -> tuple[Model, fitting.Fit | None]:
    """The model for this isotherm, fitted if asked and if it has parameters left to fit, and that fit."""
    model = kind(isotherm.solvent, isotherm.polymer, **given)
    if fit and (names := [name for name in fitting.free_parameters(kind) if name not in given]):
        result = fitting.fit(model, isotherm, names)
        return result.model, result
    return model, None


def first_sentence(text: str) -> str:
    """Without its full stop."""
    return re.split(r"\.(?: |$)", text)[0]


def _score_system(
    isotherms: list[Isotherm], chosen: dict[type[Model], dict[str, Any]], fit: bool, named: bool
) -> dict[str, dict[Isotherm, Score]]:
    """By model, each isotherm's score."""
    scores: dict[str, dict[Isotherm, Score]] = {kind.name: {} for kind in chosen}
    warned: set[str] = set()

    def score(kind: type[Model], batch: list[Isotherm]) -> list[Score]:
        given = chosen.get(kind, {})
        with collected_warnings() as said:
            model, result = prepared_model(kind, given, batch[0], fit)
            aad, bias, remarks = _errors(model, batch)
        if named or given or kind is Recommended:
            for each in said:
                warned.add(str(each))
                warn(str(each), type(each))
        marks = [result.caveat if result else "", TRAINED * (kind.name in TRAINED_MODELS)]
        marks += [CALIBRATED * (kind is Calibrated)]
        marks += [NO_ENERGIES for each in said if isinstance(each, NoEnergiesWarning)]
        marks += [
            first_sentence(str(each))
            for each in said
            if str(each) not in {*warned, NoEnergiesWarning.MESSAGE}
        ]
        whole = {remark: "; ".join(filter(None, [remark, *marks])) for remark in set(remarks)}
        fitted = result.summary if result else ""
        return [
            (*errors, fitted, "", whole[remark]) for *errors, remark in zip(aad, bias, remarks, strict=True)
        ]

    to_score = dict.fromkeys(chosen, isotherms)
    if not named and (near := _near_measurements(isotherms)):
        to_score[Calibrated] = near
    for kind in sorted(to_score, key=lambda kind: kind is not Recommended):  # what it warns of is no mark
        # Unless they are very many, each isotherm is taken alone, and gets the marks of its own temperature.
        alone = len(isotherms) <= FEW or (fit and fitting.free_parameters(kind))
        batches = [[each] for each in to_score[kind]] if alone else [to_score[kind]]
        results = (each for batch in batches for each in results_or_refusals(partial(score, kind), batch))
        scores[kind.name] = {
            isotherm: _refused(str(result)) if isinstance(result, InputError) else result
            for isotherm, result in zip(to_score[kind], results, strict=True)
        }
    return scores


def _refused(reason: str) -> Score:
    return np.nan, np.nan, "", reason, ""


def _near_measurements(isotherms: list[Isotherm]) -> list[Isotherm]:
    """Those for which `calibrated` answers, judged at the nearest whole kelvin."""
    pair = isotherms[0].solvent, isotherms[0].polymer
    known = {T: measured_pair(*pair, T) for T in {round(each.T) for each in isotherms}}
    return [each for each in isotherms if (found := known[round(each.T)]) and found.applies]


def _errors(model: Model, isotherms: list[Isotherm]) -> tuple[list[float], list[float], list[str]]:
    """Each isotherm's AAD and bias in per cent, and its points within the band, from one call of the model."""
    sizes = np.array([each.w1.size for each in isotherms])
    w1, omega = (
        np.concatenate([each.w1 for each in isotherms]),
        np.concatenate([each.omega for each in isotherms]),
    )
    T, starts = np.repeat([each.T for each in isotherms], sizes), np.cumsum(sizes) - sizes
    with np.errstate(over="ignore"):  # an error too large for a float is infinite
        errors = 100 * (model.omega(w1, T) / omega - 1)
    aad, bias = (np.add.reduceat(each, starts) / sizes for each in (np.abs(errors), errors))
    remarks = [""] * len(isotherms)
    if isinstance(model, Recommended):
        low, high, _ = model.omega_band(w1, T)
        counts = (
            np.add.reduceat(each, starts, dtype=int).tolist()
            for each in ((low <= omega) & (omega <= high), ~np.isnan(low))
        )
        remarks = [
            _band_remark(model.description, *each) for each in zip(*counts, sizes.tolist(), strict=True)
        ]
    return aad.tolist(), bias.tolist(), remarks


def _band_remark(model: str, within: int, banded: int, points: int) -> str:
    if not banded:
        return f"{model}; no band here"
    rest = f", and {points - banded} with no band" * (points > banded)
    return f"{model}; {within} of {banded} within its {100 * COVERAGE:.0f} % band{rest}"


def _warn_of_deciding_points(scores: pd.DataFrame) -> None:
    """Once for each isotherm, since such a point is a doubt about the data."""
    decided = scores[scores["remark"].str.startswith(fitting.DECIDED)]
    decided = decided.drop_duplicates(["solvent", "polymer", "molar_mass", "T_K", "branch"])
    for row in decided.head(MOST_DECIDED).itertuples():
        warn(
            f"For {row.solvent} in {row.polymer} at {row.T_K:g} K, {row.model} gives {row.fitted}; {row.remark}."
        )
    if (more := len(decided) - MOST_DECIDED) > 0:
        warn(f"One point decides a fit of {more} more isotherms; see the remarks beside the scores.")
