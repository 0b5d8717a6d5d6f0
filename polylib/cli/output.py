"""Plain text for the terminal."""

import re
import sys
from collections.abc import Iterable, Sequence


def printable(text: object) -> str:
    """`text` without the control characters that a terminal would act on."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", str(text))


def note(text: str) -> None:
    """One line on standard error."""
    print(printable(text), file=sys.stderr)


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]], left: Iterable[int] = (0,)) -> None:
    """Aligned columns, never cut short. Those at the places `left` hold text, and the rest numbers."""
    lines = [[printable(cell) for cell in row] for row in (header, *rows)]
    widths, text = [max(map(len, column)) for column in zip(*lines, strict=True)], set(left)
    lines.insert(1, ["-" * width for width in widths])
    template = "  ".join(f"{{:{'<' if place in text else '>'}{width}}}" for place, width in enumerate(widths))
    print("\n".join(template.format(*line).rstrip() for line in lines))
