"""One plot style for the suite. Each model keeps its colour, dashes and marker everywhere.

The colours are those of Okabe and Ito and of Paul Tol, which colour-blind readers tell apart. The dashes
and markers do the same job in black and white.
"""

from typing import Any

import matplotlib as mpl
import numpy as np
from cycler import cycler
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from polylib import models
from polylib.measurements.isotherm import Isotherm
from polylib.measurements.sources.standins import Reference
from polylib.models import Model

_DOTS, _DASHES, _DASH_DOT, _LONG = (0, (1, 1.2)), (0, (4, 1.6)), (0, (5, 1.3, 1, 1.3)), (0, (8, 2))
_DASH_DOT_DOT, _SHORT = (0, (5, 1.2, 1, 1.2, 1, 1.2)), (0, (2.2, 2.2))
_MODEL_STYLES = {
    "flory-huggins-segment": ("#999933", _DOTS, "v"),
    "flory-huggins-volume": ("#E69F00", _DASHES, "s"),
    "elbro-fv": ("#0072B2", "-", "o"),
    "uniquac-fv": ("#332288", (0, (10, 1.2, 3, 1.2)), "h"),
    "unifac": ("#666666", _SHORT, "x"),
    "unifac-fv": ("#D55E00", _DASH_DOT, "^"),
    "entropic-fv": ("#009E73", _LONG, "D"),
    "entropic-fv-1.2": ("#56B4E9", _DASH_DOT_DOT, "P"),
    "cheng": ("#CC79A7", (0, (11, 1.5, 1, 1.5)), "*"),
    "hard-sphere": ("#882255", "-", "p"),
    "pfennig-prausnitz": ("#117733", "-", "H"),
    "panayiotou-vera": ("#AA4499", (0, (7, 1.2, 2.5, 1.2)), "<"),
    "kumar": ("#44AA99", (0, (1, 3)), "+"),
    "high-danner": ("#661100", (0, (3, 1, 3, 1, 1, 1)), ">"),
    "recommended": ("#000000", "-", "d"),
    "high-danner-k12": ("#CC6677", (0, (6, 1, 1, 1, 3, 1)), "X"),
    "calibrated": ("#CC3311", "-", "8"),
}

RC = {
    "figure.dpi": 150,
    "font.size": 9.0,
    "axes.titlesize": 9.0,
    "axes.titlelocation": "left",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.formatter.useoffset": False,
    # Curves that are not a model's are drawn in greys, so that a colour always means a model.
    "axes.prop_cycle": cycler(color=["0.0", "0.35", "0.5", "0.2"], linestyle=["-", "--", ":", "-."]),
    "lines.linewidth": 1.6,
    "lines.markersize": 4.5,
    "legend.frameon": False,
    "legend.fontsize": 8.0,
    "legend.handlelength": 3.0,
    "image.cmap": "Greys",
    "svg.fonttype": "none",
    "svg.hashsalt": "polylib",  # else every save has new random ids
}


def subplots(rows: int = 1, columns: int = 1, *, height: float = 3.3, **options: Any) -> tuple[Figure, Any]:
    """A figure as wide as a page's text and `height` inches high, with its axes. Sets the suite's style."""
    mpl.rcParams.update(RC)  # type: ignore[arg-type]
    figure = Figure(figsize=(6.6, height), layout="constrained")
    return figure, figure.subplots(rows, columns, **options)


def line(model: str | Model | type[Model], **changes: Any) -> dict[str, Any]:
    """The keyword arguments that draw a model's curve."""
    kind = models.model_class(model) if isinstance(model, str) else model  # a name loads every model
    colour, dashes, _ = _MODEL_STYLES[kind.name]
    return {"color": colour, "linestyle": dashes, "label": kind.label, **changes}


def marks(model: str | Model | type[Model], **changes: Any) -> dict[str, Any]:
    """The keyword arguments that draw a model's separate points."""
    marker = _MODEL_STYLES[model if isinstance(model, str) else model.name][2]
    return {**line(model), "linestyle": "none", "marker": marker, **changes}


def draw_reference(axes: Axes, reference: Reference | Isotherm | None, where: Any = None) -> None:
    """Draws measurements as points, and a stand-in as a band, never as points.

    `where(isotherm)` gives the x and y to draw; by default w₁ and a₁.
    """
    if reference is None:
        return
    where = where or (lambda each: (each.w1, each.activity))
    if isinstance(reference, Isotherm) or reference.measured:
        points = reference if isinstance(reference, Isotherm) else reference.isotherm
        axes.plot(*where(points), "o", color="black", markerfacecolor="white", label="measured", zorder=5)
        return
    x, y = np.array([where(variant) for variant in reference.variants]).swapaxes(0, 1)
    grid, order = np.linspace(x.min(), x.max(), 40), np.argsort(x, axis=1)
    curves = [
        np.interp(grid, a[i], b[i], left=np.nan, right=np.nan) for a, b, i in zip(x, y, order, strict=True)
    ]
    low, high = np.nanmin(curves, axis=0), np.nanmax(curves, axis=0)
    axes.fill_between(grid, low, high, color="0.8", linewidth=0, label="stand-in (handbook χ)", zorder=0)
