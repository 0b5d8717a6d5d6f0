"""What `polylib predict` is asked, and each model's answer as numbers."""

import math
from dataclasses import dataclass, field

import numpy as np

from polylib.components import Polymer, Solvent
from polylib.components.quantities import Array
from polylib.models import Model, Recommended, solvent_uptake, unstable_range
from polylib.models.cosorption import blend_fractions, mixed_uptake, unstable_span

DEFAULT_W1 = (0.0, 0.05, 0.1, 0.2, 0.3, 0.5, 0.7, 0.9, 1.0)


@dataclass(frozen=True)
class Question:
    """Activities at given compositions or, if `activities` is given, the uptake at those."""

    solvents: list[Solvent]
    polymer: Polymer
    T: float  # K
    shares: list[float] | None = None  # of the solvents' weight
    fractions: list[float] | None = None  # of all solvents together; None for the default ones
    activities: Array | None = None  # [point, solvent]
    pressures: Array | None = None  # Pa, at [point, solvent], if the activities came from these

    @property
    def mixed(self) -> bool:
        return len(self.solvents) > 1

    @property
    def by_pressure(self) -> bool:
        return self.pressures is not None

    @property
    def inverse(self) -> bool:
        return self.activities is not None


@dataclass(frozen=True)
class Answer:
    """One model's `columns`, named as in the CSV, each at [point, solvent]. NaN is a value that it lacks."""

    model: Model
    points: list[tuple[float, ...]]  # what was asked, for each point
    columns: dict[str, Array] = field(repr=False)
    band_note: str = ""

    def column(self, name: str) -> Array:
        return self.columns.get(name, np.full(self.columns["w1"].shape, math.nan))


def answer(model: Model, question: Question) -> Answer:
    """Raises InputError if the model refuses any of the points."""
    T, places = question.T, range(len(question.solvents))
    if question.activities is None:
        asked = np.array(question.fractions or DEFAULT_W1[not model.has_infinite_dilution :])[:, None]
        w = blend_fractions(asked[:, 0], question.shares or [1.0])
    elif question.mixed:
        asked = question.activities
        w = np.array([mixed_uptake(model, point, T) for point in asked])
    else:
        asked = question.activities
        w = blend_fractions(solvent_uptake(model, asked[:, 0], T), [1.0])
    state = w if question.mixed else w[:, 0]
    w_solvent, w_polymer = w[:, :-1], w[:, -1:]
    omega = np.column_stack([model.omega(state, T, i) for i in places])
    columns = {
        "w1": w_solvent,
        "activity": asked if question.inverse else w_solvent * omega,
        "omega": omega,
        "uptake_g_per_g": _per_gram_of_polymer(w_solvent, w_polymer),
        "w_solvents": np.broadcast_to(w_solvent.sum(axis=1, keepdims=True), w_solvent.shape),
    }
    if question.pressures is not None:
        asked = columns["pressure_Pa"] = question.pressures
    note = ""
    if isinstance(model, Recommended):
        bands, note = _bands(model, question, state)
        columns |= bands
    return Answer(model, [tuple(point) for point in asked.tolist()], columns, note)


def _bands(model: Recommended, question: Question, state: Array) -> tuple[dict[str, Array], str]:
    """The ends of the bands on what was asked for, and what the model says of them."""
    T = question.T
    if question.mixed:  # no measurements stand behind a band for these
        return {}, model.activity_band(state, T).note
    if question.activities is None:
        bands = {"activity": model.activity_band(state, T), "omega": model.omega_band(state, T)}
    else:
        bands = {"w1": model.uptake_band(question.activities[:, 0], T)}
    ends = {
        f"{name}_{end}": getattr(band, end)[:, None]
        for name, band in bands.items()
        for end in ("low", "high")
    }
    for end in ("low", "high") if question.inverse else ():
        ends[f"uptake_g_per_g_{end}"] = _per_gram_of_polymer(ends[f"w1_{end}"], 1 - ends[f"w1_{end}"])
    return ends, next(iter(bands.values())).note


def _per_gram_of_polymer(w_solvent: Array, w_polymer: Array) -> Array:
    with np.errstate(divide="ignore"):  # pure solvent is an infinite uptake
        return w_solvent / w_polymer


def two_liquids(model: Model, question: Question) -> tuple[float, float] | None:
    """The solvent fractions between which the model's one liquid is unstable, or None."""
    if not question.mixed:
        return unstable_range(model, question.T)
    # The search for a mixed uptake stays among stable liquids.
    return unstable_span(model, question.shares, question.T) if question.shares else None
