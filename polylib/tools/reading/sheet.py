"""Rows of cells, as any kind of file gives them."""

from dataclasses import dataclass, field
from pathlib import Path

from polylib.errors import InputError
from polylib.tools.reading.notes import Notes

MAX_ROWS = 1_000_000
HEADER_WITHIN = 200  # rows

Cell = str | float
Row = tuple[int, list[Cell]]  # its line in the file, counted from 1, and its cells


class UnsavedFormula(str):
    """A formula whose value the workbook does not hold. It is empty text to all but the column it is in."""


@dataclass
class Sheet:
    """The rows that are not blank, and what their reader should know."""

    rows: list[Row] = field(default_factory=list)
    notes: Notes = field(default_factory=Notes)
    hints: list[str] = field(default_factory=list)  # sentences to end any error with
    spaced: bool = False  # whether only spaces part the cells, so that an empty one leaves no trace


def too_large(path: Path, limit: str) -> InputError:
    """The error for a file beyond one of the limits."""
    return InputError(f"{path.name} is larger than the limit of {limit}. Split it into several files.")
