"""The plots of `polylib predict` and `polylib evaluate`."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from textwrap import fill

import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.figure import Figure

from polylib.components.quantities import Array
from polylib.errors import InputError
from polylib.measurements import Isotherm
from polylib.models import Model, Recommended
from polylib.models.band import COVERAGE
from polylib.models.cosorption import blend_fractions
from polylib.report.display.style import line, marks, subplots
from polylib.report.display.text import plot_text

PANELS_PER_PAGE = 12
MOST_PANELS = 240
HIGHEST_ACTIVITY = 1.5  # an isotherm that rises beyond this has long since split into two liquids
GRID = np.linspace(0.01, 1, 200) ** 2  # of w₁, closest in dry polymer, where a poor solvent's activity soars


def check_plot_path(path: Path, panels: int = 1) -> None:
    """Refuses a plot that could not be saved, before any work is done for it."""
    if path.suffix.lower() not in (".png", ".svg", ".pdf"):
        raise InputError(f"The plot {path.name} must end in .png, .svg or .pdf.")
    if not path.parent.is_dir():
        raise InputError(f"Cannot write the plot: there is no folder {path.parent}.")
    if panels > MOST_PANELS:
        raise InputError(f"A plot holds up to {MOST_PANELS} isotherms, not {panels}. Split the file.")
    if panels > 2 * PANELS_PER_PAGE and path.suffix.lower() != ".pdf":
        raise InputError(f"{panels} isotherms need several pages. Give --plot a name that ends in .pdf.")


def plot_prediction(models: Sequence[Model], T: float, path: Path, shares: Sequence[float]) -> None:
    """Saves the models' isotherms of one system: a panel for each solvent, mixed in these weight shares."""
    *solvents, polymer = models[0].components
    state = GRID if len(solvents) == 1 else blend_fractions(GRID, shares)
    banded = [model for model in models if isinstance(model, Recommended)]
    lead = max(banded, key=lambda model: model.name == "calibrated", default=None)
    figure, grid = subplots(len(solvents), height=1.4 + 2.4 * len(solvents), squeeze=False, sharex=True)
    for i, (axes, solvent) in enumerate(zip(grid.flat, solvents, strict=True)):
        for model in models:
            weight = {"linewidth": 2.0, "zorder": 3} if model is lead else {"linewidth": 1.2}
            axes.plot(GRID, _activities(model, state, T, i), **line(model, label=_label(model), **weight))
        if lead:
            _draw_band(axes, lead, GRID, state, T, i)
        share = f" ({100 * shares[i]:.3g} % of the solvent)" if len(solvents) > 1 else ""
        title = fill(f"{solvent.name}{share} in {polymer.name}, {T:g} K", 60)
        axes.set(title=plot_text(title), ylabel="solvent activity a₁", xlim=(0, 1))
        axes.set_ylim(0, min(axes.get_ylim()[1], HIGHEST_ACTIVITY))
    axes.set_xlabel("solvent weight fraction w₁" if len(solvents) == 1 else "weight fraction of all solvents")
    figure.legend(*axes.get_legend_handles_labels(), loc="outside right center")
    figure.savefig(path)


def plot_evaluation(panels: Mapping[Isotherm, Mapping[str, Model]], path: Path, source: str) -> None:
    """Saves one panel for each isotherm, with its points and its models, which are keyed by their labels.

    The points are labelled by their `source`, a file's name. Nothing in a file says that they were measured.
    """
    source = plot_text(f"{source:.30}")
    items = list(panels.items())
    if path.suffix.lower() != ".pdf":
        _page(items, source).savefig(path)
        return
    with PdfPages(path) as pages:
        for start in range(0, len(items), PANELS_PER_PAGE):
            pages.savefig(_page(items[start : start + PANELS_PER_PAGE], source))


def _page(items: Sequence[tuple[Isotherm, Mapping[str, Model]]], source: str) -> Figure:
    columns = 1 if len(items) == 1 else 2 if len(items) <= 4 else 3
    rows = -(-len(items) // columns)
    figure, grid = subplots(rows, columns, height=1.2 + rows * (3.2 if columns == 1 else 2.1), squeeze=False)
    for axes in grid.flat[len(items) :]:
        axes.remove()
    for axes, (isotherm, models) in zip(grid.flat, items, strict=False):
        system = fill(f"{isotherm.solvent.name:.40} in {isotherm.polymer.name:.30}", 66 // columns)
        title = f"{system}\n{isotherm.T:g} K"
        mass = f", {isotherm.polymer.molar_mass:g} g/mol" if np.isfinite(isotherm.polymer.molar_mass) else ""
        branch = f", {isotherm.branch}" if isotherm.branch else ""
        axes.set_title(plot_text(title + mass + branch), fontsize=8)
        if not models:
            axes.text(0.5, 0.4, "not scored", ha="center", transform=axes.transAxes)
        if isotherm.w1.max() == 0:
            _infinite_dilution(axes, isotherm, models, source)
            continue
        w1 = GRID * min(1.0, 1.15 * isotherm.w1.max())
        for label, model in models.items():
            axes.plot(w1, _activities(model, w1, isotherm.T), **line(model, label=label))
            if isinstance(model, Recommended):
                _draw_band(axes, model, w1, w1, isotherm.T)
        axes.plot(isotherm.w1, isotherm.activity, "ko", mfc="white", label=f"points of {source}", zorder=5)
        axes.set(xlabel="w₁", ylabel="a₁", ylim=(0, min(axes.get_ylim()[1], HIGHEST_ACTIVITY)))
    entries = {
        text: handle
        for axes in figure.axes
        for handle, text in zip(*axes.get_legend_handles_labels(), strict=True)
    }
    figure.legend(entries.values(), entries, loc="outside lower center", ncols=3, fontsize=7)
    return figure


def _activities(model: Model, state: Array, T: float, i: int = 0) -> Array:
    """NaN where the model refuses, as the hard-sphere model does beyond its pole."""
    try:
        return model.activity(state, T, i)
    except InputError:
        if len(state) == 1:
            return np.array([np.nan])
        return np.concatenate([_activities(model, half, T, i) for half in np.array_split(state, 2)])


def _draw_band(axes: Axes, model: Recommended, w1: Array, state: Array, T: float, i: int = 0) -> None:
    with suppress(InputError):  # the model refuses part of the curve
        low, high, _ = model.activity_band(state, T, i)
        if np.isfinite(low).any():
            label = f"{100 * COVERAGE:.0f} % band of {model.name}"
            axes.fill_between(w1, low, high, color=line(model)["color"], alpha=0.12, lw=0, label=label)


def _label(model: Model) -> str:
    if isinstance(model, Recommended):
        return fill(f"{model.name}: {model.description}", 30)
    return model.label if model.has_energies else f"{model.label}\n(no energies)"


def _infinite_dilution(axes: Axes, isotherm: Isotherm, models: Mapping[str, Model], source: str) -> None:
    for place, (label, model) in enumerate(models.items()):
        axes.plot(place, model.omega(0.0, isotherm.T), **marks(model, label=label))
    for value in isotherm.omega[:50]:
        axes.axhline(value, color="black", linewidth=1, label=f"Ω∞ of {source}")
    axes.set(xticks=[], xlim=(-0.7, len(models) - 0.3), xlabel="model", ylabel="Ω∞")
    axes.set_ylim(0, 1.1 * axes.get_ylim()[1])  # from zero, so that a gap is as large as it looks
