"""Text that stays text in a terminal and in a spreadsheet. It needs no pandas, which is slow to load."""

import csv
import math
import re
from collections.abc import Iterable
from functools import cache
from typing import TextIO

_FORMULA = re.compile(r"(?!-[\d.]+(e[+-]?\d+)?$)\s*[=+\-@]")  # a negative number is none


def printable(text: object) -> str:
    """`text` without the control characters that a terminal would act on."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", str(text))


def write_csv(file: TextIO, header: Iterable, rows: Iterable[Iterable], float_format: str) -> None:
    """NaN and None are empty cells. Text that a spreadsheet would run gets a leading apostrophe."""

    @cache
    def as_text(text: str) -> str:
        return "'" * bool(_FORMULA.match(printable(text))) + printable(text)

    def cell(value: object) -> object:
        if isinstance(value, str):
            return as_text(value)
        if isinstance(value, float):
            return "" if math.isnan(value) else float_format % value
        return value

    writer = csv.writer(file, lineterminator="\n")
    writer.writerow(map(cell, header))
    writer.writerows(map(cell, row) for row in rows)
