"""Every model's answer to `polylib predict`, side by side in tables or as CSV."""

import math

from polylib.tools.cli.headline import BAND, point_label
from polylib.tools.cli.output import print_csv, print_table, printable
from polylib.tools.cli.questions import Answer, Question

BAND_COLUMNS = ("activity_low", "activity_high", "w1_low", "w1_high")
ISOTHERM_TITLES = {"activity": "Activity a1", "omega": "Omega = a1/w1"}
UPTAKE_TITLES = {
    "w1": "Solvent weight fraction w1",
    "uptake_g_per_g": "Uptake, g of solvent per g of polymer",
}

Remarks = dict[str, dict[str, str]]
"""For each model by name, the sentences that concern it alone, each with a mark of a word or two."""


def print_as_csv(question: Question, answers: list[Answer], remarks: Remarks) -> None:
    """One row for each model, point and solvent."""
    names = ["w1", "activity", "omega", "uptake_g_per_g"]
    names += [] if question.pressures is None else ["pressure_Pa"]
    names += ["solvent", "w_solvents"] if question.mixed else []
    names += BAND_COLUMNS
    rows = (
        [
            each.model.name,
            *(solvent.name if name == "solvent" else each.column(name)[point, i] for name in names),
            " ".join(remarks[each.model.name]),
        ]
        for each in answers
        for point in range(len(each.points))
        for i, solvent in enumerate(question.solvents)
    )
    print_csv(["model", *names, "note"], rows)


def print_as_tables(question: Question, answers: list[Answer], remarks: Remarks) -> None:
    """A table for each quantity and solvent, and then the footnotes to the marks in their rows."""
    # A model without infinite dilution lacks the first of the default points.
    points = list(dict.fromkeys(max(answers, key=lambda each: len(each.points)).points))
    header = [f"model \\ {question.given}", *map(point_label, points)]
    by_name = {each.model.name: each for each in answers}
    footnotes = list(dict.fromkeys(text for own in remarks.values() for text in own))

    def cells(name: str, column: str, i: int) -> list[str]:
        each = by_name.get(name)
        values = dict(zip(each.points, each.column(column)[:, i].tolist(), strict=True)) if each else {}
        return ["-" if math.isnan(v := values.get(point, math.nan)) else f"{v:#.4g}" for point in points]

    for column, title in (UPTAKE_TITLES if question.inverse else ISOTHERM_TITLES).items():
        for i, solvent in enumerate(question.solvents):
            rows: list[list[str]] = []
            marks = {}
            for name, own in remarks.items():
                marks[len(rows)] = ", ".join(f"{own[text]} [{footnotes.index(text) + 1}]" for text in own)
                rows.append([name, *cells(name, column, i)])
                for end in ("low", "high"):
                    if set(band := cells(name, f"{column}_{end}", i)) != {"-"}:
                        rows.append([f"  {BAND}, {end}", *band])
            print("", printable(f"{title}: {solvent.name}" if question.mixed else title), sep="\n")
            print_table(header, rows, marks={row: mark for row, mark in marks.items() if mark})
    if footnotes:
        print("", *(printable(f"[{number}] {text}") for number, text in enumerate(footnotes, 1)), sep="\n")
