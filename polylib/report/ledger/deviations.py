"""Verdicts on a table of models' deviations from isotherms that the paper does not print."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from polylib.components import Polymer, Solvent
from polylib.datafiles import read_rows
from polylib.errors import InputError
from polylib.measurements.isotherm import Isotherm
from polylib.measurements.scoring.rows import CHANCE, TOLERANCES, Candidates, controlled_tolerance, shuffles
from polylib.measurements.scoring.rows_candidates import Builders, completed_isotherms, smooth_isotherms
from polylib.measurements.sources.sorption import Published, original_isotherms
from polylib.measurements.sources.supplied import supplied_isotherm
from polylib.report.display.notebook import show_table
from polylib.report.ledger.deviations_plot import chi_figure
from polylib.report.ledger.paper import Paper
from polylib.report.ledger.table import PrintedTable
from polylib.report.ledger.verdicts import Tolerance, decimals

BASIS = {
    "partial": "the original points, completed as the row's other cells imply",
    "row": "the smooth isotherm that the row's other cells imply",
}
WHERE = {"partial": "where we have part of the original points", "row": "where we have none"}
UNKNOWNS = {"χ": 2, "φ₂": 2, "put back": 0, "volume factor": 3, "sample, g/mol": 0}  # with their decimals


@dataclass(frozen=True)
class DeviationRow:
    """The system of one printed row at `T` in K.

    `models` gives, for each column that can be computed, what makes its model from a solvent and a polymer;
    a model's class will do. `basis` names, by column, anything else that went in.
    """

    solvent: Solvent
    polymer: Polymer
    T: float
    models: Builders
    basis: Mapping[str, str] = field(default_factory=dict)


class Deviations:
    """Records every cell of `rows` in `table`, each row by the strongest evidence that exists for it.

    That is an isotherm that the user supplied (`measured`); else the public part of the original one
    (`partial`); else the row's other cells alone (`row`). The last two are fitted tests, whose `tolerance`
    in points comes from a control. A row that holds no test is quoted, and its `evidence` is empty.
    `with_points` lists the rows that have public points, supplied or not.
    """

    def __init__(self, paper: Paper, table: PrintedTable, rows: Mapping[int, DeviationRow]) -> None:
        self._paper, self._table, self._rows = paper, table, dict(rows)
        listed = read_rows("printed/original_isotherms")
        here = [each for each in listed if (each["paper"], each["item"]) == (paper.name, table.item)]
        self.with_points = sorted(rows.keys() & {int(each["row"]) for each in here})
        self._supplied = {no: supplied_isotherm(row.solvent, row.polymer, row.T) for no, row in rows.items()}
        self._grids: dict[int, Candidates] = {}

        # Supplied rows take part too, so that supplying one isotherm changes no other row's verdict.
        parts = [self._fit(sorted(rows.keys() - self.with_points), "row")]
        if self.with_points:
            parts.append(paper.filed(table.file, lambda: self._fit(self.with_points, "partial")))
        self._fits = pd.concat([part for part in parts if len(part)], ignore_index=True)
        self._tested = self._fits[self._fits["tests"] > 0]
        self._misses = {test: _shuffled_misses(cells) for test, cells in self._tested.groupby("evidence")}
        self.tolerance = {test: controlled_tolerance(misses) for test, misses in self._misses.items()}
        self.evidence = {no: self._record(no) for no in rows}

    def isotherm(self, no: int, without: str | None = None) -> Isotherm:
        """The isotherm behind a row: the supplied one, or the candidate that fits its cells best.

        The printed cell in the column `without` then has no part in it. For a `partial` row this needs the
        public points, and the polymer carries the volume that was found.
        """
        if own := self._supplied[no]:
            return own.isotherm
        if not self.evidence[no]:
            raise InputError(f"Row {no} of {self._table.item} holds no test, so it implies no isotherm.")
        candidates = self.candidates(no)
        return candidates.isotherm(candidates.best(self._cells(no, self._rows[no]), without))

    def retry(self, no: int, row: DeviationRow) -> pd.Series:
        """What the same evidence would give for row `no` with other models or inputs. It records nothing.

        Against measured points only the models count, since the points bring their own components.
        """
        if own := self._supplied[no]:
            return pd.Series(_scores(own.isotherm, row))
        return pd.Series(self.candidates(no, row).predict(self._cells(no, row)))

    def candidates(self, no: int, row: DeviationRow | None = None) -> Candidates:
        """The isotherms among which the fitted test of row `no` chooses; with `row`, for other models."""
        if row is None:
            if no not in self._grids:
                self._grids[no] = self.candidates(no, self._rows[no])
            return self._grids[no]
        if no in self.with_points:
            return completed_isotherms([each.isotherm for each in self._originals[no]], row.models)
        return smooth_isotherms(row.solvent, row.polymer, row.T, row.models)

    def score(
        self, name: str, statistic: Callable[[Isotherm], ArrayLike], labels: Sequence[object], without: str
    ) -> pd.DataFrame:
        """`statistic`, one value for each of `labels`, of the isotherm behind each row that holds a test.

        The index is the row, after what its isotherm was fitted to: "all" its cells, those "without" that
        column, or the control's "shuffle 1" and so on. What needs the public points is filed as `name`.
        """
        tested = set(self._tested["no."])
        index = ["cells", "no."]

        def of_rows(numbers: set[int]) -> pd.DataFrame:
            lines = []
            for no in sorted(numbers):
                candidates, cells = self.candidates(no), self._cells(no, self._rows[no])
                best = {"all": candidates.best(cells), "without": candidates.best(cells, without)}
                best |= {f"shuffle {k}": candidates.best(moved) for k, moved in enumerate(shuffles(cells), 1)}
                lines += [(key, no, *np.ravel(statistic(candidates.isotherm(i)))) for key, i in best.items()]
            return pd.DataFrame(lines, columns=[*index, *map(str, labels)])

        parts = [of_rows(tested - set(self.with_points))]
        if self.with_points:
            parts.append(self._paper.filed(name, lambda: of_rows(tested & set(self.with_points))))
        scores = pd.concat([part for part in parts if len(part)]).set_index(index).set_axis(labels, axis=1)
        for no, own in self._supplied.items():
            for key in ("all", "without") if own else ():
                scores.loc[(key, no), :] = statistic(self.isotherm(no))
        return scores.sort_index()

    def tolerance_in_words(self) -> str:
        """A sentence for the table's caption; empty if no fitted test gave a verdict."""
        used = [test for test in WHERE if test in self.evidence.values()]
        parts = [f"{self.tolerance[test]:g} points {WHERE[test]}" for test in used]
        return f"The tolerance is {', and '.join(parts)}." if parts else ""

    def show_control(self) -> None:
        """Shows each fitted test beside its controls: cells under a wrong column, and in a wrong row."""
        lines = []
        for test, misses in self._misses.items():
            cells = self._tested[self._tested["evidence"] == test]
            tolerance = Tolerance(absolute=self.tolerance[test])
            passed, borrowed = [], []
            for no, column, predicted in cells[["no.", "column", "predicted"]].itertuples(index=False):
                passed.append(tolerance.admits(self._printed(no, column), predicted))
                others = [other for other, row in self._rows.items() if other != no and column in row.models]
                borrowed += [tolerance.admits(self._printed(other, column), predicted) for other in others]
            lines.append(
                {
                    "evidence": test,
                    "rows": cells["no."].nunique(),
                    "independent tests": int(cells.drop_duplicates("no.")["tests"].sum()),
                    "tolerance, points": self.tolerance[test],
                    "cells that pass": _share(passed),
                    "shuffled cells that pass": _share(list(misses <= self.tolerance[test])),
                    "borrowed cells that pass": _share(borrowed),
                }
            )
        caption = (
            f"**The control for {self._table.item}.** Each row's cells are put under wrong columns in every "
            f"possible way, and tested again. The tolerance is the widest, up to {TOLERANCES[-1]:g} points, "
            f"that passes at most {100 * CHANCE:.0f} % of those. A second control, which sets nothing, "
            "borrows each cell from the same column of every other row."
        )
        show_table(pd.DataFrame(lines), caption, 1)

    def show_rows(self) -> None:
        """Shows each row's evidence, the unknowns that fit it, its largest miss and its control."""
        found = self._fits.drop_duplicates("no.").set_index("no.").reindex(list(self._rows))
        found = found[[self.evidence[no] in BASIS for no in found.index]]
        computed = self._table.computed.loc[list(self._rows)]
        frame = pd.DataFrame({"evidence": {no: each or "none" for no, each in self.evidence.items()}})
        frame["cells"] = [len(row.models) for row in self._rows.values()]
        frame["tests"] = found["tests"].astype(float).reindex(frame.index)
        frame = frame.join(found.filter(UNKNOWNS).dropna(axis=1, how="all"))
        frame["largest miss"] = (computed - self._table.printed[self._table.columns]).abs().max(axis=1)
        chance = {
            no: 100 * np.mean(_shuffled_misses(cells) <= self.tolerance[test])
            for (no, test), cells in self._tested.groupby(["no.", "evidence"])
            if self.evidence[no] == test
        }
        frame["chance, %"] = pd.Series(chance, dtype=float)
        caption = (
            f"**What each row of {self._table.item} implies.** The unknowns are those that fit all its "
            "cells, and the independent tests are the cells less the unknowns. The miss, in points, is that "
            "of a cell predicted from the others. The chance is the share of this row's shuffled cells that "
            "pass: where it is high, agreement says little."
        )
        show_table(
            frame.rename_axis("no."), caption, UNKNOWNS | {"tests": 0, "largest miss": 1, "chance, %": 0}
        )

    def plot_chi(self, number: int | str | None) -> None:
        """Shows and files the outside check: the χ that each row implies, beside what others measured."""
        implied = {no: self.isotherm(no) for no, evidence in self.evidence.items() if evidence == "row"}
        if not implied:
            return
        self._paper.figure(
            chi_figure(implied, self._table.item),
            number,
            f"The χ that each row of {self._table.item} implies, beside the handbook's and the median of "
            "each isotherm that another laboratory measured within 15 K, both at the compositions nearest to "
            "those implied. Neither enters a verdict. This figure is ours.",
            "For each row a cross for the implied chi, with a bar for the handbook's values and open "
            "markers for measured points where there are any.",
        )

    def _fit(self, numbers: list[int], test: str) -> pd.DataFrame:
        """One line for each cell: its prediction, and for its row the unknowns and the control."""
        lines = []
        for no in numbers:
            candidates, cells = self.candidates(no), self._cells(no, self._rows[no])
            about = {"no.": no, "evidence": test, "tests": candidates.tests}
            if candidates.tests < 1:
                lines.append(about)
                continue
            best = candidates.best(cells)
            about |= {name: values[best] for name, values in candidates.unknowns.items() if name in UNKNOWNS}
            if "sample" in candidates.unknowns:
                about["sample, g/mol"] = candidates.isotherm(best).polymer.molar_mass
            shuffled = candidates.shuffled_misses(cells).T
            for (column, value), misses in zip(candidates.predict(cells).items(), shuffled, strict=True):
                # A verdict forgives the rounding of the print, and so must the control.
                beyond = np.maximum(misses - 0.5 * 10.0 ** -decimals(self._printed(no, column)), 0)
                control = " ".join(f"{each:.3f}" for each in beyond)
                lines.append(about | {"column": column, "predicted": value, "shuffled misses": control})
        return pd.DataFrame(lines)

    def _record(self, no: int) -> str:
        row, table = self._rows[no], self._table
        if own := self._supplied[no]:
            for column, value in _scores(own.isotherm, row).items():
                table.record(no, column, value, _basis(row, column, own.basis), evidence="measured")
            return "measured"
        cells = self._fits[self._fits["no."] == no]
        test, tests = cells["evidence"].iloc[0], int(cells["tests"].iloc[0])
        if tests < 1:
            count = len(row.models)
            lacking = f"{count} computable cell{'s' * (count != 1)} cannot test {count - tests} unknowns"
        elif not self.tolerance[test]:
            lacking = "the test from the row's other cells passes shuffled cells too"
        else:
            tolerance = Tolerance(absolute=self.tolerance[test])
            for column, value in zip(cells["column"], cells["predicted"], strict=True):
                basis = _basis(row, column, BASIS[test])
                table.record(no, column, value, basis, evidence=test, tolerance=tolerance)
            return str(test)
        table.quote(f"the whole isotherm is not at hand, and {lacking}", [no], row.models)
        return ""

    @cached_property
    def _originals(self) -> dict[int, list[Published]]:
        return original_isotherms(self._paper.name, self._table.item)

    def _cells(self, no: int, row: DeviationRow) -> dict[str, float]:
        cells = self._table.printed.loc[no].reindex(list(row.models))
        if lacking := list(cells.index[cells.isna()]):
            raise InputError(f"{self._table.item} prints no result in row {no}, column {lacking[0]!r}.")
        return {str(column): float(value) for column, value in cells.items()}

    def _printed(self, no: int, column: str) -> str:
        return str(self._table._text.at[no, column])


def _scores(points: Isotherm, row: DeviationRow) -> dict[str, float]:
    return {
        name: points.deviation(build(points.solvent, points.polymer)) for name, build in row.models.items()
    }


def _basis(row: DeviationRow, column: str, evidence: str) -> str:
    return "; ".join(filter(None, [row.basis.get(column), evidence]))


def _shuffled_misses(fits: pd.DataFrame) -> np.ndarray:
    return np.array(" ".join(fits["shuffled misses"]).split(), float)


def _share(passed: list[bool]) -> str:
    return f"{sum(passed)} of {len(passed)} ({100 * np.mean(passed):.0f} %)" if passed else "–"
