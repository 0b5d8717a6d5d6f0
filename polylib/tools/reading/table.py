"""A file's table: the rows under its header, and their cells turned into checked numbers."""

import copy
import re
import unicodedata
from contextlib import suppress
from itertools import compress
from typing import Self

import numpy as np

from polylib.components.quantities import Array, Mask
from polylib.components.units import units_of
from polylib.errors import InputError
from polylib.tools.reading import layout, numerals
from polylib.tools.reading.choice import by_preference, pick
from polylib.tools.reading.headers import COMPOSITION, NAMED, VALUE, Rank, examples, meaning_of, words
from polylib.tools.reading.layout import Column
from polylib.tools.reading.notes import listed
from polylib.tools.reading.sheet import Cell, Row, Sheet, UnsavedFormula

Rows = list[int]  # places in a table, from 0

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

    def __init__(self, name: str, content: Sheet, decimal: str | None) -> None:
        if decimal not in (None, ".", ","):
            raise InputError(f"The decimal mark is . or , and not {decimal!r}.")
        if not content.rows:
            raise InputError(f"{name} is empty.")
        self.name, self.notes, self._given_decimal = name, content.notes, decimal
        self.header, start, stop = layout.find_header(content.rows)
        self._header_line = content.rows[start][0]
        self.recognised = layout.recognised(self.header)
        self.columns = pick(self.recognised, f"{name}, line {self._header_line}")
        if not self.columns:
            raise self._no_header(content.rows)
        self.titles = {line: row for line, row in content.rows[:start] if not layout.is_comment(row)}
        self.used_titles: set[int] = set()  # their lines
        for line, row in self.titles.items():
            if layout.is_header(row, plain=self.is_plain):
                raise self._two_headers(line, self._header_line)
        self.notes.add("the header's second row", [line for line, _ in content.rows[start + 1 : stop]])
        self._rows = self._data_rows(content.rows[start:stop], content.rows[stop:], content.spaced)
        self.lines = np.array([line for line, _ in self._rows])
        self.used: set[int] = set()  # the places of the columns that were read
        self._numeric = [  # the columns that show which the decimal mark is
            column
            for role, column in self.columns.items()
            if role in (COMPOSITION, VALUE) or (role not in NAMED and column.meaning.is_plain)
        ]
        self._marks = numerals.marks_in(cell for each in self._numeric for cell in self.cells(each.place))

    @property
    def is_plain(self) -> bool:
        """Whether the points stand under plain names, and not an instrument's."""
        return all(
            self.columns[role].meaning.is_plain for role in (COMPOSITION, VALUE) if role in self.columns
        )

    def part(self, rows: Mask, columns: dict[str, Column]) -> Self:
        """Some of the rows, read from these columns. The notes are shared."""
        part = copy.copy(self)
        part._rows, part.lines = list(compress(self._rows, rows.tolist())), self.lines[rows]
        part.columns = dict(columns)
        return part

    def others(self, role: str) -> list[Column]:
        """The columns of this role that are not the one in `columns`, the best first."""
        return [each for each in by_preference(self.recognised, role) if each is not self.columns.get(role)]

    def note_unused(self) -> None:
        """Notes the titles and the columns that nothing was read from."""
        self.notes.add("above the header, not read", self.titles.keys() - self.used_titles)
        unused = dict.fromkeys(set(range(max(len(row) for _, row in self._rows))) - self.used, "")
        unused |= {at: str(cell) for at, cell in enumerate(self.header) if at not in self.used}
        for role, column in self.columns.items():
            if others := [each for each in self.others(role) if each.place in unused]:
                measured = role in (COMPOSITION, VALUE) and any(
                    o.meaning.rank < Rank.SET_POINT for o in others
                )
                names = listed([unused.pop(each.place) for each in others])
                what = f"the {role} is read from {column.header!r}, not {names}"
                self.notes.add("measurements not used: " * measured + what, doubt=measured)
        numeric = {at for at in unused if any(map(numerals.looks_numeric, self.cells(at)))}
        if measurements := [unused.pop(at) for at in sorted(numeric) if _names_a_measurement(unused[at])]:
            self.notes.add(
                f"measurements not used, under headers not understood: {listed(measurements)}", doubt=True
            )
        for kind, places in (
            ("columns of numbers", numeric & unused.keys()),
            ("columns", unused.keys() - numeric),
        ):
            if names := [
                unused[at] or f"column {at + 1}" for at in sorted(places) if unused[at] or at in numeric
            ]:
                self.notes.add(f"{kind} not used: {listed(names, 20)}")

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
        remedy = f", or {alternative}" * bool(alternative) + "."
        for column in self.recognised:
            if column.meaning.role == role and not column.meaning.unit_is_known:
                return InputError(
                    f"{where}, column {column.place + 1}: the unit of {column.header!r} is unknown, or "
                    f"contradicts its name. {column.meaning.unit_remedy}{remedy}"
                )
        unknown = [cell for cell in self.header if isinstance(cell, str) and cell and not meaning_of(cell)]
        named = f" (not understood: {listed(unknown)})" if unknown else ""
        return InputError(f"{where}: no column holds the {role}{named}. Head it {examples(role)}{remedy}")

    def lacks_only_unit(self, role: str) -> bool:
        """Whether the only column for this role is one whose unit is unknown."""
        unusable = (each.meaning.role for each in self.recognised if not each.meaning.unit_is_known)
        return role not in self.columns and role in unusable

    def cells(self, place: int) -> list[Cell]:
        """The column as it was written."""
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
            self.notes.add(f"the uncertainties in {column.header!r} are not used: all points weigh alike")
        values = np.array([parsed[cell] for cell in written])
        if not column.meaning.has_unit and column.header.casefold() != "molar_mass":
            least, unit = _CLEARLY.get(role, (np.inf, ""))
            cause = "has no unit" if unit else f"cannot be converted, since {column.header!r} has no unit"
            self.require(role, ~(values < least), f"{cause}. {column.meaning.unit_remedy}")
            self.notes.add(f"the column {column.header!r} has no unit, and was read as {unit}")
        return values

    def numbers_or_nan(self, column: Column) -> Array:
        """Any column's numbers, with NaN for whatever is not one. It refuses nothing."""
        written = self.cells(column.place)
        parsed, decimal = dict.fromkeys(written, np.nan), self._decimal(column)
        for cell in parsed:
            with suppress(ValueError):
                parsed[cell] = self._number(cell, column, decimal)
        return np.array([parsed[cell] for cell in written])

    def _saved_cells(self, role: str) -> list[Cell]:
        self.used.add(self.columns[role].place)
        written = self.cells(self.columns[role].place)
        if UnsavedFormula in set(map(type, written)):
            raise self.error(role, list(map(type, written)).index(UnsavedFormula), _UNSAVED)
        return written

    def _decimal(self, column: Column) -> str | None:
        its_own = set() if column in self._numeric else numerals.marks_in(self.cells(column.place))
        return self._given_decimal or numerals.decimal_mark(self._marks | its_own)

    def _number(self, written: Cell, column: Column, decimal: str | None) -> float:
        cell, units = numerals.without_uncertainty(written), units_of(column.meaning.quantity)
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
            in_doubt = units_of("molar mass").get(column.meaning.unit, (1.0, 0.0))[0] == 1
        else:
            in_doubt = "ppm" in column.meaning.unit and not self._marks - {"comma"}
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
                "solvent,polymer,molar_mass,T_K,w1,activity."
            )
        return InputError(
            f"{self.name}, line {found[0]}: no column was understood: {listed(found[1])}. A file needs a "
            f"composition ({examples(COMPOSITION)}) and a measured value ({examples(VALUE)})."
        )

    def _data_rows(self, heading: list[Row], body: list[Row], spaced: bool) -> list[Row]:
        width = len(self.header)
        named = max(place for place, cell in enumerate(self.header) if cell != "") + 1
        headers = [row[:named] for row in (self.header, *(cells for _, cells in heading))]
        # A spreadsheet's error is no comment, and neither is a sample's number in a column of its own.
        places = [column.place for column in self.columns.values()]
        comment = re.compile(r"```|#(?!N/A$|[A-Z/0]+[!?]$" + r"|\d+$" * all(places) + ")")
        data = []
        for line, row in self._without_footer(body):
            if comment.match(str(row[0])):
                self.notes.add("a comment, not read", [line])
            elif row[:named] in headers:
                self.notes.add("the header again, not read", [line])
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
        if not data:
            raise InputError(f"{self.name} has a header on line {self._header_line} and no data under it.")
        return data

    def _without_footer(self, body: list[Row]) -> list[Row]:
        """A footer has no number in a column that is read, and leaves one of them empty or starts a label."""
        places = [column.place for column in self.columns.values()]
        for count in range(len(body), 1, -1):
            line, row = body[count - 1]
            cells = [row[place] if place < len(row) else "" for place in places]
            is_text = "" in cells or str(row[0]).endswith(":")
            if any(map(numerals.looks_numeric, cells)) or _has_formula(row, places) or not is_text:
                return body[:count]
            self.notes.add("below the table, not read", [line])
        return body[:1]


def _names_a_measurement(header: str) -> bool:
    """As `Film B uptake (%)` does, and `Uptake, run 2`."""
    parts = words(header)
    meanings = (meaning_of(" ".join(parts[start:])) for start in range(len(parts)) if parts[start:] != ["a"])
    return any(meaning and meaning.role in (COMPOSITION, VALUE) for meaning in meanings)


def _spills(beyond: list[Cell]) -> bool:
    """Whether these cells beyond the header's last hold text, other than a comment."""
    texts = [cell for cell in beyond if isinstance(cell, str) and cell]
    return bool(texts) and not texts[0].startswith("#")


def _has_formula(row: list[Cell], places: list[int]) -> bool:
    return any(isinstance(row[place], UnsavedFormula) for place in places if place < len(row))
