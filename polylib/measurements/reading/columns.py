"""A file's table: its header found, its columns picked, and their cells turned into checked numbers."""

import re
import unicodedata
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from polylib.components.quantities import Array, Mask
from polylib.errors import InputError
from polylib.measurements.reading import cells
from polylib.measurements.reading.cells import Cell, Row
from polylib.measurements.reading.headers import COMPOSITIONS, UNITS, VALUES, Meaning, meaning_of, words

_NAMED = ("solvent", "polymer")  # the other roles hold numbers
_EXAMPLES = {
    "composition": "w1, w2, phi1, x1, wt% solvent or uptake (g/g)",
    "measured value": "activity, omega, omega_inf, chi or P (kPa)",
    "temperature": "T_K or T (°C)",
    "molar mass": "Mn (g/mol) or Mn (kg/mol)",
}
_SPELLED_UNITS = {
    "pressure": "Pa, hPa, mbar, kPa, bar, MPa, atm, mmHg or Torr",
    "uptake": "g/g, mg/g, g/100 g or phr",
}
# A number from here up in a column without a unit is taken for K, or for g/mol; a smaller one is refused.
_CLEARLY = {"temperature": (250.0, "K"), "molar mass": (1000.0, "g/mol")}


@dataclass(frozen=True)
class Column:
    """A column in use: its place from 0, its header as written, and what it holds."""

    place: int
    header: str
    meaning: Meaning


def _recognised(row: list[Cell]) -> list[Column]:
    found = ((place, cell, meaning_of(cell)) for place, cell in enumerate(row) if isinstance(cell, str))
    return [Column(place, cell, meaning) for place, cell, meaning in found if meaning]


def _meanings(row: list[Cell]) -> list[Meaning]:
    return [each.meaning for each in _recognised(row) if each.meaning.unit_is_known]


def _header_score(row: list[Cell]) -> int:
    return len({meaning.role for meaning in _meanings(row)})


def _is_header(row: list[Cell]) -> bool:
    """Whether it could head a table of points, which a title such as `T (K),298,P (kPa),101` could not."""
    roles = {meaning.role for meaning in _meanings(row)}
    dilute = any(meaning.variant == "inf" for meaning in _meanings(row))
    return roles >= {"composition", "measured value"} or (dilute and len(roles) > 1)


def _with_unit(name: str, unit: str) -> str:
    stated = meaning_of(name)
    return name if stated and stated.unit == "".join(words(unit)) else f"{name} {unit}".strip()


def _unit_remedy(meaning: Meaning) -> str:
    units = _SPELLED_UNITS.get(meaning.quantity)
    return f"Put one of {units} in the header." if units else ""


def _lines(numbers: list[int]) -> str:
    more = f" and {len(numbers) - 5} more" if len(numbers) > 5 else ""
    return f"line{'s' * (len(numbers) > 1)} {', '.join(map(str, numbers[:5]))}{more}"


