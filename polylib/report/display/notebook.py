"""What every notebook does with its results: shows them, and files them under `figures/`."""

import json
import re
import warnings
from base64 import b64encode
from io import BytesIO
from typing import Any

import numpy as np
import pandas as pd
from IPython.display import display
from matplotlib.collections import QuadMesh
from matplotlib.figure import Figure

from polylib.datafiles import figures_folder
from polylib.errors import InputError, PolylibWarning
from polylib.report.display.text import Digits, formatted, markdown_table, markdown_text, to_csv, true_minus


def say(markdown: str) -> None:
    """Shows prose that holds computed numbers. Pass users' text through `show_table`, which escapes it."""
    text = true_minus(markdown)
    display({"text/markdown": text, "text/plain": text}, raw=True)


def show_table(frame: pd.DataFrame, caption: str = "", digits: Digits = 2) -> None:
    """Shows every row, with `digits` decimals: one number, or one for each column."""
    text = "\n\n".join(filter(None, [caption, markdown_table(frame, digits)]))
    display({"text/markdown": text, "text/plain": caption or "table"}, raw=True)


class Report:
    """The outputs of one notebook, kept in `figures/<name>/`.

    Creating it also makes polylib's warnings appear in the notebook as notes, each once and without a path.
    """

    def __init__(self, name: str) -> None:
        self.name = name
        self._folder = figures_folder() / name
        self._manifest: dict[str, str] = {}
        _show_warnings_as_notes()

    def figure(self, figure: Figure, number: int | str | None, caption: str, alt: str) -> None:
        """Shows a figure with its caption and alternative text; with a `number`, also files it.

        The plotted numbers are filed beside it, since nbval does not compare pictures.
        """
        if not (caption and alt):
            raise InputError("A figure needs a caption and an alternative text.")
        # Laid out once for all three formats: with an engine in place, every save would draw twice.
        if engine := figure.get_layout_engine():
            engine.execute(figure)
            figure.set_layout_engine(None)
        picture = BytesIO()
        figure.savefig(picture, format="png", metadata={"Software": None})
        if number is not None:
            stem, title = f"figure_{str(number).lower()}", f"Figure {number}"
            self._write(f"{stem}.png", picture.getvalue(), f"{title}. {caption}")
            figure.savefig(self._folder / f"{stem}.svg", metadata={"Date": None, "Creator": None})
            figure.savefig(self._folder / f"{stem}.pdf", metadata={"CreationDate": None, "Creator": None})
            self._manifest |= {f"{stem}.{kind}": f"{title}, as {kind.upper()}" for kind in ("svg", "pdf")}
            self._write(f"{stem}.json", _series(figure), f"{title}, the plotted numbers")
            caption = f"**{title}.** {caption}"
        display(
            {"image/png": b64encode(picture.getvalue()).decode(), "text/plain": alt},
            metadata={"image/png": {"alt": alt, "width": 700}},
            raw=True,
        )
        say(caption)

    def table(self, frame: pd.DataFrame, number: int | str, caption: str, digits: Digits = 2) -> None:
        """Shows a table of our own and files it."""
        show_table(frame, f"**Table {number}.** {caption}", digits)
        plain = formatted(frame, digits).map(lambda cell: "" if cell == "–" else cell.replace("−", "-"))
        self._write(f"table_{str(number).lower()}.csv", to_csv(plain), f"Table {number}. {caption}")

    def close(self) -> None:
        """Files the list of what was filed. It is a notebook's last step."""
        listing = pd.DataFrame(sorted(self._manifest.items()), columns=["file", "content"])
        self._folder.mkdir(parents=True, exist_ok=True)
        (self._folder / "manifest.csv").write_bytes(to_csv(listing).encode())

    def _write(self, name: str, content: str | bytes, description: str) -> None:
        self._folder.mkdir(parents=True, exist_ok=True)
        (self._folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
        self._manifest[name] = re.split(r"(?<=[a-z)]{2}\.) ", description)[0]


def _series(figure: Figure) -> str:
    """One line of JSON for each curve, band, set of bars or mesh."""
    found: list[tuple[str, Any]] = []
    for place, axes in enumerate(figure.axes):
        found += [(f"{place} line", np.transpose(each.get_xydata())) for each in axes.lines]
        found += [(f"{place} patch", each.get_patch_transform().get_matrix()[:2]) for each in axes.patches]
        for each in axes.collections:
            if isinstance(each, QuadMesh):
                found.append((f"{place} mesh", np.ma.asarray(each.get_array()).filled(0)))
            else:
                outlines = [np.asarray(path.vertices) for path in each.get_paths()]
                found.append((f"{place} shape", np.vstack([*outlines, np.asarray(each.get_offsets())]).T))
    rows = [
        [
            name,
            [float(f"{value:z.6g}") if np.isfinite(value) else None for value in np.ravel(values).round(12)],
        ]
        for name, values in found
    ]
    return "[\n" + ",\n".join(json.dumps(row, separators=(",", ":")) for row in rows) + "\n]\n"


def _show_warnings_as_notes() -> None:
    seen, usual = set(), getattr(warnings.showwarning, "usual", warnings.showwarning)

    def show(message: Any, category: type[Warning], *place: Any, **more: Any) -> None:
        if not issubclass(category, PolylibWarning):
            usual(message, category, *place, **more)
        elif (text := str(message)) not in seen:
            seen.add(text)
            display({"text/markdown": f"*Note: {markdown_text(text)}*", "text/plain": text}, raw=True)

    show.usual = usual  # type: ignore[attr-defined]
    warnings.showwarning = show
