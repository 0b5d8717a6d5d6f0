"""Text that stays text in Markdown, CSV files and plots, and tables with fixed decimals."""

import io
import math
import re
from collections.abc import Mapping

import pandas as pd

from polylib.report.display.plain import csv_cell, write_csv

Digits = int | Mapping[str, int]

# A number, perhaps after a verdict's sign, or a cell with no value. "2-butanone" is none.
_NUMBER = re.compile(r"([✓≈✗?]\xa0≥?)?[−–∞\d]+(?![,-]?\d*-?[A-Za-z])|(na|·|)$")


class Strong(str):
    """A cell that a Markdown table sets in bold."""


def markdown_text(text: object) -> str:
    """`text` with everything that Markdown, HTML or TeX would act on made literal."""
    plain = re.sub(r"([\\`*_\[\]|~^@])", r"\\\1", re.sub(r"[^\S\xa0]+", " ", str(text)).strip())
    # An escaped dollar sign inside its own element is the one form that MathJax leaves alone too.
    return plain.replace("&", "&amp;").replace("<", "&lt;").replace("$", "<span>\\$</span>")


def true_minus(text: str) -> str:
    """Prose with a minus sign in place of the hyphen that Python puts before a negative number."""
    return re.sub(r"(?<![\w\-{(^])-(?=\d)", "−", text)


def plot_text(text: object) -> str:
    """`text` kept from matplotlib's maths mode."""
    return str(text).replace("$", r"\$")


def to_csv(frame: pd.DataFrame, float_format: str = "%.6g") -> str:
    """CSV in which a spreadsheet takes no text for a formula: such a cell gets a leading apostrophe."""
    text = io.StringIO()
    rows = frame.astype(object).where(frame.notna(), None).to_numpy()
    write_csv(text, frame.columns, ([csv_cell(value, float_format) for value in row] for row in rows))
    return text.getvalue()


def fixed(value: object, digits: int) -> str:
    """A float with `digits` decimals and a true minus sign; a dash where there is no value."""
    if value is None or (isinstance(value, float) and math.isnan(value)):
        return "–"
    if isinstance(value, float):
        return "∞" if value == math.inf else f"{value:z.{digits}f}".replace("-", "−")
    return value if isinstance(value, str) else str(value)


def formatted(frame: pd.DataFrame, digits: Digits) -> pd.DataFrame:
    """Every cell as text, with the index as the first column if it has a name."""
    if any(frame.index.names):
        frame = frame.reset_index()
    places = digits if isinstance(digits, Mapping) else dict.fromkeys(frame.columns, digits)
    return pd.DataFrame(
        {str(name): [fixed(v, places.get(name, 2)) for v in frame[name]] for name in frame}, dtype=object
    )


def markdown_table(frame: pd.DataFrame, digits: Digits = 2) -> str:
    """A pipe table with every row. Git hosts, JupyterLab and the handouts all typeset this form."""
    cells = formatted(frame, digits)

    def numeric(name: str) -> bool:
        return all(_NUMBER.match(cell) for cell in cells[name])

    def shown(cell: str) -> str:
        return f"**{markdown_text(cell)}**" if isinstance(cell, Strong) else markdown_text(cell)

    rule = ["--:" if numeric(name) else ":--" for name in cells]
    rows = [[shown(cell) for cell in row] for row in [cells.columns, *cells.itertuples(index=False)]]
    return "\n".join(f"| {' | '.join(row)} |" for row in [rows[0], rule, *rows[1:]])
