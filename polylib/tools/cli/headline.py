"""The opening lines of `polylib predict`: the system, the answer with its error, and what it rests on."""

import math

from polylib.components import collected_warnings
from polylib.components.quantities import ZERO_CELSIUS
from polylib.models import Calibrated, Recommended, measured_pair, solubility_note
from polylib.models.band import COVERAGE, LN_ACTIVITY_NOISE
from polylib.models.recommended import TWO_LIQUIDS
from polylib.tools.cli.questions import Answer, Point, Question, fraction

BAND = f"{100 * COVERAGE:.0f} % band"


def system_line(question: Question) -> str:
    """With the polymer's name spelled out, since some abbreviations mean two."""
    solvents, polymer = " + ".join(each.name for each in question.solvents), question.polymer
    if question.mixed and question.shares:
        shares = zip(question.shares, question.solvents, strict=True)
        solvents = " + ".join(f"{100 * share:.4g} % {each.name}" for share, each in shares) + " by weight"
    mass = f"{polymer.molar_mass:g} g/mol" if math.isfinite(polymer.molar_mass) else "infinite chain"
    return f"{solvents} in {polymer.full_name} ({mass}) at {question.T:g} K"


def point_label(point: Point) -> str:
    """What was asked, with one value for each solvent of a mixed vapour."""
    return "+".join(f"{value:.7g}" for value in point)


def opening_lines(question: Question, answer: Answer) -> list[str]:
    """The answer with its band, its main caveat, whether the polymer dissolves, and any lesser caveat."""
    model = answer.model
    assert isinstance(model, Recommended)
    value = f"{answer.name.capitalize()}: {_value(question, answer)}, by {model.description}."
    if question.mixed:
        return [value, answer.band_note]
    with collected_warnings():  # the answer holds the same
        main, *lesser = _caveats(model, question.T, answer.band_note.removesuffix(TWO_LIQUIDS).strip())
        return [value, main, f"Solubility: {solubility_note(model, question.T)}", *lesser]


def _value(question: Question, answer: Answer) -> str:
    """The value at the first point; the tables have the rest."""
    point = next(filter(any, answer.points), answer.points[0]) if question.inverse else answer.points[0]
    name, symbol = ("w1", "w1") if question.inverse else ("activity", "a1")
    label = point_label(point)
    where = f"{label} Pa" if question.given == "Pa" else f"{question.given} = {label}"
    if not (question.inverse or any(point)):
        name, symbol, where = "omega", "Omega", "infinite dilution"
    numbers = {each.name: answer.value(name, point, i) for i, each in enumerate(question.solvents)}
    template = "{value} for {solvent}" if question.mixed else "{value}"
    values = ", ".join(template.format(value=fraction(x), solvent=each) for each, x in numbers.items())
    if name == "activity" and max(numbers.values()) > 1 + LN_ACTIVITY_NOISE:
        return f"two liquids are predicted at {where} (one would have a1 = {values})"
    low, high = answer.value(f"{name}_low", point), answer.value(f"{name}_high", point)
    band = f"{BAND} from {low:.3g} up" if math.isnan(high) else f"{BAND} {low:.3g} to {high:.3g}"
    return f"{symbol} = {values} at {where} ({'no band' if math.isnan(low) else band})"


def _caveats(model: Recommended, T: float, band_note: str) -> list[str]:
    """What has been measured for this pair, and the note on the band: the weightier first."""
    if not (measured := measured_pair(model.components[0], model.components[1], T)):
        return [band_note or "This is a prediction: we hold no measurement of this pair in a melt."]
    chi = f"χ = {measured.chi:z.2f} at {measured.T - ZERO_CELSIUS:.0f} °C"
    if isinstance(model, Calibrated):
        line = f"It rests on {measured.summary} ({measured.composition}), with {chi}."
    else:
        line = f"The nearest measurement has {chi} ({measured.composition})."
        if measured.applies:
            line += " The model `calibrated` uses it."
    if measured.contradicts:
        side = "low" if measured.shift > 0 else "high"
        line += f" That contradicts `recommended`, whose χ is {abs(measured.shift):.1f} too {side}."
    in_order = [line, band_note] if measured.applies or measured.contradicts else [band_note, line]
    return [each for each in in_order if each]
