"""From the bytes of a CSV, TSV or xlsx file to rows of cells."""

import codecs
import csv
import io
import re
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from polylib.errors import InputError
from polylib.tools.reading.layout import merit, row_above_numbers
from polylib.tools.reading.sheet import HEADER_WITHIN, MAX_ROWS, Row, Sheet, too_large
from polylib.tools.reading.workbook import read_workbook

MAX_BYTES = 100_000_000

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
# Instruments' own formats, by the lines that give them away, and how to get a table from each.
_FORMATS = {
    r"^_(adsorp|desorp|exptl)_": "This is an adsorption information file (AIF), which polylib does not read. "
    "Copy the numbers of each loop_ into a table headed, in your units, P (kPa),p0 (kPa),uptake (mmol/g).",
    r"(?i:belsorp|belmaster)|^\W*(Instrument S/N|Adsorption data\W*$|(ADS|DES)\W*$)": "This looks like a "
    "BELSORP export. Copy its rows of numbers into one table under their header, with a column `branch`.",
}
_INNER_SPACES = re.compile(r"(?<! ) +(?=[(\[/]|(±|\+/-) *\d)|(?<=/) +|((?<=±)|(?<=\+/-)) +(?=\d)")


def read_cells(path: Path, encoding: str | None, sheet: str | None) -> Sheet:
    """Of the possible delimiters, or of a workbook's sheets, the one with the best header is taken."""
    try:
        with path.open("rb") as file:
            size = path.stat().st_size  # zero for a pipe, which is read up to the limit
            data = b"" if size > MAX_BYTES else file.read(size or MAX_BYTES + 1)
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from None
    if max(size, len(data)) > MAX_BYTES:
        raise too_large(path, f"{MAX_BYTES // 10**6} MB")
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{path.name} is an old or encrypted Excel file. Save it as plain .xlsx or as CSV.")
    content = (
        read_workbook(path, data, sheet)
        if data.startswith(b"PK\x03\x04")
        else _read_text(path, data, encoding)
    )
    start = "\n".join(" ".join(map(str, cells)) for _, cells in content.rows[:HEADER_WITHIN])
    content.hints += [hint for sign, hint in _FORMATS.items() if re.search(sign, start, re.MULTILINE)]
    return content


def _read_text(path: Path, data: bytes, encoding: str | None) -> Sheet:
    content = Sheet()
    text = _decode(path, data, encoding, content)
    if max(text.count("\n"), text.count("\r")) > MAX_ROWS + HEADER_WITHIN:
        raise too_large(path, f"{MAX_ROWS:,} rows")

    def fitness(mark: str) -> tuple:
        rows = list(islice(_delimited(path, text[:200_000], mark, strict=False), 2 * HEADER_WITHIN))
        best = merit(rows)
        # Even a table with unknown names has a shape, from which the error can name its columns.
        return best.heads_points, best.heads_points or row_above_numbers(rows) is not None, best

    delimiter = max(",;\t| ", key=fitness)
    content.rows, content.spaced = list(_delimited(path, text, delimiter, strict=True)), delimiter == " "
    return content


def _decode(path: Path, data: bytes, encoding: str | None, content: Sheet) -> str:
    chosen = next((name for mark, name in _MARKS if data.startswith(mark)), encoding)
    if chosen is None and data[:400].count(0) > len(data[:400]) / 4:
        chosen = "utf-16-le" if data[1:400:2].count(0) > data[0:400:2].count(0) else "utf-16-be"
    try:
        try:
            text = data.decode(chosen or "utf-8")
        except UnicodeDecodeError:
            if chosen:
                raise
            text = data.decode("cp1252")
            content.notes.add("not UTF-8, so it was read as Windows-1252; --encoding names another code page")
            content.hints.append("The file was read as Windows-1252; --encoding names another code page.")
    except LookupError:
        raise InputError(f"Unknown encoding {encoding!r}. Try utf-8, cp1252 or cp1253.") from None
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(
            f"{path.name}, line {line}: not valid {chosen or 'UTF-8'}. Save it as UTF-8, or give --encoding."
        ) from None
    text = text.lstrip("\ufeff").rstrip("\x1a\0")
    if "\0" in text:
        raise InputError(f"{path.name} is not a text file. Give a CSV, TSV or xlsx file.")
    return text


def _delimited(path: Path, text: str, delimiter: str, *, strict: bool) -> Iterator[Row]:
    # A quotation mark in a comment must not swallow the lines after it.
    lines = (
        line.replace('"', "") if line.startswith("#") and line.count('"') % 2 else line
        for line in io.StringIO(text, newline=None)
    )
    if delimiter == " ":  # "T (K)", "T / K" and "5.0 ± 0.2" are one cell
        lines = (_INNER_SPACES.sub("", line) for line in lines)
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    line = 1
    try:
        for cells in reader:
            if any(stripped := [cell.strip() for cell in cells]):
                swallows_rows = reader.line_num > line + 1
                if strict and swallows_rows and any(c.count(delimiter) > 3 and "\n" in c for c in cells):
                    raise csv.Error("a quotation mark that is not closed")
                yield line, list(stripped)
            line = reader.line_num + 1
    except csv.Error as error:
        if strict:
            raise InputError(f"{path.name}, line {line}: {error}. Check its quotation marks.") from None
