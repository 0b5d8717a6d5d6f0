"""From the bytes of a CSV, TSV or xlsx file to rows of cells, and from a cell to a number."""

import codecs
import csv
import io
import re
import unicodedata
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any

from polylib.errors import InputError, unknown

MAX_BYTES = 100_000_000
MAX_UNPACKED_BYTES = 500_000_000  # of an xlsx file, which is a zip archive
MAX_ROWS = 1_000_000
HEADER_WITHIN = 200  # rows

Cell = str | float
Row = tuple[int, list[Cell]]  # its line in the file, counted from 1, and its cells

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


@dataclass(frozen=True)
class Sheet:
    """The rows that are not blank, and notes on what was assumed."""

    rows: list[Row]
    notes: list[str]
    spaced: bool = False  # whether only spaces part the cells, so that an empty one leaves no trace


def read_cells(
    path: Path, header_score: Callable[[list[Cell]], int], encoding: str | None, sheet: str | None
) -> Sheet:
    """Of the possible delimiters, or of a workbook's sheets, the one with the best header is taken."""
    try:
        with path.open("rb") as file:
            size = path.stat().st_size  # zero for a pipe, which is read up to the limit
            data = b"" if size > MAX_BYTES else file.read(size or MAX_BYTES + 1)
        too_big = max(size, len(data)) > MAX_BYTES
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from None
    if too_big:
        raise _too_large(path, f"{MAX_BYTES // 10**6} MB")

    def best_header(rows: Iterable[Row]) -> int:
        return max((header_score(cells) for _, cells in islice(rows, HEADER_WITHIN)), default=0)

    if data.startswith(b"PK\x03\x04"):
        return _workbook(path, data, sheet, best_header)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{path.name} is an old or encrypted Excel file. Save it as plain .xlsx or as CSV.")
    text, notes = _decode(path, data, encoding)
    if max(text.count("\n"), text.count("\r")) > MAX_ROWS + HEADER_WITHIN:
        raise _too_large(path, f"{MAX_ROWS:,} rows")
    start = text[:200_000]
    delimiter = max(",;\t| ", key=lambda mark: best_header(_delimited(path, start, mark, strict=False)))
    return Sheet(list(_delimited(path, text, delimiter, strict=True)), notes, delimiter == " ")


def _too_large(path: Path, limit: str) -> InputError:
    return InputError(f"{path.name} is larger than the limit of {limit}. Split it into several files.")


def _decode(path: Path, data: bytes, encoding: str | None) -> tuple[str, list[str]]:
    chosen = next((name for mark, name in _MARKS if data.startswith(mark)), encoding)
    if chosen is None and data[:400].count(0) > len(data[:400]) / 4:
        chosen = "utf-16-le" if data[1:400:2].count(0) > data[0:400:2].count(0) else "utf-16-be"
    notes = []
    try:
        try:
            text = data.decode(chosen or "utf-8")
        except UnicodeDecodeError:
            if chosen:
                raise
            text = data.decode("cp1252")
            notes.append("is not UTF-8, so it was read as Windows-1252; --encoding names another code page")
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
    return text, notes


def _delimited(path: Path, text: str, delimiter: str, *, strict: bool) -> Iterator[Row]:
    # A quotation mark in a comment must not swallow the lines after it.
    lines = (
        line.replace('"', "") if line.startswith("#") and line.count('"') % 2 else line
        for line in io.StringIO(text, newline=None)
    )
    if delimiter == " ":  # "T (K)" and "T / K" are one cell
        lines = (re.sub(r" +(?=[(\[/])|(?<=/) +", "", line) for line in lines)
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    line = 1
    try:
        for cells in reader:
            if any(stripped := [cell.strip() for cell in cells]):
                if (
                    strict
                    and reader.line_num > line + 1
                    and any(c.count(delimiter) > 3 and "\n" in c for c in cells)
                ):
                    raise csv.Error("a quotation mark that is not closed")
                yield line, list(stripped)
            line = reader.line_num + 1
    except csv.Error as error:
        if strict:
            raise InputError(f"{path.name}, line {line}: {error}. Check its quotation marks.") from None


