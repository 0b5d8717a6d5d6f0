"""Errors on a table of many systems, and statistics that count a system, not a row, as one piece of evidence.

The table has a row for each point, with our `solvent` and `polymer`, `T_K`, `w1`, `omega` and `system`.
"""

from collections.abc import Iterable, Iterator
from contextlib import suppress

import numpy as np
import pandas as pd

from polylib.components import Component
from polylib.errors import InputError
from polylib.models import Model, Recommended, model_class


def samples(rows: pd.DataFrame) -> Iterator[tuple[Component, Component, pd.DataFrame]]:
    """Each solvent and sample of polymer, with its rows."""
    for _, part in rows.groupby([rows["solvent"].map(id), rows["polymer"].map(id)], sort=False):
        yield part["solvent"].iloc[0], part["polymer"].iloc[0], part


def ln_errors(rows: pd.DataFrame, models: Iterable[str], **options: str) -> pd.DataFrame:
    """Δ = ln(calculated/measured), a column for each model. It is NaN where the model refuses the point."""
    kinds = [model_class(name) for name in models]
    calculated = np.full((len(rows), len(kinds)), np.nan)
    for solvent, polymer, part in samples(rows.reset_index(drop=True)):
        w1, T = part["w1"].to_numpy(), part["T_K"].to_numpy()
        for column, kind in enumerate(kinds):
            with suppress(InputError):
                calculated[part.index, column] = _ln_omega(kind(solvent, polymer, **options), w1, T)
    return pd.DataFrame(calculated, rows.index, [kind.name for kind in kinds]).sub(
        np.log(rows["omega"]), axis=0
    )


def _ln_omega(model: Model, w1: np.ndarray, T: np.ndarray) -> np.ndarray:
    """One temperature that is refused does not cost the others."""
    try:
        return model.ln_omega(w1, T)
    except InputError:
        ln_omega = np.full(w1.shape, np.nan)
        for each in np.unique(T):
            with suppress(InputError):
                ln_omega[each == T] = model.ln_omega(w1[each == T], each)
        return ln_omega


def doubts(rows: pd.DataFrame) -> pd.DataFrame:
    """For each row, which of the causes that widen the recommended model's band apply."""
    parts = [
        pd.DataFrame(Recommended(solvent, polymer).doubts(part["T_K"].to_numpy()), part.index)
        for solvent, polymer, part in samples(rows)
    ]
    return pd.concat(parts).loc[rows.index]


def system_quantile(values: pd.Series, system: pd.Series, share: float) -> float:
    """The value that this share of the rows stays within, when every system has the same weight."""
    weights = 1 / values.groupby(system[values.index]).transform("size")
    return float(np.quantile(values, share, weights=weights, method="inverted_cdf"))
