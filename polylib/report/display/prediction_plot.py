"""The plot of `polylib predict`."""

from collections.abc import Sequence
from pathlib import Path
from textwrap import fill

import numpy as np

from polylib.components.quantities import Array
from polylib.errors import InputError
from polylib.models import Model, Recommended
from polylib.models.band import COVERAGE
from polylib.models.cosorption import blend_fractions
from polylib.report.display.style import line, subplots
from polylib.report.display.text import plot_text

HIGHEST_ACTIVITY = 1.5  # an isotherm that rises beyond this has long since split into two liquids
# Closer together in nearly dry polymer, where a poor solvent's activity rises steeply.
_W1 = np.linspace(0.01, 1, 200) ** 2
_LEADING, _OTHERS = {"linewidth": 2.0, "zorder": 3}, {"linewidth": 1.2}


def plot_prediction(models: Sequence[Model], T: float, path: Path, shares: Sequence[float] = (1.0,)) -> None:
    """Saves the models' isotherms of one system: a panel for each solvent, mixed in these weight shares."""
    *solvents, polymer = models[0].components
    state = _W1 if len(solvents) == 1 else blend_fractions(_W1, shares)
    banded = [model for model in models if isinstance(model, Recommended)]
    lead = max(banded, key=lambda model: model.name == "calibrated", default=None)
    figure, grid = subplots(len(solvents), height=1.4 + 2.4 * len(solvents), squeeze=False, sharex=True)
    for i, (axes, solvent) in enumerate(zip(grid.flat, solvents, strict=True)):
        for model in models:
            weight = _LEADING if model is lead else _OTHERS
            axes.plot(_W1, _activities(model, state, T, i), **line(model, label=_label(model), **weight))
            if model is lead and np.isfinite((band := lead.activity_band(state, T, i)).low).any():
                label = f"its {100 * COVERAGE:.0f} % band"
                axes.fill_between(_W1, band.low, band.high, color="0.85", lw=0, label=label, zorder=0)
        share = f" ({100 * shares[i]:.3g} % of the solvent)" if len(solvents) > 1 else ""
        title = fill(f"{solvent.name}{share} in {polymer.name}, {T:g} K", 60)
        axes.set(title=plot_text(title), ylabel="solvent activity a₁", xlim=(0, 1))
        axes.set_ylim(0, min(axes.get_ylim()[1], HIGHEST_ACTIVITY))
    axes.set_xlabel("solvent weight fraction w₁" if len(solvents) == 1 else "weight fraction of all solvents")
    figure.legend(*axes.get_legend_handles_labels(), loc="outside right center")
    figure.savefig(path)


def _activities(model: Model, state: Array, T: float, i: int) -> Array:
    """NaN where the model refuses, as the hard-sphere model does beyond its pole."""
    try:
        return model.activity(state, T, i)
    except InputError:
        if len(state) == 1:
            return np.array([np.nan])
        return np.concatenate([_activities(model, half, T, i) for half in np.array_split(state, 2)])


def _label(model: Model) -> str:
    if isinstance(model, Recommended):
        return fill(f"{model.name}: {model.description}", 30)
    return model.label if model.has_energies else f"{model.label}\n(no energies)"
