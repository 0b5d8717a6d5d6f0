"""From an xlsx file to the rows of its sheet of measurements."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import Any

from polylib.errors import InputError, unknown
from polylib.tools.reading.layout import find_header, is_plain_name, is_timed, merit
from polylib.tools.reading.notes import listed
from polylib.tools.reading.sheet import HEADER_WITHIN, MAX_ROWS, Cell, Row, Sheet, UnsavedFormula, too_large

MAX_UNPACKED_BYTES = 500_000_000  # an xlsx file is a zip archive

_FORMULA = re.compile(rb"<(\w+:)?f[ >]")
# Programs that cannot calculate leave a formula's value out, or write 0 and ask the spreadsheet to calculate.
_NO_VALUE = re.compile(rb"</(\w+:)?f>\s*(</|<(\w+:)?v ?(/>|></))")
_TO_CALCULATE = b'fullCalcOnLoad="1"'
_MERGED_OR_HIDDEN = re.compile(rb'mergeCell |hidden="(1|true)"')  # openpyxl's quick mode sees neither
# In a number format: text in quotation marks or brackets, and a sign that is shown, pads or fills.
_LITERAL = re.compile(r'"[^"]*"|\[[^\]]*\]|[\\_*].')


def read_workbook(path: Path, data: bytes, sheet: str | None) -> Sheet:
    """The sheet of this name, or else the only one that holds a table of points."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", UserWarning)  # about styles and extensions, which hold no data
            book = _Book(path, data)
            if sheet is not None and sheet not in book.names:
                raise unknown(f"sheet of {path.name},", sheet, book.names, f"It has {', '.join(book.names)}.")
            return book.read(sheet or book.sheet_of_points())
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
        self.in_full = self.may_lack_values = False
        for xml in (archive.read(part) for part in parts if "sheets/" in part):
            self.in_full |= bool(_MERGED_OR_HIDDEN.search(xml))
            self.may_lack_values |= bool((_FORMULA if self.uncalculated else _NO_VALUE).search(xml))
        self.values = self._load(read_only=not self.in_full, data_only=True)
        self.names: list[str] = [each.title for each in self.values.worksheets]
        self.hidden = [name for name in self.names if self.values[name].sheet_state != "visible"]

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
        def standing(name: str) -> tuple[bool, ...]:
            start = list(islice(self.rows(name, set()), 2 * HEADER_WITHIN))
            its, header = merit(start), find_header(start).cells if start else []
            return (
                its.heads_points or its.roles >= 2,
                its.heads_points,
                name not in self.hidden,
                its.plain_roles >= 2,
                its.plain_roles == 1 and name == self.names[0],  # one column of Ω∞
                its.heads_points and (its.plain_roles > 0 or not is_timed(header)),  # a report, not its log
            )

        standings = {name: standing(name) for name in self.names}
        best = max(standings.values())
        tables = [name for name in self.names if standings[name] == best]
        if len(tables) > 1 and best[0]:
            raise InputError(
                f"{self.path.name} has data on the sheets {', '.join(tables)}. Pick one with --sheet."
            )
        return tables[0]

    def read(self, name: str) -> Sheet:
        content, sheet = Sheet(list(self.rows(name, self.unsaved_formulas(name)))), self.values[name]
        if len(self.names) > 1:
            shown = {each: f"{each!r}" + " (hidden)" * (each in self.hidden) for each in self.names}
            which = f"the sheet {shown.pop(name)} was read, not {', '.join(shown.values())}"
            content.notes.add(f"only {which}", doubt=name in self.hidden)
            content.hints.append(f"Only {which}; --sheet picks another.")
        if self.in_full:
            lines = [line for line, _ in content.rows if sheet.row_dimensions[line].hidden]
            content.notes.add(
                "hidden in the workbook, but read; delete what should not count", lines, doubt=True
            )
            if columns := [each.range for each in sheet.column_dimensions.values() if each.hidden]:
                content.notes.add(f"the hidden columns {listed(columns)} count like any other", doubt=True)
        return content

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
        spans = self.values[name].merged_cells.ranges if self.in_full else ()
        ends = {(span.min_row, span.min_col - 1): span.max_row for span in spans}
        running: dict[int, tuple[int, Cell]] = {}
        for line, row in self._cells(self.values, name):
            cells = [
                UnsavedFormula() if (line, at) in unsaved else _cell(cell) for at, cell in enumerate(row)
            ]
            if all(cell == "" and not isinstance(cell, UnsavedFormula) for cell in cells):
                continue
            # A value merged downwards holds for each of its rows. A header merged so is not repeated.
            for place, cell in enumerate(cells if self.in_full else ()):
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
    positive, *others = _LITERAL.sub("", cell.number_format or "").split(";")
    percent = "%" in (others[0] if value < 0 and others else positive)
    return f"{100 * value:.12e}%" if percent else float(value)
