"""Text that stays text in a terminal and in a spreadsheet. It needs no pandas, which is slow to load."""

import math
import re
from collections.abc import Iterable
from functools import lru_cache
from itertools import chain
from typing import TextIO

_FORMULA = re.compile(r"(?!-[\d.]+(e[+-]?\d+)?$)\s*[=+\-@]")  # a negative number is none


def printable(text: object) -> str:
    """`text` without the control characters that a terminal would act on."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", str(text))


def write_csv(file: TextIO, header: Iterable, rows: Iterable[Iterable], float_format: str) -> None:
    """NaN and None are empty cells. Text that a spreadsheet would run gets a leading apostrophe."""

    @lru_cache(maxsize=4096, typed=True)  # a table of scores repeats most of its text
    def cell(value: object) -> str:
        if value is None or isinstance(value, float):
            return "" if value is None or math.isnan(value) else float_format % value
        text = printable(value)
        if _FORMULA.match(text):
            text = f"'{text}"
        return '"' + text.replace('"', '""') + '"' if "," in text or '"' in text else text

    for row in chain([header], rows):
        cells = [float_format % each if type(each) is float and each == each else cell(each) for each in row]
        file.write((",".join(cells) or '""') + "\n")
