"""The exact test of a printed row of deviations: can any set of points give it?

A deviation is a mean over points, so the possible rows are the weighted means of the errors at single points,
and a linear programme finds the nearest. Each point may have its own value of what we do not know. That only
adds to the possible rows, so a row beyond them is impossible.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import cast

import numpy as np
from scipy.optimize import linprog

from polylib.components import Polymer, Solvent
from polylib.components.quantities import Array
from polylib.measurements.isotherm import Isotherm
from polylib.measurements.scoring.candidate_isotherms import Builders, with_volume
from polylib.measurements.scoring.row_prediction import Cells

# How far a polymer's volume may be from ours, by how ours was found; docs/method.md has the reasons.
MEASURED, EXTRAPOLATED, ESTIMATED = 0.005, 0.01, 0.05
CHAIN_ENDS = 46.0  # cm³/mol: what hexamethyldisiloxane's two ends add to the long chain's volume
ACTIVITY_DOUBT = 0.03  # of a known point, from the pure solvent's pressure and the real vapour
MARGIN = 0.5  # points that the test forgives: its grid, the print, and 0.2 % in the solvent's density
GRID = np.linspace(0.01, 1, 60) ** 2  # of w₁, closest in the dry polymer, where the models part fastest


@dataclass(frozen=True)
class DeviationRow:
    """The system of one printed row at `T` in K.

    `models` gives, for each column that can be computed, what makes its model from a solvent and a polymer;
    a model's class will do. `basis` names, by column, anything else that went in. Each of `alternatives`
    replaces some of the models by those at one end of something that we do not know, which `doubt` names.
    `volume_doubt` replaces the relative uncertainty of the polymer's volume.
    """

    solvent: Solvent
    polymer: Polymer
    T: float
    models: Builders
    basis: Mapping[str, str] = field(default_factory=dict)
    alternatives: Sequence[Builders] = ()
    doubt: str = "another input of our models"
    volume_doubt: float | None = None

    def for_sample(self, points: Isotherm) -> "DeviationRow":
        """This row with the polymer and the temperature of these points."""
        return replace(self, polymer=cast(Polymer, points.polymer), T=points.T)

    def deviations(self, points: Isotherm) -> dict[str, float]:
        """The cells that these points give, with their own components."""
        pair = points.solvent, points.polymer
        return {name: points.deviation(build(*pair)) for name, build in self.models.items()}

    def volume_range(self) -> tuple[float, float]:
        """The least and the greatest factor on the polymer's volume that we cannot rule out."""
        usual = EXTRAPOLATED if self.polymer.volume_caveat(self.T) else MEASURED
        usual = ESTIMATED if self.polymer.density_is_estimate else usual
        doubt = usual if self.volume_doubt is None else self.volume_doubt
        return 1 - doubt, 1 + doubt + CHAIN_ENDS * self.polymer.density(self.T) / self.polymer.molar_mass

    def activities(self, w1: Array) -> Array:
        """a₁ by column, variant and `w1`. The variants step through the volumes and the alternatives."""
        low, high = self.volume_range()
        variants = []
        for factor in np.linspace(low, high, 2 + int((high - low) / MEASURED)):
            pair = self.solvent, self.polymer.with_density(self.polymer.density(self.T) / factor)
            ours, *others = (
                np.array([build(*pair).activity(w1, self.T) for build in {**self.models, **other}.values()])
                for other in ({}, *self.alternatives)
            )
            variants += [ours, *(each for other in others for each in np.geomspace(ours, other, 11)[1:])]
        return np.stack(variants, axis=1)


