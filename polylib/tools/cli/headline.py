"""The opening lines of `polylib predict`: the system, the answer with its error, and what it rests on."""

import math

from polylib.components import collected_warnings
from polylib.components.quantities import ZERO_CELSIUS
from polylib.models import Calibrated, Recommended, measured_pair, solubility_note
from polylib.models.band import COVERAGE, LN_ACTIVITY_NOISE
from polylib.models.recommended import TWO_LIQUIDS
from polylib.tools.cli.questions import Answer, Question, fraction

BAND = f"{100 * COVERAGE:.0f} % band"


def system_line(question: Question) -> str:
    """With the polymer's name spelled out, since some abbreviations mean two."""
    solvents, polymer = " + ".join(each.name for each in question.solvents), question.polymer
    if question.mixed and question.shares:
        shares = zip(question.shares, question.solvents, strict=True)
        solvents = " + ".join(f"{100 * share:.4g} % {each.name}" for share, each in shares) + " by weight"
    mass = f"{polymer.molar_mass:g} g/mol" if math.isfinite(polymer.molar_mass) else "infinite chain"
    return f"{solvents} in {polymer.full_name} ({mass}) at {question.T:g} K"


def point_label(point: tuple[float, ...]) -> str:
    """What was asked, with one value for each solvent of a mixed vapour."""
    return "+".join(f"{value:.7g}" for value in point)


def opening_lines(question: Question, answer: Answer) -> list[str]:
    """The answer with its band, its main caveat, whether the polymer dissolves, and any lesser caveat."""
    model = answer.model
    assert isinstance(model, Recommended)
    value = _value(question, answer, model.description)
    if question.mixed:
        untested = f"Solubility: the prediction is {answer.liquids}, and is untested for mixed solvents."
        return [value, answer.band_note] if question.inverse else [value, answer.band_note, untested]
    with collected_warnings():  # the answer holds the same
        main, *lesser = _caveats(model, question.T, answer.band_note.removesuffix(TWO_LIQUIDS).strip())
        return [value, main, f"Solubility: {solubility_note(model, question.T)}", *lesser]


def _value(question: Question, answer: Answer, description: str) -> str:
    """The value at the first point; the tables have the rest."""
    point = next((k for k, asked in enumerate(answer.points) if any(asked)), 0) if question.inverse else 0
    name, symbol = ("w1", "w1") if question.inverse else ("activity", "a1")
    asked = point_label(answer.points[point])
    where = f"{asked} Pa" if question.given == "Pa" else f"{question.given} = {asked}"
    if not (question.inverse or any(answer.points[point])):
        name, symbol, where = "omega", "Omega", "infinite dilution"
    numbers = answer.column(name)[point]
    values = ", ".join(
        (f"{number:.3g}" if name == "omega" else fraction(number)) + f" for {each.name}" * question.mixed
        for number, each in zip(numbers, question.solvents, strict=True)
    )
    low, high = (answer.column(f"{name}_{end}")[point, 0] for end in ("low", "high"))
    band = f"{BAND} from {low:.3g} up" if math.isnan(high) else f"{BAND} {low:.3g} to {high:.3g}"
    found = f"{symbol} = {values} at {where} ({'no band' if math.isnan(low) else band})"
    if name == "activity" and max(numbers) > 1 + LN_ACTIVITY_NOISE:
        found = f"two liquids are predicted at {where} (one would have a1 = {values})"
    return f"{answer.model.name.capitalize()}: {found}, by {description}."


def _caveats(model: Recommended, T: float, band_note: str) -> list[str]:
    """What has been measured for this pair, and the note on the band: the weightier first."""
    if not (measured := measured_pair(model.components[0], model.components[1], T)):
        return [band_note or "This is a prediction: we hold no measurement of this pair in a melt."]
    chi = f"χ = {measured.chi:z.2f} at {measured.T - ZERO_CELSIUS:.0f} °C"
    if isinstance(model, Calibrated):
        line = f"It rests on {measured.summary} ({measured.composition}), with {chi}."
    else:
        line = f"The nearest measurement has {chi} ({measured.composition})."
        line += " The model `calibrated` uses it." * measured.applies
    if measured.contradicts:
        side = "low" if measured.shift > 0 else "high"
        line += f" That contradicts `recommended`, whose χ is {abs(measured.shift):.1f} too {side}."
    in_order = [line, band_note] if measured.applies or measured.contradicts else [band_note, line]
    return [each for each in in_order if each]
