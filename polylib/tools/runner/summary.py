"""The opening of a text's notebook: its claims with our answers, and then the count of its verdicts."""

from pathlib import Path

import pandas as pd

from polylib.measurements.sources.supplied import SUPPLIED
from polylib.report.display.notebook import OUT_OF_DATE
from polylib.report.display.text import markdown_table
from polylib.report.ledger import verdicts

KEY = (
    "A result is ✓ *reproduced* if we recompute it from the paper's own inputs. It is ≈ *consistent* if it "
    "agrees with what we infer from weaker evidence, such as part of the measurements, and ? *inconclusive* "
    "if that evidence decides nothing. It ✗ *differs* if nothing that we lack could explain the miss, and is "
    "· *quoted* if it cannot be computed from what is public."
)


def summary(name: str, figures: Path) -> str:
    """The Markdown of the cell tagged `summary`, from what the notebook `name` wrote under `figures`."""
    claims, ledger = verdicts.read_claims(figures), verdicts.read_ledger(figures)
    claims, ledger = claims[claims["paper"] == name], ledger[ledger["paper"] == name]
    blocks = [_claims(claims)] if len(claims) else []
    blocks += [_counts(ledger), KEY] if len(ledger) else []
    return "\n\n".join(blocks)


def _claims(claims: pd.DataFrame) -> str:
    rows = [f"| {row.claim} | **{row.answer}** | {row.evidence} |" for row in claims.itertuples()]
    return "\n".join(["| claim | answer | evidence |", "| :-- | :-- | :-- |", *rows])


def _counts(ledger: pd.DataFrame) -> str:
    counts = verdicts.scoreboard_with_total(ledger, "item")
    total, unexplained = counts.loc["all"], ledger["note"].str.startswith("unexplained").sum()
    recomputed = ledger["evidence"].isin(verdicts.DIRECT).sum()
    text = (
        f"The paper prints {total.results} results. We recompute {recomputed} from its inputs or "
        f"measurements, and can only infer {total.results - total.quoted - recomputed}. "
    )
    text += (
        f"Differences: {total.differs}, with no known cause for {unexplained}."
        if total.differs
        else "None differs."
    )
    if supplied := ledger["basis"].str.contains(SUPPLIED, regex=False).sum():
        text += (
            f" **{supplied} are scored against isotherms in `data/isotherms/`.** The prose was written "
            "without them; where it disagrees with a table, the table is right."
        )
    if old := ledger["note"].str.contains(OUT_OF_DATE, regex=False).sum():
        text += f" **{old} verdicts may be out of date**, since they could not be recomputed offline."
    return f"{text}\n\n{markdown_table(verdicts.with_signs(counts))}"
