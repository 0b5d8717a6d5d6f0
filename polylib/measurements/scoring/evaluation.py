"""Models scored against isotherms: one row for each system, temperature and model."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from polylib.errors import InputError, unknown
from polylib.measurements.isotherm import Isotherm
from polylib.measurements.reading.table import Measurements, read_measurements
from polylib.measurements.scoring import fitting
from polylib.models import MODELS, PREDICTIVE_MODELS, Model, model_class

COLUMNS = (
    "solvent",
    "polymer",
    "T_K",
    "model",
    "points",
    "aad_percent",
    "bias_percent",
    "molar_mass",
    "fitted",
    "note",
)

Score = tuple[float, float, str, str]  # mean absolute error, mean error, fitted parameters, why not scored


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
    """
    if isinstance(measurements, str | Path):
        measurements = read_measurements(measurements)
    if not isinstance(measurements, Measurements):
        measurements = Measurements(list(measurements), [], [])
    chosen = choose_models(models, parameters or {}, fit=fit)

    # A system's isotherms are evaluated in one call, however many temperatures they have.
    systems = defaultdict(list)
    for isotherm in measurements.isotherms:
        systems[id(isotherm.solvent), id(isotherm.polymer)].append(isotherm)
    rows: list[tuple] = []
    for isotherms in systems.values():
        scores = {kind.name: _scores(kind, given, isotherms, fit) for kind, given in chosen.items()}
        for place, each in enumerate(isotherms):
            for name, (aad, bias, fitted, note) in ((name, column[place]) for name, column in scores.items()):
                system = each.solvent.name, each.polymer.name, each.T
                rows.append((*system, name, each.w1.size, aad, bias, each.polymer.molar_mass, fitted, note))
    for gap in measurements.skipped:
        rows += [
            (
                gap.solvent,
                gap.polymer,
                gap.T,
                kind.name,
                gap.points,
                np.nan,
                np.nan,
                gap.molar_mass,
                "",
                gap.reason,
            )
            for kind in chosen
        ]
    return pd.DataFrame(rows, columns=list(COLUMNS))


def choose_models(
    names: Sequence[str] | None, parameters: Mapping[str, Any], *, fit: bool = False
) -> dict[type[Model], dict[str, Any]]:
    """The models asked for, or the default ones, each with those of `parameters` that it takes."""

    def own(kind: type[Model]) -> dict[str, Any]:
        takes = {*kind.parameters, *kind.options}
        return {name: value for name, value in parameters.items() if name in takes}

    if names:
        kinds = [model_class(name) for name in ([names] if isinstance(names, str) else names)]
    else:
        kinds = [kind for kind in MODELS.values() if fit or kind.name in PREDICTIVE_MODELS or own(kind)]
    chosen = {kind: own(kind) for kind in kinds}
    for name in parameters.keys() - {name for given in chosen.values() for name in given}:
        owners = [kind.name for kind in MODELS.values() if name in own(kind)]
        if owners:
            raise InputError(f"None of the chosen models has {name}. It belongs to {' and '.join(owners)}.")
        raise unknown("parameter", name, (each for kind in MODELS.values() for each in kind.parameters))
    return chosen


def prepared_model(
    kind: type[Model], given: Mapping[str, Any], isotherm: Isotherm, fit: bool
) -> tuple[Model, str]:
    """The model for this isotherm, fitted if asked and if it has parameters left to fit, and their values."""
    model = kind(isotherm.solvent, isotherm.polymer, **given)
    if names := [name for name in fitting.free_parameters(kind) if fit and name not in given]:
        result = fitting.fit(model, isotherm, names)
        return result.model, str(result)
    return model, ""


def _scores(kind: type[Model], given: Mapping[str, Any], isotherms: list[Isotherm], fit: bool) -> list[Score]:
    def refused(error: InputError, count: int) -> list[Score]:
        return [(np.nan, np.nan, "", str(error))] * count

    if fit and fitting.free_parameters(kind) and len(isotherms) > 1:
        return [score for each in isotherms for score in _scores(kind, given, [each], fit)]
    try:
        model, fitted = prepared_model(kind, given, isotherms[0], fit)
    except InputError as error:
        return refused(error, len(isotherms))

    def attempt(part: list[Isotherm]) -> list[Score]:
        sizes = np.array([each.w1.size for each in part])
        w1, measured = (
            np.concatenate([each.w1 for each in part]),
            np.concatenate([each.omega for each in part]),
        )
        try:
            errors = 100 * (model.omega(w1, np.repeat([each.T for each in part], sizes)) / measured - 1)
        except InputError as error:
            if len(part) == 1:
                return refused(error, 1)
            # Halve until the isotherms at fault stand alone; the rest are still scored.
            return attempt(part[: len(part) // 2]) + attempt(part[len(part) // 2 :])
        aad, bias = (np.add.reduceat(e, np.cumsum(sizes) - sizes) / sizes for e in (np.abs(errors), errors))
        return [(a, b, fitted, "") for a, b in zip(aad.tolist(), bias.tolist(), strict=True)]

    return attempt(isotherms)
