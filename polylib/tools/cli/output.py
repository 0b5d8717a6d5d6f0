"""Plain text for the terminal."""

import sys
from collections.abc import Iterable, Mapping, Sequence

from polylib.report.display.plain import csv_cell, printable, write_csv


def note(text: str) -> None:
    """One line on standard error, in one write, so that the lines of two threads do not run together."""
    sys.stderr.write(printable(text) + "\n")


def print_table(
    header: Sequence[str],
    rows: Iterable[Sequence[object]],
    left: Iterable[int] = (0,),
    marks: Mapping[int, str] | None = None,
) -> None:
    """Aligned columns, never cut short. Those at the places `left` hold text, and the rest numbers.

    `marks` are words to put after some of the rows, which count from 0.
    """
    lines = [[printable(cell) for cell in row] for row in (header, *rows)]
    widths, text = [max(map(len, column)) for column in zip(*lines, strict=True)], set(left)
    template = "  ".join(f"{{:{'<' if place in text else '>'}{width}}}" for place, width in enumerate(widths))
    heading, *body = (template.format(*line).rstrip() for line in lines)
    for place, mark in (marks or {}).items():
        body[place] += f"  {printable(mark)}"
    print("\n".join([heading, "  ".join("-" * width for width in widths).rstrip(), *body]))


class Footnotes(dict[str, int]):
    """The sentences behind the short marks in a table's rows, numbered as they first appear."""

    def mark(self, label: str, sentence: str) -> str:
        """Such as `caution [2]`."""
        return f"{label} [{self.setdefault(sentence, len(self) + 1)}]"

    def print(self) -> None:
        """Under the table."""
        if self:
            print("", *(printable(f"[{number}] {sentence}") for sentence, number in self.items()), sep="\n")


def print_csv(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """CSV on standard output."""
    write_csv(sys.stdout, header, ([csv_cell(value, "%.10g") for value in row] for row in rows))
