"""Errors on a table of many systems, and statistics in which a system, not a row, is the unit.

The table has a row for each point, with the columns that `sources.selection` gives it.
"""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cache
from typing import NamedTuple

import numpy as np
import pandas as pd

from polylib.components import Component, Solvent
from polylib.components.quantities import Array, Values
from polylib.errors import InputError
from polylib.models import Chain, Kumar, Model, PanayiotouVera, Recommended, model_class
from polylib.models.lattice_fit import fitted_chain

RESAMPLES, SEED = 2000, 1


def samples(rows: pd.DataFrame) -> Iterator[tuple[Component, Component, pd.DataFrame]]:
    """Each solvent and sample of polymer, with its rows."""
    for _, part in rows.groupby([rows["solvent"].map(id), rows["polymer"].map(id)], sort=False):
        yield part["solvent"].iloc[0], part["polymer"].iloc[0], part


def ln_errors(rows: pd.DataFrame, models: Iterable[str], **options: str) -> pd.DataFrame:
    """Δ = ln(calculated/measured), a column for each model. It is NaN where the model refuses the point."""
    kinds = _sharing_pure_fits([model_class(name) for name in models], rows, options)
    calculated = np.full((len(rows), len(kinds)), np.nan)
    for solvent, polymer, part in samples(rows.reset_index(drop=True)):
        w1, T = part["w1"].to_numpy(), part["T_K"].to_numpy()
        for column, kind in enumerate(kinds):
            with suppress(InputError):
                calculated[part.index, column] = _ln_omega(kind(solvent, polymer, **options), w1, T)
    return pd.DataFrame(calculated, rows.index, [kind.name for kind in kinds]).sub(
        np.log(rows["omega"]), axis=0
    )


def _sharing_pure_fits(
    kinds: list[type[Model]], rows: pd.DataFrame, options: dict[str, str]
) -> list[type[Model]]:
    """The same models, with the lattice fluids fitting each substance once, at all its temperatures.

    Fitting them anew for every system would take ten times as long as everything else.
    """
    matched = options.get("polymer_fit", "compressibility")

    @cache
    def at_every_row(component: Component) -> tuple[Array, Chain]:
        holds_it = rows["solvent" if isinstance(component, Solvent) else "polymer"] == component
        temperatures = np.unique(rows["T_K"][holds_it])
        return temperatures, fitted_chain(component, temperatures, matched)

    def look_up(_: Model, component: Component, T: Values) -> Chain:
        try:
            temperatures, chain = at_every_row(component)
        except InputError:  # at some other row's temperature, perhaps
            return fitted_chain(component, T, matched)
        place = np.searchsorted(temperatures, T)
        return Chain(chain.epsilon[place], chain.v_star[place], chain.molar_mass)

    return [
        type(kind.__name__, (kind,), {"_chain": look_up}) if kind in (PanayiotouVera, Kumar) else kind
        for kind in kinds
    ]


def _ln_omega(model: Model, w1: Array, T: Array) -> Array:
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


def inside_band(rows: pd.DataFrame, kind: type[Recommended] = Recommended, **options: str) -> pd.Series:
    """1 where the model's band holds the measurement, 0 where it misses, NaN if it has none."""
    inside = pd.Series(np.nan, rows.index)
    for solvent, polymer, part in samples(rows):
        with suppress(InputError):
            low, high, _ = kind(solvent, polymer, **options).omega_band(
                part["w1"].to_numpy(), part["T_K"].to_numpy()
            )
            inside[part.index] = np.where(np.isnan(low), np.nan, part["omega"].between(low, high))
    return inside


class Interval(NamedTuple):
    """A mean, and the range that holds 95 % of its resampled values."""

    mean: float
    low: float
    high: float


def resampled_mean(values: pd.Series, clusters: pd.Series) -> Interval:
    """The mean of the `values` that are not NaN, with its interval from drawing whole `clusters` anew.

    >>> resampled_mean(pd.Series([1.0, 1.0, 1.0, 5.0]), pd.Series(["a", "a", "a", "b"]))
    Interval(mean=2.0, low=1.0, high=5.0)
    """
    values = values.dropna()
    sums, counts = values.groupby(clusters[values.index]).agg(["sum", "size"]).to_numpy().T
    drawn = np.random.default_rng(SEED).integers(len(sums), size=(RESAMPLES, len(sums)))
    means = sums[drawn].sum(axis=1) / counts[drawn].sum(axis=1)
    return Interval(float(values.mean()), *np.quantile(means, [0.025, 0.975]).tolist())


def compare(better: pd.Series, worse: pd.Series, rows: pd.DataFrame) -> dict[str, float | str]:
    """Tests the claim that the errors `better` are smaller than `worse`, on the rows that have both.

    It "holds" if the whole interval of the gain in mean |Δ| is above zero, and is "reversed" if below.
    """

    def answer(gain: Interval) -> str:
        return "holds" if gain.low > 0 else "reversed" if gain.high < 0 else "not shown"

    gains = worse.abs() - better.abs()
    by_system, by_polymer = (resampled_mean(gains, rows[name]) for name in ("system", "polymer_name"))
    numbers = dict(zip(["gain", "from", "to"], by_system, strict=True))
    return {**numbers, "answer": answer(by_system), "by polymer": answer(by_polymer)}


def system_quantile(values: pd.Series, system: pd.Series, share: float) -> float:
    """The value that this share of the rows stays within, when every system has the same weight."""
    weights = 1 / values.groupby(system[values.index]).transform("size")
    return float(np.quantile(values, share, weights=weights, method="inverted_cdf"))
