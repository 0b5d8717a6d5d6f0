"""The properties of a random copolymer, from its homopolymers and their shares of its weight."""

import math
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from polylib.components.correlation import Correlation
from polylib.components.quantities import Values
from polylib.errors import InputError

if TYPE_CHECKING:
    from polylib.components.polymers.polymer import Polymer

Parts = Sequence[tuple["Polymer", float]]


def check_shares(shares: Iterable[float]) -> None:
    """Refuses weight shares that do not make a whole."""
    total = sum(shares)
    if not math.isclose(total, 1, abs_tol=1e-6):
        hint = " Divide percentages by 100." if math.isclose(total, 100) else ""
        raise InputError(
            f"The weight shares of a copolymer must add up to 100 %, not {100 * total:g} %.{hint}"
        )


def mean_groups(parts: Parts) -> dict[str, float]:
    """The groups of the average repeat unit; none unless every part has groups."""
    if not all(polymer.has_groups for polymer, _ in parts):
        return {}
    units_per_gram = sum(share / polymer.unit_mass for polymer, share in parts)
    groups: dict[str, float] = {}
    for polymer, share in parts:
        mole_fraction = share / polymer.unit_mass / units_per_gram
        for name, count in polymer.groups.items():
            groups[name] = groups.get(name, 0.0) + mole_fraction * count
    return groups


def additive_volume(name: str, parts: Parts) -> Correlation:
    """v = Σ wᵢ vᵢ."""
    volumes = [(polymer._volume.function, share) for polymer, share in parts]

    def volume(T: Values, *P: Values) -> Values:
        return sum(share * function(T, *P) for function, share in volumes)

    source = f"the volumes of {' and '.join(polymer.name for polymer, _ in parts)}, added by weight"
    return Correlation(f"volume of {name}", volume, source, estimated=True)


def fox_glass_transition(parts: Parts) -> float | None:
    """Fox's rule, 1/Tg = Σ wᵢ/Tgᵢ; None unless every part's Tg is known."""
    reciprocal = 0.0
    for polymer, share in parts:
        if polymer.glass_transition is None:
            return None
        reciprocal += share / polymer.glass_transition
    return 1 / reciprocal
