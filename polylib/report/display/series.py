"""The numbers that a figure plots. They are filed beside it, since nbval does not compare pictures."""

import hashlib
import json
from collections.abc import Iterator
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.collections import QuadMesh
from matplotlib.figure import Figure

from polylib.report.display.points import PUBLIC_ARTISTS

DIGITS = 6
DIGEST_DIGITS = 3  # few, so that the last bits of another processor leave a digest alone


def plotted_numbers(figure: Figure) -> str:
    """One line of JSON for each curve, band, bar or mesh. Public measurements leave only a digest."""
    rows = []
    for name, artist, values in _series(figure):
        if artist in PUBLIC_ARTISTS:
            digest = hashlib.sha256(json.dumps(_rounded(values, DIGEST_DIGITS)).encode()).hexdigest()
            rows.append([name, f"public data, SHA-256 {digest}"])
        else:
            rows.append([name, _rounded(values, DIGITS)])  # type: ignore[list-item]
    return "[\n" + ",\n".join(json.dumps(row, separators=(",", ":")) for row in rows) + "\n]\n"


def _series(figure: Figure) -> Iterator[tuple[str, Artist, Any]]:
    for place, axes in enumerate(figure.axes):
        for line in axes.lines:
            yield f"{place} line", line, np.transpose(line.get_xydata())
        for patch in axes.patches:
            yield f"{place} patch", patch, patch.get_patch_transform().get_matrix()[:2]
        for each in axes.collections:
            if isinstance(each, QuadMesh):
                yield f"{place} mesh", each, np.ma.asarray(each.get_array()).filled(0)
            else:
                outlines = [np.asarray(path.vertices) for path in each.get_paths()]
                yield f"{place} shape", each, np.vstack([*outlines, np.asarray(each.get_offsets())]).T


def _rounded(values: Any, digits: int) -> list[float | None]:
    """A gap in a curve is None. Rounding at 12 decimals first turns noise around zero into zero."""
    flat = np.ravel(values).round(12)
    return [float(f"{value:z.{digits}g}") if np.isfinite(value) else None for value in flat]
