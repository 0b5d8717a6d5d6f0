"""What `polylib predict` is asked, and each model's answer as numbers."""

import math
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from polylib.components import Polymer, Solvent
from polylib.components.caveats import collected_warnings, warn
from polylib.components.quantities import Array
from polylib.errors import InputError, PolylibWarning
from polylib.models import Model, Recommended, miscibility, solvent_uptake, unstable_range
from polylib.models.cosorption import blend_fractions, mixed_uptake, unstable_span
from polylib.models.equilibrium import BORDERLINE, ONE_LIQUID, TWO_LIQUIDS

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
    def inverse(self) -> bool:
        return self.activities is not None

    @property
    def given(self) -> str:
        """The name of what is given at each point."""
        if self.inverse:
            return "a1" if self.pressures is None else "Pa"
        return "w_solvents" if self.mixed else "w1"


@dataclass(frozen=True)
class Answer:
    """One model's `columns`, named as in the CSV, each at [point, solvent]. NaN is a value that it lacks."""

    model: Model
    points: list[tuple[float, ...]]  # what was asked, for each point
    columns: dict[str, Array] = field(repr=False)
    band_note: str
    liquids: str  # as from `miscibility`
    warnings: list[PolylibWarning]

    def column(self, name: str) -> Array:
        return self.columns.get(name, np.full(self.columns["w1"].shape, math.nan))


def answer(kind: type[Model], parameters: dict[str, Any], question: Question) -> Answer:
    """Raises InputError if the model refuses the system or any of the points."""
    with collected_warnings() as warnings:
        model = kind(*question.solvents, question.polymer, **parameters)
        asked, columns, band_note = _columns(model, question)
        liquids = _liquids(model, question)
    return Answer(model, [tuple(point) for point in asked.tolist()], columns, band_note, liquids, warnings)


def _columns(model: Model, question: Question) -> tuple[Array, dict[str, Array], str]:
    """What was asked, what the model makes of it, and its note on the band."""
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
    bands, note = _bands(model, question, state) if isinstance(model, Recommended) else ({}, "")
    return asked, columns | bands, note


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


def _liquids(model: Model, question: Question) -> str:
    try:
        if not question.mixed:
            return miscibility(model, question.T)
        # The search for a mixed uptake stays among stable liquids.
        return (
            TWO_LIQUIDS
            if question.shares and unstable_span(model, question.shares, question.T)
            else ONE_LIQUID
        )
    except InputError as error:
        warn(f"{model.name} could not be checked for two liquid phases. {error}")
        return ONE_LIQUID


def split_sentence(question: Question, answer: Answer) -> str:
    """Where a model that predicts two liquids has its one liquid unstable."""
    model, T = answer.model, question.T
    span = unstable_span(model, question.shares or [], T) if question.mixed else unstable_range(model, T)
    where = " to ".join(map(fraction, span or ()))
    doubt = "; the split is shallow, so this is borderline" if answer.liquids == BORDERLINE else ""
    return f"{model.name} predicts two liquid phases (unstable from w1 = {where}){doubt}."


def fraction(value: float) -> str:
    """Three digits, or as many more as tell the value from 1.

    >>> fraction(0.12345), fraction(0.99972), fraction(1.0021), fraction(1.0)
    ('0.123', '0.9997', '1.002', '1')
    """
    texts = (f"{value:.{digits}g}" for digits in range(3, 10))
    return next((text for text in texts if text != "1"), "1")