class Table:
    """The rows under a file's header. Whatever is skipped or assumed goes into `notes`."""

    def __init__(self, path: Path, encoding: str | None, sheet: str | None, decimal: str | None) -> None:
        if decimal not in (None, ".", ","):
            raise InputError(f"The decimal mark is . or , and not {decimal!r}.")
        self.name = path.name
        content = cells.read_cells(path, _header_score, encoding, sheet)
        self.notes, self._assumed = list(content.notes), content.notes
        if not content.rows:
            raise InputError(f"{self.name} is empty.")
        header, body = self._split(content.rows)
        self._unknown = [cell for cell in header if isinstance(cell, str) and cell and not meaning_of(cell)]
        self._unusable = [each for each in _recognised(header) if not each.meaning.unit_is_known]
        self.columns = self._pick(header)
        self._rows = self._data_rows(header, body, content.spaced)
        self.lines = np.array([line for line, _ in self._rows])
        numeric = [role for role in self.columns if role not in _NAMED]
        written = {cell for role in numeric for cell in self._cells(role)}
        marks = cells.decimal_marks(written)
        commas = any(isinstance(cell, str) and "," in cell for cell in written)
        self._decimal = decimal or (marks.pop() if len(marks) == 1 else None if commas else ".")
        self._decimal_given = decimal is not None

    def error(self, role: str, row: int, complaint: str) -> InputError:
        """An error that names the line, the column and the cell."""
        column, (line, written) = self.columns[role], self._rows[row]
        if _is_header(written):
            return self._two_headers(self._header_line, line)
        cell = self._cells(role)[row]
        shown = (
            "the empty cell" if cell == "" else f"{cell:g}" if isinstance(cell, float) else f"{cell!r:.40}"
        )
        where = f"{self.name}, line {line}, column {column.place + 1} ({column.header!r})"
        return InputError(f"{where}: {shown} {complaint}.")

    def require(self, role: str, acceptable: Mask, complaint: str) -> None:
        """Refuses the first row that is not acceptable."""
        if not acceptable.all():
            raise self.error(role, int(np.argmin(acceptable)), complaint)

    def missing(self, role: str, option: str = "") -> InputError:
        """The error for a column that the file needs and lacks."""
        where = f"{self.name}, line {self._header_line}"
        remedy = f"Head it {_EXAMPLES.get(role, role)}" + (f", or give {option}." if option else ".")
        remedy += "".join(f" The file {note}." for note in self._assumed if "UTF-8" in note)
        for column in self._unusable:
            if column.meaning.role == role:
                return InputError(
                    f"{where}, column {column.place + 1}: the unit of {column.header!r} is unknown, or "
                    f"contradicts its name. {_unit_remedy(column.meaning) or remedy}"
                )
        unknown = f" (not understood: {', '.join(map(repr, self._unknown[:8]))})" if self._unknown else ""
        return InputError(f"{where}: no column holds the {role}{unknown}. {remedy}")

    def lacks_only_unit(self, role: str) -> bool:
        """Whether the only column for this role is one whose unit is unknown."""
        return role not in self.columns and any(each.meaning.role == role for each in self._unusable)

    def note_rows(self, chosen: Mask, what: str) -> None:
        """Notes that `what` holds for the chosen rows, if there are any."""
        if chosen.any():
            self.notes.append(f"{_lines(self.lines[chosen].tolist())}: {what}")

    def texts(self, role: str) -> list[str]:
        """The column's cells as text."""
        return [" ".join(unicodedata.normalize("NFKC", str(cell)).split()) for cell in self._cells(role)]

    def numbers(self, role: str) -> Array:
        """The column in the library's units; NaN for an empty cell."""
        meaning, written = self.columns[role].meaning, self._cells(role)
        units = UNITS[meaning.quantity]
        factor, offset = units.get(meaning.unit, (1.0, 0.0))
        parsed: dict[Cell, float] = {"": np.nan}
        for row, cell in enumerate(written):
            if cell in parsed:
                continue
            try:
                if isinstance(cell, str) and cell.endswith("%") and "%" in units:
                    parsed[cell] = cells.number(cell[:-1].strip(), self._decimal) / 100
                elif role == "molar mass" and str(cell).casefold() in ("inf", "infinite", "∞"):
                    parsed[cell] = np.inf
                else:
                    parsed[cell] = cells.number(cell, self._decimal) * factor + offset
            except ValueError as complaint:
                raise self.error(role, row, str(complaint)) from None
            in_doubt = role == "molar mass" and factor == 1 and not self._decimal_given
            if in_doubt and cells.reads_two_ways(cell) and parsed[cell] < 1000:
                raise self.error(
                    role, row, "may mean thousands. Write it without the mark, or give --decimal"
                )
        values = np.array([parsed[cell] for cell in written])
        if meaning.unit not in units and self.columns[role].header.casefold() != "molar_mass":
            self._settle_unit(role, values)
        return values

    def _settle_unit(self, role: str, values: Array) -> None:
        least, unit = _CLEARLY.get(role, (np.inf, ""))
        remedy = _unit_remedy(self.columns[role].meaning) or f"Head the column {_EXAMPLES[role]}"
        self.require(role, ~(values < least), f"has no unit. {remedy.rstrip('.')}")
        self.notes.append(f"the column {self.columns[role].header!r} has no unit, and was read as {unit}")

    def _two_headers(self, first: int, second: int) -> InputError:
        return InputError(
            f"{self.name} has one header on line {first} and another on line {second}. "
            "Make them one table, or two files."
        )

    def _cells(self, role: str) -> list[Cell]:
        place = self.columns[role].place
        return [row[place] if place < len(row) else "" for _, row in self._rows]

    def _split(self, rows: list[Row]) -> tuple[list[Cell], list[Row]]:
        # A header may itself be a comment, as NumPy writes it; an uncommented one wins a tie.
        def merit(index: int) -> tuple[int, bool]:
            return _header_score(rows[index][1]), not str(rows[index][1][0]).startswith("#")

        at = max(range(min(len(rows), cells.HEADER_WITHIN)), key=merit)
        self._header_line, header = rows[at]
        if not _header_score(header):
            raise InputError(
                f"{self.name} has no header that polylib knows. Its plain form is "
                "solvent,polymer,molar_mass,T_K,w1,activity."
            )
        titles = [(line, row) for line, row in rows[:at] if not str(row[0]).startswith("#")]
        for line, row in titles:
            if _is_header(row):
                raise self._two_headers(line, self._header_line)
        if titles:
            self.notes.append(f"{_lines([line for line, _ in titles])}: above the header, not read")
        if header[0] == "#" and len(rows) > at + 1 and len(header) > len(rows[at + 1][1]):
            header = header[1:]
        body = rows[at + 1 :]
        if body and not str(body[0][1][0]).startswith("#") and self._holds_units(header, body[0][1]):
            self.notes.append(f"line {body[0][0]}: read as the columns' units")
            units = [*body[0][1], *[""] * len(header)]
            pairs = ((str(name), str(unit)) for name, unit in zip(header, units, strict=False))
            return [_with_unit(name, unit) for name, unit in pairs], body[1:]
        return header, body

    @staticmethod
    def _holds_units(header: list[Cell], row: list[Cell]) -> bool:
        """Whether the row has words, and no number, under the columns that hold numbers."""
        numeric = (each.place for each in _recognised(header) if each.meaning.role not in _NAMED)
        below = [row[place] for place in numeric if place < len(row)]
        worded = all(isinstance(cell, str) and not re.match(r"(?!1$)[-+.,]*\d", cell) for cell in below)
        return worded and any(words(str(cell)) not in ([], ["1"]) for cell in below)

    def _pick(self, header: list[Cell]) -> dict[str, Column]:
        def preference(column: Column) -> tuple[bool, int, int, bool]:
            meaning = column.meaning
            order = (*COMPOSITIONS, *VALUES, meaning.quantity).index(meaning.quantity)
            vague = meaning.doubtful or (meaning.role == "composition" and not meaning.variant)
            rank = ("Mn", "solvent", "", "inf", "polymer", "Mv", "Mw").index(meaning.variant)
            return vague, order, rank, meaning.unit not in UNITS[meaning.quantity]

        picked: dict[str, Column] = {}
        for column in sorted((c for c in _recognised(header) if c.meaning.unit_is_known), key=preference):
            first = picked.setdefault(column.meaning.role, column)
            if first is column:
                continue
            self.notes.append(
                f"the {column.meaning.role} is read from {first.header!r}, not {column.header!r}"
            )
            if first.meaning == column.meaning:
                raise InputError(
                    f"{self.name}, line {self._header_line}: columns {first.place + 1} and "
                    f"{column.place + 1} both hold the {column.meaning.role}. Rename or remove one."
                )
        if (column := picked.get("composition")) and not column.meaning.variant:  # type: ignore[assignment]
            raise InputError(
                f"{self.name}, line {self._header_line}, column {column.place + 1}: {column.header!r} does "
                "not say whose fraction it is. Add 'solvent' or 'polymer', or head it w1 or w2."
            )
        used = {column.place for column in picked.values()}
        if unused := [repr(cell) for place, cell in enumerate(header) if place not in used and cell != ""]:
            self.notes.append(f"columns not used: {', '.join(unused[:20])}{', …' * (len(unused) > 20)}")
        return picked

    def _data_rows(self, header: list[Cell], body: list[Row], spaced: bool) -> list[Row]:
        named = max(place for place, cell in enumerate(header) if cell != "") + 1
        # A spreadsheet's error is no comment, and neither is a sample's number in a column of its own.
        labelled = all(column.place for column in self.columns.values())
        comment = re.compile(r"#(?!N/A$|[A-Z/0]+[!?]$" + r"|\d+$" * labelled + ")")
        data, comments, repeats = [], [], []
        for line, row in body:
            if comment.match(str(row[0])):
                comments.append(line)
                continue
            if row[:named] == header[:named]:
                repeats.append(line)
                continue
            beyond = [cell for cell in row[len(header) :] if isinstance(cell, str) and cell]
            if beyond and not beyond[0].startswith("#"):
                raise InputError(
                    f"{self.name}, line {line}, column {len(header) + 1}: more cells than the header has. "
                    "Head that column, or put names and numbers that hold the separator in quotation marks."
                )
            if spaced and sum(cell != "" for cell in row) < named:
                raise InputError(
                    f"{self.name}, line {line}: fewer cells than the header has words, so spaces cannot tell "
                    "the columns apart. Separate them with tabs or commas."
                )
            data.append((line, row))
        for lines, what in ((comments, "a comment"), (repeats, "the header again")):
            if lines:
                self.notes.append(f"{_lines(lines)}: {what}, not read")
        if not data:
            raise InputError(f"{self.name} has a header on line {self._header_line} and no data under it.")
        return data
