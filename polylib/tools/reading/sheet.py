"""Rows of cells, as any kind of file gives them."""

from dataclasses import dataclass
from pathlib import Path

from polylib.errors import InputError

MAX_ROWS = 1_000_000
HEADER_WITHIN = 200  # rows

Cell = str | float
Row = tuple[int, list[Cell]]  # its line in the file, counted from 1, and its cells


class UnsavedFormula(str):
    """A formula whose value the workbook does not hold. It is empty text to all but the column it is in."""


@dataclass(frozen=True)
class Sheet:
    """The rows that are not blank, and notes on what was assumed."""

    rows: list[Row]
    notes: list[str]
    spaced: bool = False  # whether only spaces part the cells, so that an empty one leaves no trace


def too_large(path: Path, limit: str) -> InputError:
    """The error for a file beyond one of the limits."""
    return InputError(f"{path.name} is larger than the limit of {limit}. Split it into several files.")
