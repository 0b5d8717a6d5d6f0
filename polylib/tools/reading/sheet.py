"""Rows of cells, as any kind of file gives them, and the notes on how they were read."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from polylib.errors import InputError

MAX_ROWS = 1_000_000
HEADER_WITHIN = 200  # rows

Cell = str | float
Row = tuple[int, list[Cell]]  # its line in the file, counted from 1, and its cells


class UnsavedFormula(str):
    """A formula whose value the workbook does not hold. It is empty text to all but the column it is in."""


class Notes(dict[str, set[int]]):
    """Each thing that is to be said of a file, with the lines that it concerns."""

    def __call__(self, what: str, lines: Iterable[int] | None = None) -> None:
        """Notes `what` of the whole file, or of these lines if there are any."""
        if lines is None or (lines := set(lines)):
            self.setdefault(what, set()).update(lines or ())

    def texts(self) -> list[str]:
        """Such as `lines 3, 4: a comment, not read`."""
        return [f"{_line_numbers(sorted(lines))}: {what}" if lines else what for what, lines in self.items()]


class Sheet:
    """A file's rows that are not blank. `note` takes what was assumed, and `doubt` what may be a mistake."""

    def __init__(self, path: Path) -> None:
        self.name, self.note, self.doubt = path.name, Notes(), Notes()
        self.rows: list[Row] = []
        self.hints: list[str] = []  # sentences to end any error with
        self.spaced = False  # whether only spaces part the cells, so that an empty one leaves no trace

    def too_large(self, limit: str) -> InputError:
        """The error for a file beyond one of the limits."""
        return InputError(f"{self.name} is larger than the limit of {limit}. Split it into several files.")


def listed(cells: Sequence[object], most: int = 8) -> str:
    """The first few, in quotation marks."""
    first = ", ".join(f"{cell!r:.60}" for cell in cells[:most])
    return f"{first}, …" if len(cells) > most else first


def _line_numbers(numbers: list[int]) -> str:
    more = f" and {len(numbers) - 5} more" if len(numbers) > 5 else ""
    return f"{'lines' if len(numbers) > 1 else 'line'} {', '.join(map(str, numbers[:5]))}{more}"
