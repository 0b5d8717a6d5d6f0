"""High–Danner with a binary term from the groups, trained on measured mixtures."""

import zlib
from itertools import combinations
from typing import Any

from polylib.components import Component, Solvent
from polylib.datafiles import read_rows
from polylib.errors import InputError
from polylib.models.high_danner import HighDanner
from polylib.models.plausibility import area_shares

OFFSET = "k0"
FOLDS = 10


class HighDannerK12(HighDanner):
    """High–Danner with kᵢⱼ = k₀ − Σ αₘₙ Δθₘ Δθₙ. This is our extension, and no published model.

    The sum is over pairs of UNIFAC's main groups, and Δθ is a group's share of one molecule's area less its
    share of the other's. k₀ applies between a solvent and a polymer only. k₀ and α are trained on measured
    Ω∞, and a pair of groups that those do not determine is refused. `k12` is added to the groups' value.

    `leave_out`, "system" or "polymer", takes the coefficients of a fit that did not see it, for a fair score.

    >>> from polylib import Polymer, Solvent
    >>> round(float(HighDannerK12(Solvent("acetone"), Polymer("PE")).k_matrix[0, 1]), 1)
    0.1
    """

    name = "high-danner-k12"
    label = "High–Danner + k₁₂ (trained)"
    options = {**HighDanner.options, "leave_out": "system or polymer, for coefficients fitted without it"}

    def __init__(self, *components: Component, leave_out: str | None = None, **parameters: Any) -> None:
        super().__init__(*components, **parameters)
        if leave_out not in (None, "system", "polymer"):
            raise InputError(f"leave_out is system or polymer, not {leave_out!r}.")
        for (i, first), (j, second) in combinations(enumerate(components), 2):
            self._group_k[i, j] = self._group_k[j, i] = _k_from_groups(first, second, leave_out)

    @staticmethod
    def training() -> str:
        """What it was trained on, and its errors on what it had not seen."""
        error = {row["left_out"]: float(row["error"]) for row in read_rows("fitted/k12_errors")}
        return (
            f"Trained on the public Ω∞ set. Cross-validated, its mean error in ln Ω∞ is {error['system']:.2f}"
            f", or {error['polymer']:.2f} for a polymer that it has not seen."
        )


def k_terms(first: Component, second: Component) -> dict[str, float]:
    """What each coefficient is multiplied by: 1 for k₀, and −Δθₘ Δθₙ for the pair of groups "m–n"."""
    kinds, (own, other) = area_shares([first, second])
    differences = sorted(zip([kind.main_group for kind in kinds], (own - other).tolist(), strict=True))
    terms = {f"{m}–{n}": -d_m * d_n for (m, d_m), (n, d_n) in combinations(differences, 2)}
    terms[OFFSET] = float(isinstance(first, Solvent) != isinstance(second, Solvent))
    return {name: term for name, term in terms.items() if abs(term) > 1e-12}  # else it is rounding


def fits_without(solvent: Component, polymer: Component) -> dict[str, str]:
    """The names of the fits that leave out this "system" and this "polymer".

    They go by groups, as the model does: the xylenes in LDPE and in HDPE are all one system.
    """
    first, second = (" ".join(f"{n}:{c:g}" for n, c in sorted(x.groups.items())) for x in (solvent, polymer))
    fold = zlib.crc32(f"{first} in {second}".encode()) % FOLDS
    return {"system": f"without fold {fold}", "polymer": f"without {second}"}


def _k_from_groups(first: Component, second: Component, leave_out: str | None) -> float:
    solvent_first = (first, second) if isinstance(first, Solvent) else (second, first)
    fit = fits_without(*solvent_first)[leave_out] if leave_out else "alpha"
    # A polymer that was never trained on has no column: the whole fit leaves it out.
    known = {row["pair"]: row.get(fit, row["alpha"]) for row in read_rows("fitted/k12_groups")}
    terms = k_terms(first, second)
    if missing := [pair for pair in terms if not known.get(pair)]:
        raise InputError(
            f"Too few measurements determine the binary term of the main groups {' and '.join(missing)}, "
            f"which {first.name} in {second.name} needs. Use the model `recommended`."
        )
    return sum(float(known[pair]) * term for pair, term in terms.items())
