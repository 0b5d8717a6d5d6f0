"""A file's table: the rows under its header, and their cells turned into checked numbers."""

import copy
import re
import unicodedata
from contextlib import suppress
from itertools import compress
from pathlib import Path
from typing import Self

import numpy as np

from polylib.components.quantities import Array, Mask
from polylib.errors import InputError
from polylib.tools.reading import layout, numerals
from polylib.tools.reading.cells import read_cells
from polylib.tools.reading.choice import by_preference, pick
from polylib.tools.reading.headers import COMPOSITION, NAMED, UNITS, VALUE, meaning_of, words
from polylib.tools.reading.layout import Column
from polylib.tools.reading.messages import EXAMPLES, line_numbers, listed, unit_remedy
from polylib.tools.reading.sheet import Cell, Row, UnsavedFormula

# A number from here up in a column without a unit is taken for K, or for g/mol; a smaller one is refused.
_CLEARLY = {"temperature": (250.0, "K"), "molar mass": (1000.0, "g/mol")}
_UNSAVED = (
    "is a formula with no saved value. Open the workbook in a spreadsheet program, let it calculate, "
    "and save it"
)


class Table:
    """The rows under a file's header. Whatever is skipped or assumed goes into `notes`.

    `columns` has the column that is read for each role, and `recognised` every one whose name is known.
    """

    def __init__(self, path: Path, encoding: str | None, sheet: str | None, decimal: str | None) -> None:
        if decimal not in (None, ".", ","):
            raise InputError(f"The decimal mark is . or , and not {decimal!r}.")
        self.name, self._given_decimal = path.name, decimal
        content = read_cells(path, encoding, sheet)
        if not content.rows:
            raise InputError(f"{self.name} is empty.")
        self.notes = list(content.notes)
        self._code_page = "".join(f" The file {note}." for note in content.notes if "UTF-8" in note)
        header = layout.find_header(content.rows)
        self._header, self._header_line = header.cells, content.rows[header.start][0]
        self.recognised = layout.recognised(header.cells)
        self.columns = pick(self.recognised, f"{self.name}, line {self._header_line}")
        if not self.columns:
            raise self._no_header(content.rows)
        self.titles = self._titles(content.rows[: header.start])
        self.used_titles: set[int] = set()  # their lines
        self._noted: dict[str, tuple[int, set[int]]] = {}  # a note's place in `notes`, and its lines
        heading = content.rows[header.start : header.stop]
        if len(heading) > 1:
            self.notes.append(f"line {heading[1][0]}: read as the header's second row")
        self._rows = self._data_rows(heading, content.rows[header.stop :], content.spaced)
        self.lines = np.array([line for line, _ in self._rows])
        self._read: set[int] = set()  # the places of the columns that were used
        self._numeric = [  # the columns that show which the decimal mark is
            column
            for role, column in self.columns.items()
            if role in (COMPOSITION, VALUE) or (role not in NAMED and column.meaning.is_plain)
        ]
        self._marks = numerals.Marks.of(cell for column in self._numeric for cell in self.cells(column))

    @property
    def is_plain(self) -> bool:
        """Whether the points stand under plain names, and not an instrument's."""
        return all(
            self.columns[role].meaning.is_plain for role in (COMPOSITION, VALUE) if role in self.columns
        )

    @property
    def header_words(self) -> set[str]:
        """Every word in the header."""
        return {word for cell in self._header for word in words(str(cell))}

    def part(self, rows: Mask, columns: dict[str, Column]) -> Self:
        """Some of the rows, read from these columns. The notes are shared."""
        part = copy.copy(self)
        part._rows, part.lines = list(compress(self._rows, rows.tolist())), self.lines[rows]
        part.columns = dict(columns)
        return part

    def others(self, role: str) -> list[Column]:
        """The columns of this role that are not the one in `columns`, the best first."""
        return [each for each in by_preference(self.recognised, role) if each is not self.columns.get(role)]

    def use(self, column: Column) -> None:
        """Takes a column off the list of those that were not used."""
        self._read.add(column.place)

    def note_unused(self) -> None:
        """Notes the titles and the columns that nothing was read from."""
        if titles := [line for line, _ in self.titles if line not in self.used_titles]:
            self.notes.append(f"{line_numbers(titles)}: above the header, not read")
        unused = {at: cell for at, cell in enumerate(self._header) if at not in self._read and cell != ""}
        for role, column in self.columns.items():
            if passed_over := [unused.pop(each.place) for each in self.others(role) if each.place in unused]:
                self.notes.append(f"the {role} is read from {column.header!r}, not {listed(passed_over)}")
        if unused:
            self.notes.append(f"columns not used: {listed(list(unused.values()), 20)}")

    def note_rows(self, chosen: Mask, what: str) -> None:
        """Notes that `what` holds for the chosen rows, if there are any. The branches share one note."""
        if not chosen.any():
            return
        if what not in self._noted:
            self._noted[what] = len(self.notes), set()
            self.notes.append(what)
        place, lines = self._noted[what]
        lines.update(self.lines[chosen].tolist())
        self.notes[place] = f"{line_numbers(sorted(lines))}: {what}"

    def error(self, role: str, row: int, complaint: str) -> InputError:
        """An error that names the line, the column and the cell."""
        column, (line, written) = self.columns[role], self._rows[row]
        if layout.is_header(written):
            return self._two_headers(self._header_line, line)
        cell = written[column.place] if column.place < len(written) else ""
        empty = "the cell" if isinstance(cell, UnsavedFormula) else "the empty cell"
        shown = empty if cell == "" else f"{cell:g}" if isinstance(cell, float) else f"{cell!r:.40}"
        where = f"{self.name}, line {line}, column {column.place + 1} ({column.header!r})"
        return InputError(f"{where}: {shown} {complaint}.")

    def require(self, role: str, acceptable: Mask, complaint: str) -> None:
        """Refuses the first row that is not acceptable."""
        if not acceptable.all():
            raise self.error(role, int(np.argmin(acceptable)), complaint)

    def missing(self, role: str, alternative: str = "") -> InputError:
        """The error for a column that the file needs and lacks."""
        where = f"{self.name}, line {self._header_line}"
        remedy = f", or {alternative}" * bool(alternative) + "." + self._code_page
        for column in self.recognised:
            if column.meaning.role == role and not column.meaning.unit_is_known:
                return InputError(
                    f"{where}, column {column.place + 1}: the unit of {column.header!r} is unknown, or "
                    f"contradicts its name. {unit_remedy(column.meaning)}{remedy}"
                )
        unknown = [cell for cell in self._header if isinstance(cell, str) and cell and not meaning_of(cell)]
        named = f" (not understood: {listed(list(unknown))})" if unknown else ""
        return InputError(
            f"{where}: no column holds the {role}{named}. Head it {EXAMPLES.get(role, role)}{remedy}"
        )

    def lacks_only_unit(self, role: str) -> bool:
        """Whether the only column for this role is one whose unit is unknown."""
        unusable = (each.meaning.role for each in self.recognised if not each.meaning.unit_is_known)
        return role not in self.columns and role in unusable

    def cells(self, column: Column) -> list[Cell]:
        """The column as it was written."""
        place = column.place
        return [row[place] if place < len(row) else "" for _, row in self._rows]

    def texts(self, role: str) -> list[str]:
        """The column's cells as text."""
        written = self._saved_cells(role)
        tidy = {cell: " ".join(unicodedata.normalize("NFKC", str(cell)).split()) for cell in set(written)}
        return [tidy[cell] for cell in written]

    def numbers(self, role: str) -> Array:
        """The column in the library's units; NaN for an empty cell."""
        column, written = self.columns[role], self._saved_cells(role)
        parsed: dict[Cell, float] = {"": np.nan}
        decimal = self._decimal(column)
        for cell in dict.fromkeys(written):
            try:
                if cell != "":
                    parsed[cell] = self._number(cell, column, decimal)
            except ValueError as complaint:
                raise self.error(role, written.index(cell), str(complaint)) from None
        if any(numerals.without_uncertainty(cell) is not cell for cell in parsed):
            self.notes.append(f"the uncertainties in {column.header!r} are not used: all points weigh alike")
        values = np.array([parsed[cell] for cell in written])
        if not column.meaning.has_unit and column.header.casefold() != "molar_mass":
            least, unit = _CLEARLY.get(role, (np.inf, ""))
            self.require(role, ~(values < least), f"has no unit. {unit_remedy(column.meaning)}")
            self.notes.append(f"the column {column.header!r} has no unit, and was read as {unit}")
        return values

    def glance(self, column: Column) -> Array:
        """Any column's numbers, with NaN for whatever is not one. It refuses nothing."""
        written = self.cells(column)
        parsed, decimal = dict.fromkeys(written, np.nan), self._decimal(column)
        for cell in parsed:
            with suppress(ValueError):
                parsed[cell] = self._number(cell, column, decimal)
        return np.array([parsed[cell] for cell in written])

    def _saved_cells(self, role: str) -> list[Cell]:
        self.use(self.columns[role])
        written = self.cells(self.columns[role])
        if UnsavedFormula in set(map(type, written)):
            raise self.error(role, list(map(type, written)).index(UnsavedFormula), _UNSAVED)
        return written

    def _decimal(self, column: Column) -> str | None:
        marks = self._marks if column in self._numeric else self._marks.with_those_of(self.cells(column))
        return self._given_decimal or marks.decimal

    def _number(self, written: Cell, column: Column, decimal: str | None) -> float:
        cell, units = numerals.without_uncertainty(written), UNITS[column.meaning.quantity]
        if isinstance(cell, str) and cell.endswith("%") and "%" in units:
            return numerals.number(cell[:-1].strip(), decimal) / 100
        if column.meaning.quantity == "molar mass" and str(cell).casefold() in ("inf", "infinite", "∞"):
            return np.inf
        factor, offset = units.get(column.meaning.unit, (1.0, 0.0))
        value = numerals.number(cell, decimal) * factor + offset
        if not self._given_decimal and value < 1000 and self._may_be_thousands(cell, column):
            raise ValueError("may mean thousands. Write it without the mark, or give --decimal")
        return value

    def _may_be_thousands(self, cell: Cell, column: Column) -> bool:
        """As 40.000 g/mol may, and 1.000 ppm if no other cell has decimals."""
        if column is self.columns.get("molar mass"):
            in_doubt = UNITS["molar mass"].get(column.meaning.unit, (1.0, 0.0))[0] == 1
        else:
            in_doubt = "ppm" in column.meaning.unit and not self._marks.proven
        return in_doubt and numerals.reads_two_ways(cell)

    def _two_headers(self, first: int, second: int) -> InputError:
        return InputError(
            f"{self.name} has one header on line {first} and another on line {second}. "
            "Make them one table, or two files."
        )

    def _no_header(self, rows: list[Row]) -> InputError:
        if not (found := layout.row_above_numbers(rows)):
            return InputError(
                f"{self.name} has no header that polylib knows. Its plain form is "
                f"solvent,polymer,molar_mass,T_K,w1,activity.{self._code_page}"
            )
        return InputError(
            f"{self.name}, line {found[0]}: no column was understood: {listed(found[1])}. A file needs a "
            f"composition ({EXAMPLES[COMPOSITION]}) and a measured value ({EXAMPLES[VALUE]})."
            + self._code_page
        )

    def _titles(self, above: list[Row]) -> list[Row]:
        titles = [(line, row) for line, row in above if not layout.is_comment(row)]
        for line, row in titles:
            if layout.is_header(row, plain=self.is_plain):
                raise self._two_headers(line, self._header_line)
        return titles

    def _data_rows(self, heading: list[Row], body: list[Row], spaced: bool) -> list[Row]:
        width = len(self._header)
        named = max(place for place, cell in enumerate(self._header) if cell != "") + 1
        headers = [row[:named] for row in (self._header, *(cells for _, cells in heading))]
        # A spreadsheet's error is no comment, and neither is a sample's number in a column of its own.
        places = [column.place for column in self.columns.values()]
        comment = re.compile(r"```|#(?!N/A$|[A-Z/0]+[!?]$" + r"|\d+$" * all(places) + ")")
        data, comments, repeats = [], [], []
        for line, row in body:
            if comment.match(str(row[0])):
                comments.append(line)
            elif row[:named] in headers:
                repeats.append(line)
            elif len(row) > width and _spills(row[width:]):
                raise InputError(
                    f"{self.name}, line {line}, column {width + 1}: more cells than the header has. "
                    "Head that column, or put names and numbers that hold the separator in quotation marks."
                )
            elif spaced and sum(cell != "" for cell in row) < named:
                raise InputError(
                    f"{self.name}, line {line}: fewer cells than the header has words, so spaces cannot tell "
                    "the columns apart. Separate them with tabs or commas."
                )
            elif row.count("") < len(row) or _has_formula(row, places):
                data.append((line, row))
        for lines, what in ((comments, "a comment"), (repeats, "the header again")):
            if lines:
                self.notes.append(f"{line_numbers(lines)}: {what}, not read")
        if not data:
            raise InputError(f"{self.name} has a header on line {self._header_line} and no data under it.")
        return data


def _spills(beyond: list[Cell]) -> bool:
    """Whether these cells beyond the header's last hold text, other than a comment."""
    texts = [cell for cell in beyond if isinstance(cell, str) and cell]
    return bool(texts) and not texts[0].startswith("#")


def _has_formula(row: list[Cell], places: list[int]) -> bool:
    return any(isinstance(row[place], UnsavedFormula) for place in places if place < len(row))
