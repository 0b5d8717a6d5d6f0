"""From an xlsx file to the rows of its sheet of measurements."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from polylib.errors import InputError, unknown
from polylib.tools.reading.layout import is_plain_name, merit
from polylib.tools.reading.sheet import (
    HEADER_WITHIN,
    MAX_ROWS,
    Cell,
    Row,
    Sheet,
    UnsavedFormula,
    too_large,
)

MAX_UNPACKED_BYTES = 500_000_000  # an xlsx file is a zip archive

_FORMULA = re.compile(rb"<(\w+:)?f[ >]")
# Programs that cannot calculate leave a formula's value out, or write 0 and ask the spreadsheet to calculate.
_NO_VALUE = re.compile(rb"</(\w+:)?f>\s*(</|<(\w+:)?v ?(/>|></))")
_TO_CALCULATE = b'fullCalcOnLoad="1"'


def read_workbook(path: Path, data: bytes, sheet: str | None) -> Sheet:
    """The sheet of this name, or else the only one that holds a table of points."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", UserWarning)  # about styles and extensions, which hold no data
            book = _Book(path, data)
            if sheet is not None and sheet not in book.names:
                raise unknown(f"sheet of {path.name},", sheet, book.names, f"It has {', '.join(book.names)}.")
            chosen = sheet or book.sheet_of_points()
            notes = [f"only the sheet {chosen!r} was read"] * (len(book.names) > 1)
            return Sheet(list(book.rows(chosen, book.unsaved_formulas(chosen))), notes)
    except InputError:
        raise
    except Exception as error:  # openpyxl raises a dozen kinds for a damaged file
        raise InputError(
            f"{path.name} is not a readable xlsx file ({error}). Save it again, or as CSV."
        ) from None


class _Book:
    def __init__(self, path: Path, data: bytes) -> None:
        self.path, self.data = path, data
        archive = zipfile.ZipFile(io.BytesIO(data))
        if sum(item.file_size for item in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise too_large(path, f"{MAX_UNPACKED_BYTES // 10**6} MB unpacked")
        parts = archive.namelist()
        self.uncalculated = any(_TO_CALCULATE in archive.read(p) for p in parts if p.endswith("workbook.xml"))
        self.merged = self.may_lack_values = False
        for xml in (archive.read(part) for part in parts if "sheets/" in part):
            self.merged |= b"mergeCell " in xml
            self.may_lack_values |= bool((_FORMULA if self.uncalculated else _NO_VALUE).search(xml))
        # openpyxl's quick mode does not see merged cells.
        self.values = self._load(read_only=not self.merged, data_only=True)
        self.names: list[str] = [each.title for each in self.values.worksheets]

    def _load(self, **options: bool) -> Any:
        import openpyxl

        book = openpyxl.load_workbook(io.BytesIO(self.data), **options)
        for sheet in book.worksheets if options["read_only"] else ():
            sheet.reset_dimensions()  # some programs record a wrong size, which would cut rows off
        return book

    def _cells(self, book: Any, name: str) -> Iterator[tuple[int, Any]]:
        for line, row in enumerate(book[name].iter_rows(), 1):
            if line > MAX_ROWS + HEADER_WITHIN:
                raise too_large(self.path, f"{MAX_ROWS:,} rows")
            yield line, row

    def sheet_of_points(self) -> str:
        merits = {name: merit(self.rows(name, set())) for name in self.names}
        tables = (
            [name for name, each in merits.items() if each.plain_roles >= 2]
            or [name for name in self.names[:1] if merits[name].plain_roles]  # one column of Ω∞
            or [name for name, each in merits.items() if each.heads_points]
            or [name for name, each in merits.items() if each.roles >= 2]
        )
        if len(tables) > 1:
            raise InputError(
                f"{self.path.name} has data on the sheets {', '.join(tables)}. Pick one with --sheet."
            )
        return (tables or self.names)[0]

    def unsaved_formulas(self, name: str) -> set[tuple[int, int]]:
        """The line and the place of each."""
        if not self.may_lack_values:
            return set()

        def places(book: Any) -> Iterator[tuple[tuple[int, int], Any]]:
            return (
                ((line, at), cell) for line, row in self._cells(book, name) for at, cell in enumerate(row)
            )

        written = self._load(read_only=True, data_only=False)
        formulas = {where for where, cell in places(written) if cell.data_type == "f"}
        saved = {where: cell for where, cell in places(self.values) if where in formulas}
        if self.uncalculated and all(cell.value == 0 for cell in saved.values()):
            return formulas
        # A formula that gave empty text has no value either, but its type is not that of a number.
        return {where for where, cell in saved.items() if cell.value is None and cell.data_type == "n"}

    def rows(self, name: str, unsaved: set[tuple[int, int]]) -> Iterator[Row]:
        spans = self.values[name].merged_cells.ranges if self.merged else ()
        ends = {(span.min_row, span.min_col - 1): span.max_row for span in spans}
        running: dict[int, tuple[int, Cell]] = {}
        for line, row in self._cells(self.values, name):
            cells = [
                UnsavedFormula() if (line, at) in unsaved else _cell(cell) for at, cell in enumerate(row)
            ]
            if all(cell == "" and not isinstance(cell, UnsavedFormula) for cell in cells):
                continue
            # A value merged downwards holds for each of its rows. A header merged so is not repeated.
            for place, cell in enumerate(cells if self.merged else ()):
                if (line, place) in ends and not is_plain_name(cell):
                    running[place] = ends[line, place], cell
                elif place in running and line <= running[place][0]:
                    cells[place] = running[place][1]
            yield line, cells


def _cell(cell: Any) -> Cell:
    value = cell.value
    if isinstance(value, bool) or not isinstance(value, int | float):
        return "" if value is None else str(value).strip()
    # A cell that shows 25% holds 0.25.
    percent = "%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format or "")
    return f"{100 * value:.12e}%" if percent else float(value)