def least_miss_of_any_points(row: DeviationRow, cells: Cells, known: Isotherm | None = None) -> float:
    """How near, in points, any set of points can come to all the `cells` at once.

    With `known` points, the set is all of those and any number that are richer in solvent.
    """
    errors = np.hstack([each.reshape(len(row.models), -1) for each in _errors(row, known)])
    misses = np.array([errors[list(row.models).index(name)] - value for name, value in cells.items()])
    limits = np.vstack([misses, -misses])
    # A few points carry the solution, so we start with one and add the most useful until none helps.
    chosen = [0]
    while True:
        # The unknowns are a weight for each point, and last the largest miss, which is minimised.
        is_weight = np.append(np.ones(len(chosen)), 0)
        bounds = np.column_stack([limits[:, chosen], -np.ones(len(limits))])
        best = linprog(1 - is_weight, bounds, np.zeros(len(limits)), [is_weight], [1])
        gains = best.ineqlin.marginals @ limits + best.eqlin.marginals  # the most that each point could help
        if gains.max() < 1e-4 or gains.argmax() in chosen:
            return float(best.fun)
        chosen.append(int(gains.argmax()))


def exact_test(
    row: DeviationRow, cells: Cells, samples: Sequence[Isotherm] = ()
) -> tuple[float, list[str], str]:
    """The least miss, the cells that differ, and why. `samples` holds the known points of each sample."""

    def miss(row: DeviationRow, without: str = "") -> float:
        others = {name: value for name, value in cells.items() if name != without}
        return min(least_miss_of_any_points(row, others, known) for known in samples or (None,))

    if (least := miss(replace(row, alternatives=()))) <= MARGIN:
        return least, [], "points that we lack, or the polymer's volume, could explain the miss"
    if row.alternatives and (least := miss(row)) <= MARGIN:
        return least, [], f"{row.doubt} could explain the miss"
    # The cells that differ are those without which the others are possible, or else all.
    suspects = [name for name in cells if miss(row, without=name) <= MARGIN]
    fault = f"its cell “{'” or “'.join(suspects)}”" if suspects else "more than one cell"
    cause = f"no polymer volume within 5 % helps, so {fault} contradicts the rest"
    if miss(replace(row, volume_doubt=ESTIMATED)) <= MARGIN:
        cause = "some would with a polymer volume up to 5 % from ours"
    points = "points that include the known ones" if samples else "points"
    return least, suspects or [*cells], f"no {points} give this row (least miss {least:.1f}); {cause}"


def accuses_true_row(row: DeviationRow, points: Isotherm, partly_known: bool) -> bool:
    """The exact test on the row that real `points` give, with a volume and a p° that the test is not told."""
    row = row.for_sample(points)
    draw = np.random.default_rng([points.w1.size, round(points.T)]).uniform
    cells = row.deviations(with_volume(points, draw(*row.volume_range())))
    lean = np.argsort(points.w1)[: 2 * points.w1.size // 3]
    omega = points.omega[lean] / draw(1 - ACTIVITY_DOUBT, 1 + ACTIVITY_DOUBT)
    known = [replace(points, w1=points.w1[lean], omega=omega)] if partly_known else []
    return bool(exact_test(row, cells, known)[1])


def _errors(row: DeviationRow, known: Isotherm | None) -> Iterator[Array]:
    """Each column's error in per cent, at every single point that could be, and over the known ones."""
    row = row.for_sample(known) if known else row
    calculated = row.activities(np.interp(GRID, [0, 1], [known.w1.max() if known else 0, 1]))
    lowest = min(np.median(known.activity), 1) if known else calculated.min(axis=0) / 100
    highest = 1 + ACTIVITY_DOUBT
    # An error is straight in 1/a₁ except where it is zero, so the models' own values and the limits suffice.
    for measured in (*calculated, 0, highest):
        yield 100 * np.abs(calculated / np.clip(measured, lowest, highest) - 1)
    if known:
        ratios = row.activities(known.w1) / known.activity
        least = (1 - ACTIVITY_DOUBT) / max(known.activity.max(), 1)  # one above saturation shows a wrong p°
        for factor in np.linspace(least, highest, 13):
            yield 100 * np.abs(ratios / factor - 1).mean(axis=-1)
