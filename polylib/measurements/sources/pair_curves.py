"""Public vapour–liquid equilibria of small molecules, and the smooth curves that we fitted to them."""

from dataclasses import dataclass

import pandas as pd

from polylib.components import Solvent
from polylib.components.quantities import Values
from polylib.components.units import conversion
from polylib.datafiles import read_rows
from polylib.measurements.sources.download import fetch


@dataclass(frozen=True)
class PairCurve:
    """gᴱ/RT = x₁x₂ [A + B (x₁ − x₂)] at `T` in K."""

    first: Solvent
    second: Solvent
    T: float
    A: float
    B: float

    def ln_gammas(self, x1: Values) -> tuple[Values, Values]:
        """ln γ₁ and ln γ₂ at the first component's mole fraction."""
        x2 = 1 - x1
        return x2**2 * (self.A + self.B * (3 * x1 - x2)), x1**2 * (self.A - self.B * (3 * x2 - x1))


def fitted_pair_curves() -> dict[int, PairCurve]:
    """The committed curves, by the number of their set in the Korea Thermophysical Properties Data Bank."""
    curves = {}
    for row in read_rows("fitted/pair_curves"):
        T, A, B = (float(row[key]) for key in ("T_K", "A", "B"))
        curves[int(row["set"])] = PairCurve(Solvent(row["first"]), Solvent(row["second"]), T, A, B)
    return curves


def pair_points(number: int) -> pd.DataFrame:
    """A set of that data bank: `T_K`, the total `pressure_Pa` and the first component's mole fraction `x1`.

    The sets were collected by Sanchez Medina and Sundmacher, arXiv:2502.18998.
    """
    stored = pd.read_csv(fetch(f"kdb/{number}.csv"))
    T, pressure = _in_si(stored.iloc[:, 0], "temperature"), _in_si(stored.iloc[:, 1], "pressure")
    return pd.DataFrame({"T_K": T, "pressure_Pa": pressure, "x1": stored["X"]})


def _in_si(column: pd.Series, quantity: str) -> pd.Series:
    """A column headed as in "P, kPa"."""
    unit = conversion(quantity, str(column.name).partition(",")[2])
    assert unit is not None, column.name  # the files are checked by hash
    factor, offset = unit
    return factor * column + offset
