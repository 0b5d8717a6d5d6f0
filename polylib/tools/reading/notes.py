"""What the reader tells its user of how a file was read."""

from collections.abc import Iterable, Sequence

from polylib.components.caveats import warn
from polylib.errors import PolylibWarning

BLOCK_WIDTH = 110  # characters


class HowItWasRead(PolylibWarning):
    """The ordinary notes on a file, as one block."""


class Notes:
    """Whatever was assumed or skipped, each thing once. A doubt is what may well be a mistake in the file."""

    def __init__(self) -> None:
        self._lines: dict[tuple[str, bool], set[int]] = {}

    def add(self, what: str, lines: Iterable[int] | None = None, *, doubt: bool = False) -> None:
        """Notes `what` of the whole file, or of these lines if there are any."""
        if lines is None or (lines := set(lines)):
            self._lines.setdefault((what, doubt), set()).update(lines or ())

    def texts(self, *, doubts: bool) -> list[str]:
        """The doubts, or else the ordinary notes."""
        chosen = {what: sorted(lines) for (what, doubt), lines in self._lines.items() if doubt == doubts}
        return [f"{_line_numbers(lines)}: {what}" if lines else what for what, lines in chosen.items()]

    def issue(self, file: str) -> None:
        """One warning for all the ordinary notes, and one for each doubt."""
        block: list[str] = []
        for text in self.texts(doubts=False):
            shares_a_line = block and len(block[-1]) + len(text) < BLOCK_WIDTH
            block.append(f"{block.pop()}; {text}" if shares_a_line else text)
        if block:
            warn(f"How {file} was read:\n  " + ";\n  ".join(block) + ".", HowItWasRead)
        for text in self.texts(doubts=True):
            warn(f"{file}: {text}.")


def listed(cells: Sequence[object], most: int = 8) -> str:
    """The first few, in quotation marks."""
    return ", ".join(f"{cell!r:.60}" for cell in cells[:most]) + ", …" * (len(cells) > most)


def _line_numbers(numbers: list[int]) -> str:
    """Such as `line 3`, or `lines 3, 4, 5, 6, 7 and 2 more`."""
    more = f" and {len(numbers) - 5} more" if len(numbers) > 5 else ""
    return f"line{'s' * (len(numbers) > 1)} {', '.join(map(str, numbers[:5]))}{more}"
