"""Models scored against isotherms: one row for each system, temperature and model."""

import warnings
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

import polylib.measurements
from polylib.errors import InputError, PolylibWarning
from polylib.measurements.isotherm import Isotherm, Measurements, Skipped
from polylib.measurements.scoring import fitting
from polylib.models import Model, Recommended
from polylib.models.band import COVERAGE
from polylib.models.choice import choose_models
from polylib.models.plausibility import NoEnergiesWarning, are_alike

COLUMNS = (
    *("solvent", "polymer", "T_K", "model", "points", "aad_percent", "bias_percent"),
    *("molar_mass", "fitted", "note", "branch", "remark"),
)
NO_ENERGIES = "assumes no energy of mixing"
MOST_DECIDED = 5  # warnings of fits that one point decides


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
    `branch` tells sorption from desorption. `remark` has what else a score should be read with: the model
    that `recommended` chose, that a model has no energies, or the point that decides a fit.
    """
    if isinstance(measurements, str | Path):
        measurements = polylib.measurements.read_measurements(measurements)
    if not isinstance(measurements, Measurements):
        measurements = Measurements(list(measurements), [], [])
    chosen = choose_models(models, parameters or {}, fit=fit)

    # A system's isotherms are evaluated in one call, however many temperatures they have.
    systems = defaultdict(list)
    for isotherm in measurements.isotherms:
        systems[id(isotherm.solvent), id(isotherm.polymer)].append(isotherm)
    ordered = [isotherm for isotherms in systems.values() for isotherm in isotherms]
    scores = _Scores(ordered, measurements.skipped, [kind.name for kind in chosen])
    stop = 0
    with warnings.catch_warnings(action="ignore", category=NoEnergiesWarning):  # said once, below
        for isotherms in systems.values():
            start, stop = stop, stop + len(isotherms)
            for column, (kind, given) in enumerate(chosen.items()):
                scores.add(kind, given, fit, column, start, stop)
    scores.warn()
    return scores.frame()


def prepared_model(
    kind: type[Model], given: Mapping[str, Any], isotherm: Isotherm, fit: bool
) -> tuple[Model, fitting.Fit | None]:
    """The model for this isotherm, fitted if asked and if it has parameters left to fit, and that fit."""
    model = kind(isotherm.solvent, isotherm.polymer, **given)
    if names := _to_fit(kind, given, fit):
        result = fitting.fit(model, isotherm, names)
        return result.model, result
    return model, None


def _to_fit(kind: type[Model], given: Mapping[str, Any], fit: bool) -> list[str]:
    return [name for name in fitting.free_parameters(kind) if fit and name not in given]


@lru_cache(maxsize=1024)
def _band_remark(model: str, within: int, banded: int, points: int) -> str:
    if not banded:
        return f"{model}; no band here"
    rest = f", and {points - banded} with no band" * (points > banded)
    return f"{model}; {within} of {banded} within its {100 * COVERAGE:.0f} % band{rest}"


class _Scores:
    """Arrays with a row for each isotherm and a column for each model. Skipped rows follow the isotherms."""

    def __init__(self, isotherms: list[Isotherm], skipped: list[Skipped], models: list[str]) -> None:
        self.isotherms, self.skipped, self.models = isotherms, skipped, models
        shape = len(isotherms) + len(skipped), len(models)
        self.aad, self.bias = np.full(shape, np.nan), np.full(shape, np.nan)
        self.fitted, self.note, self.remark = (np.full(shape, "", dtype=object) for _ in range(3))
        self.note[len(isotherms) :] = np.array([gap.reason for gap in skipped], dtype=object)[:, None]
        self.without_energies: dict[str, None] = {}  # the models' names, in order
        self.decided: dict[int, str] = {}  # what to say of an isotherm, by its row
        # All points, end to end. Those of isotherm i are from bounds[i] up to bounds[i + 1].
        self.sizes = np.array([each.w1.size for each in isotherms], dtype=int)
        self.bounds = np.append(0, np.cumsum(self.sizes))
        self.w1 = np.concatenate([[], *(each.w1 for each in isotherms)])
        self.omega = np.concatenate([[], *(each.omega for each in isotherms)])
        self.T = np.repeat([each.T for each in isotherms], self.sizes)

    def add(
        self, kind: type[Model], given: Mapping[str, Any], fit: bool, column: int, start: int, stop: int
    ) -> None:
        """Scores one model on the isotherms from `start` up to `stop`, which are of one system."""
        if stop - start > 1 and _to_fit(kind, given, fit):
            for row in range(start, stop):
                self.add(kind, given, fit, column, row, row + 1)
            return
        try:
            model, result = prepared_model(kind, given, self.isotherms[start], fit)
        except InputError as error:
            self.note[start:stop, column] = str(error)
            return
        self._score(model, column, start, stop)
        if result:
            self.fitted[start, column], self.remark[start, column] = result.summary, result.caveat
            if result.caveat:
                self.decided.setdefault(start, f"{kind.name} gives {result}")

    def _score(self, model: Model, column: int, start: int, stop: int) -> None:
        points = slice(self.bounds[start], self.bounds[stop])
        try:
            with np.errstate(over="ignore"):  # an error too large for a float is infinite
                errors = 100 * (model.omega(self.w1[points], self.T[points]) / self.omega[points] - 1)
        except InputError as error:
            if stop - start == 1:
                self.note[start, column] = str(error)
                return
            # Halve until the isotherms at fault stand alone; the rest are still scored.
            self._score(model, column, start, (start + stop) // 2)
            self._score(model, column, (start + stop) // 2, stop)
            return
        self.aad[start:stop, column] = self._sums(np.abs(errors), start, stop) / self.sizes[start:stop]
        self.bias[start:stop, column] = self._sums(errors, start, stop) / self.sizes[start:stop]
        if isinstance(model, Recommended):
            self.remark[start:stop, column] = self._within_band(model, start, stop)
        elif not model.has_energies and not are_alike(model.components):
            self.remark[start:stop, column] = NO_ENERGIES
            self.without_energies[model.name] = None

    def _sums(self, values: np.ndarray, start: int, stop: int) -> np.ndarray:
        """Each isotherm's, from one value for each of their points."""
        return np.add.reduceat(values, self.bounds[start:stop] - self.bounds[start])

    def _within_band(self, model: Recommended, start: int, stop: int) -> list[str]:
        points = slice(self.bounds[start], self.bounds[stop])
        low, high, _ = model.omega_band(self.w1[points], self.T[points])
        inside = (low <= self.omega[points]) & (self.omega[points] <= high)
        within, banded = (self._sums(mask.astype(int), start, stop) for mask in (inside, ~np.isnan(low)))
        counts = zip(within.tolist(), banded.tolist(), self.sizes[start:stop].tolist(), strict=True)
        return [_band_remark(model.description, *each) for each in counts]

    def warn(self) -> None:
        """Says once what would else be said of every system."""
        if self.without_energies:
            message = (
                f"No energy of mixing is assumed by {', '.join(self.without_energies)}. For unlike "
                "components, as marked beside the scores, a good score of such a model is luck."
            )
            warnings.warn(message, NoEnergiesWarning, stacklevel=3)
        for row, what in list(self.decided.items())[:MOST_DECIDED]:
            each = self.isotherms[row]
            system = f"{each.solvent.name} in {each.polymer.name} at {each.T:g} K"
            warnings.warn(f"For {system}, {what}.", PolylibWarning, stacklevel=3)
        if (more := len(self.decided) - MOST_DECIDED) > 0:
            message = f"One point decides a fit of {more} more isotherms; see the remarks beside the scores."
            warnings.warn(message, PolylibWarning, stacklevel=3)

    def frame(self) -> pd.DataFrame:
        """The rows of COLUMNS."""
        isotherms, skipped = self.isotherms, self.skipped
        of_isotherm = {
            "solvent": [each.solvent.name for each in isotherms] + [gap.solvent for gap in skipped],
            "polymer": [each.polymer.name for each in isotherms] + [gap.polymer for gap in skipped],
            "T_K": [each.T for each in isotherms] + [gap.T for gap in skipped],
            "points": self.sizes.tolist() + [gap.points for gap in skipped],
            "molar_mass": [each.polymer.molar_mass for each in isotherms]
            + [gap.molar_mass for gap in skipped],
            "branch": [each.branch for each in isotherms] + [gap.branch for gap in skipped],
        }
        of_score = {
            "model": np.tile(np.array(self.models, dtype=object), len(self.aad)),
            "aad_percent": self.aad,
            "bias_percent": self.bias,
            "fitted": self.fitted,
            "note": self.note,
            "remark": self.remark,
        }
        columns = {
            name: pd.Series(values).array.repeat(len(self.models)) for name, values in of_isotherm.items()
        }
        columns |= {name: values.ravel() for name, values in of_score.items()}
        return pd.DataFrame({name: columns[name] for name in COLUMNS}, copy=False)
