"""The plot of `polylib evaluate`, and the check of any plot's path."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from textwrap import fill

import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.figure import Figure

from polylib.errors import InputError
from polylib.measurements import Isotherm
from polylib.models import Model, Recommended
from polylib.models.band import COVERAGE
from polylib.report.display.style import line, marks, subplots
from polylib.report.display.text import plot_text

PANELS_PER_PAGE = 12
MOST_PANELS = 240


def check_plot_path(path: Path, panels: int = 1) -> None:
    """Refuses a plot that could not be saved, before any work is done for it."""
    if path.suffix.lower() not in (".png", ".svg", ".pdf"):
        raise InputError(f"The plot {path.name} must end in .png, .svg or .pdf.")
    if not path.parent.is_dir():
        raise InputError(f"Cannot write the plot: there is no folder {path.parent}.")
    if panels > MOST_PANELS:
        raise InputError(
            f"{panels} isotherms are too many to plot. Split the file into parts of {MOST_PANELS}."
        )
    if panels > 2 * PANELS_PER_PAGE and path.suffix.lower() != ".pdf":
        raise InputError(f"{panels} isotherms need several pages. Give --plot a name that ends in .pdf.")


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
        axes.set_title(plot_text(title + mass + f", {isotherm.branch}" * bool(isotherm.branch)), fontsize=8)
        if not models:
            axes.text(0.5, 0.4, "not scored", ha="center", transform=axes.transAxes)
        if isotherm.w1.max() == 0:
            _infinite_dilution(axes, isotherm, models, source)
            continue
        for label, model in models.items():
            _curve(axes, model, label, isotherm.T, min(1.0, 1.15 * isotherm.w1.max()))
        axes.plot(isotherm.w1, isotherm.activity, "ko", mfc="white", label=f"points of {source}", zorder=5)
        axes.set(xlabel="w₁", ylabel="a₁", ylim=(0, min(axes.get_ylim()[1], 1.5)))
    entries = {
        text: handle
        for axes in figure.axes
        for handle, text in zip(*axes.get_legend_handles_labels(), strict=True)
    }
    figure.legend(entries.values(), entries, loc="outside lower center", ncols=3)
    return figure


def _curve(axes: Axes, model: Model, label: str, T: float, richest: float) -> None:
    w1 = np.linspace(0 if model.has_infinite_dilution else 1e-4, richest, 150)
    # The hard-sphere model may have its pole in dry polymer: draw the part that exists.
    for start in range(0, w1.size, 5):
        with suppress(InputError):
            axes.plot(w1[start:], model.activity(w1[start:], T), **line(model, label=label))
            if isinstance(model, Recommended):
                low, high, _ = model.activity_band(w1[start:], T)
                if not np.isnan(low[1:]).all():
                    band = f"{100 * COVERAGE:.0f} % band of {model.label}"
                    axes.fill_between(
                        w1[start:], low, high, color=line(model)["color"], alpha=0.12, lw=0, label=band
                    )
            return


def _infinite_dilution(axes: Axes, isotherm: Isotherm, models: Mapping[str, Model], source: str) -> None:
    for place, (label, model) in enumerate(models.items()):
        axes.plot(place, model.omega(0.0, isotherm.T), **marks(model, label=label))
    for value in isotherm.omega[:50]:
        axes.axhline(value, color="black", linewidth=1, label=f"Ω∞ of {source}")
    axes.set(xticks=[], xlim=(-0.7, len(models) - 0.3), xlabel="model", ylabel="Ω∞")
    axes.set_ylim(0, 1.1 * axes.get_ylim()[1])  # from zero, so that a gap is as large as it looks
