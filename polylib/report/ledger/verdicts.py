"""The ledger: one row for every result that a paper prints, with a computed verdict."""

from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from polylib.datafiles import CLAIM_COLUMNS, ROOT, figures_folder
from polylib.measurements.sources.standins import Estimate

PAPERS = ("elbro", "cheng", "keshmirizadeh", "pfennig")
TEXTS = (*PAPERS, "lecture")  # the lecture makes claims, but prints no result
COLUMNS = ("paper", "item", "row", "column", "printed", "computed", "basis", "verdict", "note", "evidence")
SIGNS = {"reproduced": "✓", "consistent": "≈", "differs": "✗", "quoted": "·", "inconclusive": "?"}
LADDER = {
    "inputs": "the paper's inputs and pure-component data",
    "measured": "a whole original isotherm that you supplied",
    "partial": "the original points, less some that our source dropped",
    "row": "other printed cells alone",
    "bound": "the known points, which give only a bound",
}
"""What a verdict can rest on, the strongest first. Only the first two can earn `reproduced`."""
DIRECT = ("inputs", "measured")  # a result is recomputed on this evidence, and inferred on the rest
MOST_FALSE_PASSES = 0.15  # the share of shuffled cells that a weak test may call consistent
MOST_FALSE_ACCUSATIONS = 0.05  # the share of true rows in which it may find a cell that differs
FINDING_COLUMNS = ("paper", "where", "finding", "evidence", "changes_conclusion")


def decimals(printed: str) -> int:
    """How many decimals a number was printed with."""
    return len(printed.partition(".")[2])


@dataclass(frozen=True)
class Tolerance:
    """How far a computed value may lie from a printed one, beyond the rounding of the print.

    `truncated` is for a table whose further digits were cut off, not rounded.
    """

    relative: float = 0.0
    absolute: float = 0.0
    truncated: bool = False

    def admits(self, printed: str, computed: float | Estimate) -> bool:
        """Whether they agree. An estimate with a band is judged by its band alone.

        >>> Tolerance(relative=0.01).admits("5.66", 5.71), Tolerance().admits("5.66", 5.666)
        (True, False)
        """
        value, unit = float(printed), 10.0 ** -decimals(printed)
        if self.truncated:
            value += unit / 2 if value >= 0 else -unit / 2
        slack = unit / 2 * (1 + 1e-9)
        if isinstance(computed, Estimate):
            if computed.low < computed.high:
                return computed.low - slack <= value <= computed.high + slack
            computed = computed.value
        return abs(computed - value) <= slack + self.absolute + self.relative * abs(value)


def _gather(name: str, folder: Path | None, columns: tuple[str, ...]) -> pd.DataFrame:
    places = [folder] if folder else [figures_folder(), ROOT / "figures"]
    found = (
        next((path for each in places if (path := each / paper / name).exists()), None) for paper in TEXTS
    )
    parts = [pd.read_csv(path, dtype=str, keep_default_na=False) for path in found if path]
    # A ledger that an earlier release left in the folder lacks the later columns.
    parts = [part.reindex(columns=list(columns), fill_value="") for part in parts]
    return pd.concat(parts, ignore_index=True) if parts else pd.DataFrame(columns=list(columns))


def read_ledger(folder: Path | None = None) -> pd.DataFrame:
    """The papers' ledgers in `folder`, as text. By default the latest run's, or else those that ship."""
    return _gather("ledger.csv", folder, COLUMNS)


def read_findings(folder: Path | None = None) -> pd.DataFrame:
    """What the notebooks found wrong in the papers, from the same places as `read_ledger`."""
    return _gather("findings.csv", folder, FINDING_COLUMNS)


def read_claims(folder: Path | None = None) -> pd.DataFrame:
    """The texts' claims with our answers, from the same places as `read_ledger`."""
    return _gather("claims.csv", folder, CLAIM_COLUMNS)


def scoreboard(ledger: pd.DataFrame, by: str | list[str] = "paper") -> pd.DataFrame:
    """The count of each verdict, grouped by a column of the ledger."""
    flags = pd.DataFrame({"results": 1, **{name: ledger["verdict"] == name for name in SIGNS}}, ledger.index)
    keys = [ledger[name] for name in ([by] if isinstance(by, str) else by)]
    return flags.groupby(keys, sort=False).sum().astype(int)


def scoreboard_with_total(ledger: pd.DataFrame, by: str = "paper") -> pd.DataFrame:
    """`scoreboard` with a last row for everything."""
    counts = scoreboard(ledger, by)
    counts.loc["all"] = counts.sum()
    return counts


def with_signs(counts: pd.DataFrame) -> pd.DataFrame:
    """A scoreboard whose headers show each verdict's sign."""
    return counts.rename(columns={name: f"{name} {sign}" for name, sign in SIGNS.items()})


def basis_and_note(basis: str, note: str) -> str:
    """Both in one cell of a table."""
    return " → ".join(filter(None, [basis, note]))
