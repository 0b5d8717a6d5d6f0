"""Smooth curves that we fitted to public vapour–liquid equilibria of small molecules."""

from dataclasses import dataclass

from polylib.components import Solvent
from polylib.components.quantities import Values
from polylib.datafiles import read_rows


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
    return {
        int(row["set"]): PairCurve(
            Solvent(row["first"]),
            Solvent(row["second"]),
            *(float(row[key]) for key in ("T_K", "A", "B")),
        )
        for row in read_rows("fitted/pair_curves")
    }