def _workbook(
    path: Path, data: bytes, sheet: str | None, best_header: Callable[[Iterable[Row]], int]
) -> Sheet:
    import openpyxl

    def rows_of(name: str) -> Iterator[Row]:
        if merged:
            spans = [(span.min_col, span.min_row, span.max_row) for span in book[name].merged_cells.ranges]
        else:
            spans = []
            book[name].reset_dimensions()  # some programs record a wrong size, which would cut rows off
        ends = {(top, column - 1): bottom for column, top, bottom in spans}
        running: dict[int, tuple[int, Cell]] = {}
        for line, row in enumerate(book[name].iter_rows(), 1):
            if line > MAX_ROWS + HEADER_WITHIN:
                raise _too_large(path, f"{MAX_ROWS:,} rows")
            cells = [_spreadsheet_cell(cell) for cell in row]
            if all(cell == "" for cell in cells):
                continue
            # A value merged downwards holds for each of its rows. A header merged so is not repeated.
            for place, cell in enumerate(cells if merged else ()):
                if (line, place) in ends and not best_header([(line, [cell])]):
                    running[place] = ends[line, place], cell
                elif place in running and line <= running[place][0]:
                    cells[place] = running[place][1]
            yield line, cells

    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
        if sum(item.file_size for item in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise _too_large(path, f"{MAX_UNPACKED_BYTES // 10**6} MB unpacked")
        # openpyxl's quick mode does not see merged cells.
        merged = any(b"mergeCell " in archive.read(name) for name in archive.namelist() if "sheets/" in name)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", UserWarning)  # about styles and extensions, which hold no data
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=not merged, data_only=True)
            names = [each.title for each in book.worksheets]
            if sheet is not None and sheet not in names:
                raise unknown(f"sheet of {path.name},", sheet, names, f"It has {', '.join(names)}.")
            tables = [sheet] if sheet else [name for name in names if best_header(rows_of(name)) >= 2]
            if len(tables) > 1:
                raise InputError(
                    f"{path.name} has data on the sheets {', '.join(tables)}. Pick one with --sheet."
                )
            chosen = (tables or names)[0]
            return Sheet(list(rows_of(chosen)), [f"only the sheet {chosen!r} was read"] * (len(names) > 1))
    except InputError:
        raise
    except Exception as error:  # openpyxl raises a dozen kinds for a damaged file
        raise InputError(
            f"{path.name} is not a readable xlsx file ({error}). Save it again, or as CSV."
        ) from None


def _spreadsheet_cell(cell: Any) -> Cell:
    value = cell.value
    if isinstance(value, bool) or not isinstance(value, int | float):
        return "" if value is None else str(value).strip()
    # A cell that shows 25% holds 0.25.
    percent = "%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format or "")
    return f"{100 * value:.12e}%" if percent else float(value)


_PLAIN = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?", re.ASCII | re.IGNORECASE)
_TWO_WAYS = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_GROUPED = re.compile(r"[1-9]\d{0,2}(?P<mark>[., '’])\d{3}((?P=mark)\d{3})*((?!(?P=mark))[.,]\d*)?")


def reads_two_ways(cell: Cell) -> bool:
    """Whether the mark in this number, as in 1.234 or 1,234, could group thousands or start the decimals."""
    return isinstance(cell, str) and _TWO_WAYS.fullmatch(cell) is not None


def decimal_marks(cells: Iterable[Cell]) -> set[str]:
    """The decimal marks that these cells prove to be in use."""
    clear = (cell for cell in cells if isinstance(cell, str) and not reads_two_ways(cell))
    return {found[1] for cell in clear if (found := re.fullmatch(r"[+-]?\d*([.,])\d+([eE].*| ?%)?", cell))}


def number(cell: Cell, decimal: str | None) -> float:
    """The number in a cell. `decimal` is the file's decimal mark, or None if that is in doubt."""
    if isinstance(cell, float):
        return cell
    if not cell.isascii():
        if any(unicodedata.category(sign) == "No" for sign in cell):  # 10⁵ is not 105
            raise ValueError("is not a plain number. Write powers of ten as in 1e5")
        cell = unicodedata.normalize("NFKC", cell).replace("−", "-")
    if decimal == "." and _PLAIN.fullmatch(cell):
        return float(cell)
    if reads_two_ways(cell):
        if decimal is None:
            raise ValueError("could have a decimal mark or a thousands mark. Give --decimal . or --decimal ,")
        return float(cell.replace(",", ".") if decimal in cell else re.sub("[.,]", "", cell))
    if grouped := _GROUPED.fullmatch(cell):
        cell = cell.replace(grouped["mark"], "")
    if not _PLAIN.fullmatch(cell := cell.replace(",", ".")):
        raise ValueError("is not a number. Correct it, or start the line with # to leave it out")
    return float(cell)
