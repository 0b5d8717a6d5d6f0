"""The reference curve of a system: the user's isotherm, or else a stand-in.

A stand-in is the activity curve that a handbook's χ(φ₂) implies. It is not a measurement, and decides no
verdict. One rule, the constants below, makes every stand-in and its band.
"""

import itertools
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from polylib.components import Polymer, Solvent
from polylib.errors import InputError
from polylib.measurements.isotherm import Isotherm
from polylib.measurements.sources.handbook import handbook_entries
from polylib.measurements.sources.supplied import supplied_isotherm
from polylib.models import FloryHugginsVolume

POINTS = 10
PHI2_LIMITS = (0.2, 0.95)  # where vapour sorption is usually measured
# What we do not know, the first of each being the central choice:
WINDOWS = ((0.0, 1.0), (0.0, 0.5), (0.5, 1.0))  # which part of the range was measured
BOWS = (0.0, -1.0, 1.0)  # χ(φ₂) between its two ends: straight, or the most curved monotonic parabolas
ROUNDINGS = (0.0, -0.5, 0.5)  # units in χ's last printed place


@dataclass(frozen=True)
class Estimate:
    """A computed value with the band that our ignorance of its inputs allows, and what went in."""

    value: float
    low: float
    high: float
    basis: str
    evidence: str = ""  # for the ledger, where its maker knows


@dataclass(frozen=True)
class Reference:
    """A measured isotherm, or a stand-in followed by the variants that make its band."""

    variants: tuple[Isotherm, ...]
    basis: str
    measured: bool

    @property
    def isotherm(self) -> Isotherm:
        """The measurements, or the central stand-in."""
        return self.variants[0]

    def score(self, statistic: Callable[[Isotherm], float]) -> Estimate:
        """`statistic` of the isotherm, with its range over the variants."""
        try:
            values = [float(statistic(variant)) for variant in self.variants]
        except InputError as error:
            raise type(error)(f"{self.basis}: {error}") from None
        return Estimate(
            values[0], min(values), max(values), self.basis, "measured" if self.measured else "stand-in"
        )


def reference_isotherm(solvent: Solvent, polymer: Polymer, T: float) -> Reference | None:
    """The isotherm in `data/isotherms/` for this system at `T` in K; else its stand-in; else None.

    >>> reference_isotherm(Solvent("cyclohexane"), Polymer("PIB", 4e4), 298.0).basis
    'stand-in from handbook χ = 0.43 at φ₂ = 0–1 and 25 °C'
    """
    if own := supplied_isotherm(solvent, polymer, T):
        return Reference((own.isotherm,), own.basis, True)
    return _stand_in(solvent, polymer, T)


def _stand_in(solvent: Solvent, polymer: Polymer, T: float) -> Reference | None:
    if not (entries := handbook_entries(solvent, polymer, T)):
        return None
    entry = entries[0]

    phi_first, phi_last, chi_first, chi_last = (
        float(entry[key]) for key in ("phi2_min", "phi2_max", "chi_at_min", "chi_at_max")
    )
    last_places = [10.0 ** -len(entry[key].partition(".")[2]) for key in ("chi_at_min", "chi_at_max")]
    start, stop = np.clip([phi_first, phi_last], *PHI2_LIMITS)
    v1, v2 = solvent.specific_volume(T), polymer.specific_volume(T)
    at_one = FloryHugginsVolume(solvent, polymer, chi=1)
    windows = WINDOWS if stop > start else WINDOWS[:1]
    bows = BOWS if chi_last != chi_first else BOWS[:1]
    variants = []
    for window, bow, rounding in itertools.product(windows, bows, ROUNDINGS):
        phi2 = start + (stop - start) * np.linspace(window[0], window[1], POINTS)
        t = (phi2 - phi_first) / (phi_last - phi_first or 1)
        chi = chi_first + (chi_last - chi_first) * (t + bow * t * (1 - t))
        chi += rounding * np.interp(t, [0, 1], last_places)
        w1 = (1 - phi2) / v1 / ((1 - phi2) / v1 + phi2 / v2)
        activity = np.minimum(at_one.activity(w1, T) * np.exp((chi - 1) * phi2**2), 1)
        if activity.min() < 1:  # a range that is saturated throughout cannot be the one measured
            variants.append(Isotherm.from_activity(solvent, polymer, T, w1, activity))
    if not variants:
        return None

    def span(first: str, last: str) -> str:
        return "–".join(dict.fromkeys([entry[first], entry[last]]))

    basis = (
        f"stand-in from handbook χ = {span('chi_at_min', 'chi_at_max')} at φ₂ = "
        f"{span('phi2_min', 'phi2_max')} and {span('t_min_C', 't_max_C')} °C"
    )
    return Reference(tuple(variants), basis, False)
