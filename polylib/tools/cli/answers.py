"""The answers of `polylib predict`, as a sentence with tables or as CSV."""

import math

from polylib.models import Recommended
from polylib.models.band import COVERAGE, LN_ACTIVITY_NOISE
from polylib.tools.cli.output import print_csv, print_table, printable
from polylib.tools.cli.questions import Answer, Question

BAND = f"{100 * COVERAGE:.0f} % band"
NO_ENERGIES = "no energies"
BAND_COLUMNS = ("activity_low", "activity_high", "w1_low", "w1_high")


def print_as_csv(question: Question, answers: list[Answer]) -> None:
    """One row for each model, point and solvent."""
    names = ["w1", "activity", "omega", "uptake_g_per_g"]
    names += ["pressure_Pa"] if question.by_pressure else []
    names += ["solvent", "w_solvents"] if question.mixed else []
    names += BAND_COLUMNS
    rows = (
        [each.model.name, *(solvent.name if n == "solvent" else each.column(n)[point, i] for n in names)]
        for each in answers
        for point in range(len(each.points))
        for i, solvent in enumerate(question.solvents)
    )
    print_csv(["model", *names], rows)


def print_as_tables(question: Question, answers: list[Answer]) -> None:
    """The system, what `recommended` says of it, and then the models side by side."""
    print(printable(_system(question)))
    for each in answers:
        if isinstance(each.model, Recommended):
            lines = _sentence(question, each, each.model.description), each.model.reason, each.band_note
            print("", *map(printable, filter(None, lines)), sep="\n")
    if question.inverse:
        titles = {
            "w1": "Solvent weight fraction w1",
            "uptake_g_per_g": "Uptake, g of solvent per g of polymer",
        }
    else:
        titles = {"activity": "Activity a1", "omega": "Omega = a1/w1"}
    for name, title in titles.items():
        for i, solvent in enumerate(question.solvents):
            print("", printable(f"{title}: {solvent.name}" if question.mixed else title), sep="\n")
            _print_quantity(question, answers, name, i)
    if not all(each.model.has_energies for each in answers):
        print(
            f"\n{NO_ENERGIES}: the model knows only the molecules' sizes, and can be far off for unlike ones."
        )


def _system(question: Question) -> str:
    names = [each.name for each in question.solvents]
    if question.mixed and question.shares:
        names = [f"{100 * share:.4g} % {name}" for share, name in zip(question.shares, names, strict=True)]
    polymer = question.polymer
    mass = f"{polymer.molar_mass:g} g/mol" if math.isfinite(polymer.molar_mass) else "infinite chain"
    by_weight = " by weight" if question.mixed and question.shares else ""
    return f"{' + '.join(names)}{by_weight} in {polymer.name} ({mass}) at {question.T:g} K"


def _sentence(question: Question, answer: Answer, description: str) -> str:
    """The value at the first point; the tables have the rest."""
    point = next((k for k, asked in enumerate(answer.points) if any(asked)), 0) if question.inverse else 0
    asked = _heading(answer.points[point])
    if question.by_pressure:
        name, symbol, where = "w1", "w1", f"{asked} Pa"
    elif question.inverse:
        name, symbol, where = "w1", "w1", f"a1 = {asked}"
    elif any(answer.points[point]):
        name, symbol, where = "activity", "a1", f"{_given(question)} = {asked}"
    else:
        name, symbol, where = "omega", "Omega", "infinite dilution"
    values = [
        f"{value:.3g} for {solvent.name}" if question.mixed else f"{value:.3g}"
        for value, solvent in zip(answer.column(name)[point], question.solvents, strict=True)
    ]
    low, high = (answer.column(f"{name}_{end}")[point, 0] for end in ("low", "high"))
    value = f"{symbol} = {', '.join(values)}"
    if name == "activity" and max(answer.column(name)[point]) > 1 + LN_ACTIVITY_NOISE:
        return f"Recommended: two liquids at {where} (one would have {value}), by {description}."
    return f"Recommended: {value} at {where} ({_band(low, high)}), by {description}."


def _band(low: float, high: float) -> str:
    if math.isnan(low):
        return "no band"
    return f"{BAND} from {low:.3g} up" if math.isnan(high) else f"{BAND} {low:.3g} to {high:.3g}"


def _given(question: Question) -> str:
    if question.inverse:
        return "Pa" if question.by_pressure else "a1"
    return "w_solvents" if question.mixed else "w1"


def _heading(point: tuple[float, ...]) -> str:
    rounded = (float(f"{value:.4g}") for value in point)  # four digits, but 10000 and not 1e+04
    return "+".join(f"{value:g}" for value in rounded)


def _print_quantity(question: Question, answers: list[Answer], name: str, i: int) -> None:
    # A model without infinite dilution lacks the first of the default points.
    fullest = max(answers, key=lambda each: len(each.points))
    points = list(dict.fromkeys(fullest.points))

    def cells(answer: Answer, column: str) -> list[str]:
        values = dict(zip(answer.points, answer.column(column)[:, i].tolist(), strict=True))
        return ["-" if math.isnan(v := values.get(point, math.nan)) else f"{v:#.4g}" for point in points]

    rows: list[list[str]] = []
    marks = {}
    for each in answers:
        if not each.model.has_energies:
            marks[len(rows)] = NO_ENERGIES
        rows.append([each.model.name, *cells(each, name)])
        for end in ("low", "high"):
            if set(band := cells(each, f"{name}_{end}")) != {"-"}:
                rows.append([f"  {BAND}, {end}", *band])
    print_table([f"model \\ {_given(question)}", *map(_heading, points)], rows, marks=marks)
