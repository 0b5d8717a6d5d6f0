"""Text that stays text in a terminal and in a spreadsheet. It needs no pandas, which is slow to load."""

import math
import re
from collections.abc import Iterable
from itertools import chain, islice
from typing import TextIO

LINES_PER_WRITE = 1000  # an unbuffered stream makes a system call for each write
_FORMULA = re.compile(r"(?!-[\d.]+(e[+-]?\d+)?$)\s*[=+\-@]")  # a negative number is none


def printable(text: object) -> str:
    """`text` without the control characters that a terminal would act on."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", str(text))


def csv_cell(value: object, float_format: str) -> str:
    """NaN and None are empty. Text that a spreadsheet would run gets a leading apostrophe."""
    if value is None or isinstance(value, float):
        return "" if value is None or math.isnan(value) else float_format % value
    text = printable(value)
    if _FORMULA.match(text):
        text = f"'{text}"
    return '"' + text.replace('"', '""') + '"' if "," in text or '"' in text else text


def write_csv(file: TextIO, header: Iterable, rows: Iterable[Iterable[str]]) -> None:
    """The `rows` hold what `csv_cell` made of each value."""
    names = [csv_cell(name, "%g") for name in header]
    lines = (",".join(row) or '""' for row in chain([names], rows))
    while some := list(islice(lines, LINES_PER_WRITE)):
        file.write("\n".join(some) + "\n")
