"""Any model's free parameters, fitted to any isotherm."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from polylib.components.caveats import collected_warnings
from polylib.components.quantities import Array
from polylib.errors import FitError, InputError, unknown
from polylib.measurements.isotherm import Isotherm
from polylib.models import Model

# The least effect on ln Ω that counts, for a change across the search range: above the noise of the
# numerical derivatives, and far below any measurement's precision.
_LEAST_SENSITIVITY = 1e-5
# A point decides a fit if leaving it out moves ln a at the others by this much, as a root mean square,
_LEAST_PULL = 0.05
# and by this many times their scatter about the fit without it.
_PULL_OVER_SCATTER = 3
DECIDED = "one point decides this fit"


@dataclass(frozen=True, eq=False)
class Fit:
    """The fitted `model`, with what the data say about its parameters.

    `standard_errors` is None where there are only as many points as parameters. `correlation` is a matrix
    in the order of `values`.
    """

    model: Model
    values: dict[str, float]
    standard_errors: dict[str, float] | None
    correlation: Array
    aad_percent: float
    _isotherm: Isotherm | None = field(default=None, repr=False)
    _leverage: Array | None = field(default=None, repr=False)  # each point's, from 0 to 1

    @cached_property
    def deciding_point(self) -> "tuple[int, Fit] | None":
        """The place in the isotherm of a point that alone decides the fit, and the fit without it.

        None if there is no such point. It is named and never dropped, since it may be the one good point.
        """
        points, names = self._isotherm, list(self.values)
        if points is None or self._leverage is None or points.w1.size < len(names) + 2:
            return None
        errors = points.relative_errors(self.model)
        if _rms(errors) < _LEAST_PULL / 2:  # too close a fit for any point to have pulled it that far
            return None
        # Cook's distance, less its constant factor: how far the fit moves without each point.
        influence = errors**2 * self._leverage / np.maximum(1 - self._leverage, 1e-12) ** 2
        kept = np.arange(points.w1.size) != (place := int(influence.argmax()))
        others = replace(points, w1=points.w1[kept], omega=points.omega[kept], lines=None)
        try:
            without = fit(self.model, others, names)
        except InputError:  # the others alone fix nothing, so they have no fit to be pulled from
            return None
        before, after = (each.model.ln_omega(others.w1, others.T) for each in (self, without))
        scatter = np.sqrt(np.sum((after - np.log(others.omega)) ** 2) / (others.w1.size - len(names)))
        decides = _rms(after - before) > max(_LEAST_PULL, _PULL_OVER_SCATTER * scatter)
        return (place, without) if decides else None

    def __str__(self) -> str:
        return "; ".join(filter(None, (self.summary, self.caveat)))

    @property
    def caveat(self) -> str:
        """Names the `deciding_point`, if there is one."""
        if self._isotherm is None or self.deciding_point is None:
            return ""
        (place, without), points = self.deciding_point, self._isotherm
        line = "" if points.lines is None else f"line {points.lines[place]}, "
        point = f"{line}w1 = {points.w1[place]:.3g}, a1 = {points.activity[place]:.3g}"
        return f"{DECIDED} ({point}); without it {without.summary}"

    @property
    def summary(self) -> str:
        """The values, with their standard errors."""
        errors = self.standard_errors
        return ", ".join(
            f"{name} = {value:.4g}" + (f" ± {errors[name]:.2g}" if errors else "")
            for name, value in self.values.items()
        ) + ("" if errors else " (no points to spare)")


def _rms(values: Array) -> float:
    return float(np.sqrt(np.mean(values**2)))


def free_parameters(model: Model | type[Model]) -> list[str]:
    """The parameters that `fit` adjusts unless told otherwise."""
    return [name for name, parameter in model.parameters.items() if parameter.free]


def fit(model: Model, isotherm: Isotherm, parameters: Sequence[str] | None = None) -> Fit:
    """Minimises the sum of squared relative errors in the activity.

    It starts from a scan of each parameter's whole range, never from the model's own values. `parameters`
    names those to adjust; the rest stay as they are in `model`.

    >>> from polylib import Polymer, Solvent, models
    >>> pair, w1 = (Solvent("toluene"), Polymer("PS")), [0.1, 0.2, 0.4]
    >>> activity = models.FloryHugginsVolume(*pair, chi=0.35).activity(w1, 400.0)
    >>> points = Isotherm.from_activity(*pair, 400.0, w1, activity)
    >>> round(fit(models.FloryHugginsVolume(*pair), points).values["chi"], 6)
    0.35
    """
    from scipy.optimize import least_squares

    names = _names(model, parameters)
    if mismatch := isotherm.mismatch(model):
        raise InputError(f"{mismatch} Build the model from the isotherm's solvent and polymer.")
    remedy = "Add points over a wider range of compositions, or fit fewer parameters."
    if (distinct := np.unique(isotherm.w1).size) < len(names):
        raise FitError(f"{distinct} composition cannot fix the {len(names)} parameters. {remedy}")
    low, high = np.array([model.search_range(name, isotherm.w1, isotherm.T) for name in names]).T
    # Each parameter is searched as a position from 0 to 1; a positive one on a logarithmic scale.
    logarithmic = np.array([model.parameters[name].positive for name in names])
    span = np.where(logarithmic, np.log(np.abs(high)) - np.log(np.abs(low) + (low == 0)), high - low)
    ln_measured = np.log(isotherm.omega)
    refusals: list[InputError] = []

    def values_at(position: Array) -> Array:
        return np.where(logarithmic, low * np.exp(position * span * logarithmic), low + position * span)

    def model_at(position: Array) -> Model:
        return model.with_parameters(**dict(zip(names, values_at(position).tolist(), strict=True)))

    def log_errors(position: Array) -> Array:
        try:
            with collected_warnings():  # the fitted model gives those that still hold
                return model_at(position).ln_omega(isotherm.w1, isotherm.T) - ln_measured
        except InputError as error:  # such as no liquid root: a poor place, not the end of the search
            refusals.append(error)
            return np.full(ln_measured.size, 1e6)

    axis = np.linspace(0.03, 0.97, {1: 9, 2: 7}.get(len(names), 5))
    grid = [np.array(position) for position in itertools.product(axis, repeat=len(names))]
    starts = sorted(grid, key=lambda position: float(np.sum(log_errors(position) ** 2)))
    if len(refusals) == len(grid):
        raise refusals[0]
    # Relative errors level off at −1 where the model is far too low, so logarithms find the valley first.
    rough = [least_squares(log_errors, x0, bounds=(0, 1), ftol=1e-4) for x0 in starts[: 3 * len(names) - 2]]
    best = least_squares(
        lambda position: np.expm1(np.minimum(log_errors(position), 50)),
        min(rough, key=lambda result: result.cost).x,
        bounds=(0, 1),
        jac="3-point",
        **dict.fromkeys(("xtol", "ftol", "gtol"), 1e-13),
        max_nfev=1000,
    )

    loadings, sensitivities, directions = np.linalg.svd(best.jac, full_matrices=False)
    if sensitivities.min() < _LEAST_SENSITIVITY:
        raise FitError(f"These points cannot fix {' and '.join(names)}: other values fit as well. {remedy}")
    failed = f"The fit of {model.name} did not converge"
    for name, position, first, last in zip(names, best.x, low, high, strict=True):
        if not 1e-5 < position < 1 - 1e-5:
            cause = f"{name} ran to the end of its range, {first:.4g} to {last:.4g}"
            raise FitError(f"{failed}: {cause}. Check the data, or try another model.")
    if not best.success:
        raise FitError(f"{failed} in {best.nfev} steps.")

    values = values_at(best.x)
    slope = span * np.where(logarithmic, values, 1)
    covariance = (directions.T / sensitivities**2) @ directions * np.outer(slope, slope)
    scale, spare = np.sqrt(np.diag(covariance)), isotherm.w1.size - len(names)
    errors = (scale * np.sqrt(2 * best.cost / spare)).tolist() if spare else None
    fitted = model_at(best.x)
    return Fit(
        model=fitted,
        values=dict(zip(names, values.tolist(), strict=True)),
        standard_errors=dict(zip(names, errors, strict=True)) if errors else None,
        correlation=covariance / np.outer(scale, scale),
        aad_percent=isotherm.deviation(fitted),
        _isotherm=isotherm,
        _leverage=np.sum(loadings**2, axis=1),
    )


def _names(model: Model, parameters: Sequence[str] | None) -> list[str]:
    if len(model.components) != 2:
        raise InputError("An isotherm is of two components, so the model to fit must have two.")
    if parameters is None:
        parameters = free_parameters(model)
    names = [parameters] if isinstance(parameters, str) else list(dict.fromkeys(parameters))
    if not names:
        raise FitError(f"{model.name} has no free parameter to fit.")
    for name in names:
        if name not in model.parameters:
            raise unknown(f"parameter of {model.name},", name, model.parameters)
    return names
