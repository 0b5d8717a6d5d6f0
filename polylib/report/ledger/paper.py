"""A paper's printed tables, each cell compared with what its notebook computes."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import pandas as pd

from polylib.datafiles import DATA, read_rows
from polylib.errors import InputError, unknown
from polylib.measurements import Estimate
from polylib.report.display.notebook import Report, say, show_table
from polylib.report.display.text import fixed, to_csv, true_minus
from polylib.report.ledger import verdicts
from polylib.report.ledger.verdicts import SIGNS, Tolerance, decimals

EVIDENCE = {
    "numbers": "proved by the paper's own numbers",
    "algebra": "follows from the paper's own equations",
    "data": "rests on data from outside the paper",
    "scan": "may be a fault of our scanned copy",
}


@dataclass
class _Entry:
    computed: Estimate | None
    verdict: str
    note: str = ""


class PrintedTable:
    """One table as printed. Its result cells get their verdicts from `record` and `quote`.

    `printed` holds the table with rows counted from 1, and numbers as numbers.
    """

    def __init__(self, paper: str, entry: Mapping[str, str], tolerance: Tolerance) -> None:
        self.item, self.file, self._paper, self._tolerance = entry["item"], entry["file"], paper, tolerance
        path = DATA / "printed" / paper / f"{self.file}.csv"
        self._text = pd.read_csv(path, dtype=str, keep_default_na=False).rename(lambda row: row + 1)
        self.printed = pd.read_csv(path, na_values=["na"]).rename(lambda row: row + 1)
        self.columns = [name for name in entry["result_columns"].split(";") if name]
        self._cells = [(r, c) for r in self._text.index for c in self.columns if self._text.at[r, c] != "na"]
        self._entries: dict[tuple[int, str], _Entry] = {}

    def record(
        self, row: int, column: str, computed: float | Estimate, basis: str = "", *, indirect: bool = False
    ) -> None:
        """Compares a cell with its computed value. `basis` says what went in.

        A cell that agrees is `reproduced`, or only `consistent` if it has a band or is `indirect`: computed
        from other printed results, or from an input inferred from them.
        """
        if (row, column) not in self._cells:
            raise InputError(f"{self.item} prints no result in row {row}, column {column!r}.")
        if isinstance(computed, Estimate):
            basis = "; ".join(filter(None, [basis, computed.basis]))
            estimate = Estimate(computed.value, computed.low, computed.high, basis)
        else:
            estimate = Estimate(float(computed), float(computed), float(computed), basis)
        if not (basis and all(map(math.isfinite, (estimate.value, estimate.low, estimate.high)))):
            raise InputError(f"{self.item}, row {row}, {column}: give a finite value and its basis.")
        if not self._tolerance.admits(self._text.at[row, column], estimate):
            self._entries[row, column] = _Entry(estimate, "differs", "unexplained")
        else:
            weaker = indirect or estimate.low < estimate.high
            self._entries[row, column] = _Entry(estimate, "consistent" if weaker else "reproduced")

    def quote(
        self, why: str, rows: Iterable[int] | None = None, columns: Iterable[str] | None = None
    ) -> None:
        """Marks as `quoted` those of these cells that have no verdict yet. `why` names what is missing."""
        for cell in self._select(rows, columns):
            self._entries.setdefault(cell, _Entry(None, "quoted", why))

    def explain(
        self, cause: str, rows: Iterable[int] | None = None, columns: Iterable[str] | None = None
    ) -> None:
        """Gives the cause for those of these cells that differ. It changes no verdict."""
        for cell in self._select(rows, columns):
            if cell in self._entries and self._entries[cell].verdict == "differs":
                self._entries[cell].note = cause

    @property
    def computed(self) -> pd.DataFrame:
        """The computed values in the layout of `printed`; NaN where there is none."""
        values = pd.DataFrame(math.nan, self.printed.index, self.columns)
        for cell, entry in self._entries.items():
            if entry.computed:
                values.at[cell] = entry.computed.value
        return values

    @property
    def verdicts(self) -> pd.DataFrame:
        """The verdicts in the layout of `printed`; empty where there is none."""
        values = pd.DataFrame("", self.printed.index, self.columns)
        for cell, entry in self._entries.items():
            values.at[cell] = entry.verdict
        return values

    def show(self, caption: str, headers: Mapping[str, str], rows: Iterable[int] | None = None) -> None:
        """Shows printed beside computed. `headers` picks the columns and names them for the reader."""
        chosen = self._text.index if rows is None else list(rows)
        frame = pd.DataFrame(
            {"no.": chosen, **{new: [self._shown(r, old) for r in chosen] for old, new in headers.items()}}
        )
        title = "In the text" if self.item == "Text" else self.item
        show_table(frame, f"**{title}.** {caption}")

    def _shown(self, row: int, column: str) -> str:
        text = self._text.at[row, column]
        printed = f"−{text[1:]}" if text.startswith("-") else text
        if (entry := self._entries.get((row, column))) is None:
            return printed
        sign, found = SIGNS[entry.verdict], entry.computed
        if found is None:
            return f"{printed}\xa0{sign}"
        # Two more digits show that a truncated value was cut off, not rounded.
        places = decimals(text) + 2 * self._tolerance.truncated
        low, value, high = (fixed(each, places) for each in (found.low, found.value, found.high))
        # No-break spaces and word joiners let a narrow column break before the band and nowhere else.
        band = f" ({low}\u2060–\u2060{high})" if found.low < found.high else ""
        return f"{printed}\xa0/\u2060\xa0{value}\xa0{sign}{band}"

    def _select(self, rows: Iterable[int] | None, columns: Iterable[str] | None) -> list[tuple[int, str]]:
        rows = set(self._text.index if rows is None else rows)
        columns = set(self.columns if columns is None else columns)
        if stray := (rows - set(self._text.index)) | (columns - set(self.columns)):  # type: ignore[operator]
            raise InputError(f"{self.item} has no row or result column {sorted(map(str, stray))}.")
        return [(row, column) for row, column in self._cells if row in rows and column in columns]

    def _ledger(self) -> pd.DataFrame:
        rows = []
        for row, column in self._cells:
            if (entry := self._entries.get((row, column))) is None:
                raise InputError(f"{self.item}, row {row}, {column} has no verdict. Record it or quote it.")
            printed, found = self._text.at[row, column], entry.computed
            places = decimals(printed) + 1 + self._tolerance.truncated
            value, basis = (f"{found.value:z.{places}f}", found.basis) if found else ("", "as printed")
            if found and found.low < found.high:
                basis += f"; band {found.low:z.{places}f} to {found.high:z.{places}f}"
            rows.append(
                (self._paper, self.item, row, column, printed, value, basis, entry.verdict, entry.note)
            )
        return pd.DataFrame(rows, columns=list(verdicts.COLUMNS))

    def _side_by_side(self) -> pd.DataFrame:
        wide, long = self._text.copy(), self._ledger()
        for column in self.columns:
            cells = long[long["column"] == column].set_index("row")
            for offset, part in enumerate(("computed", "verdict"), 1):
                wide.insert(list(wide.columns).index(column) + offset, f"{column} {part}", cells[part])
        return wide


class Paper(Report):
    """The notebook of a paper that prints results. It cannot close until each of them has a verdict."""

    def __init__(self, name: str) -> None:
        self._items = {row["item"]: row for row in read_rows("printed/results") if row["paper"] == name}
        if not self._items:
            raise unknown("paper", name, verdicts.PAPERS)
        super().__init__(name)
        self._tables: dict[str, PrintedTable] = {}
        self._findings: dict[str, tuple] = {}

    def printed_table(self, item: str, tolerance: Tolerance = Tolerance()) -> PrintedTable:  # noqa: B008
        """The table called `item`, or "Text" for the results in the running text, with its one tolerance."""
        if item not in self._items:
            raise unknown(f"table of {self.name},", item, self._items)
        self._tables[item] = PrintedTable(self.name, self._items[item], tolerance)
        return self._tables[item]

    def finding(self, where: str, text: str, evidence: str, *, changes_conclusion: bool = False) -> None:
        """States a fault that the cell above has shown. `evidence` is numbers, algebra, data or scan."""
        if evidence not in EVIDENCE:
            raise unknown("kind of evidence", evidence, EVIDENCE)
        self._findings[where] = (
            self.name,
            where,
            true_minus(text),
            EVIDENCE[evidence],
            "yes" if changes_conclusion else "no",
        )
        say(f"> **Finding ({where}).** {text} *This {'is ' * (evidence == 'numbers')}{EVIDENCE[evidence]}.*")

    def close(self) -> None:
        """Files the tables, the ledger and the findings."""
        if missing := [item for item in self._items if item not in self._tables]:
            raise InputError(f"The notebook has not treated {', '.join(missing)}.")
        tables = [self._tables[item] for item in self._items]
        rows = pd.concat([table._ledger() for table in tables if table.columns])
        for table in tables:
            description = (
                f"{table.item}, printed beside computed" if table.columns else f"{table.item}, as printed"
            )
            self._write(f"{table.file}.csv", to_csv(table._side_by_side()), description)
        self._write("ledger.csv", to_csv(rows), "This paper's rows of the ledger")
        findings = pd.DataFrame(self._findings.values(), columns=list(verdicts.FINDING_COLUMNS))
        self._write("findings.csv", to_csv(findings), "The faults found in this paper")
        super().close()
        say(
            f"All {len(rows)} printed results are in the ledger, {(rows['computed'] != '').sum()} of them "
            "computed."
        )
