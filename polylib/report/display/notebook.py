"""What every notebook does with its results: shows them, and files them under `figures/`."""

import os
import re
import warnings
from base64 import b64encode
from collections.abc import Callable, Iterable
from io import BytesIO
from pathlib import Path
from typing import Any

import pandas as pd
from IPython.display import display
from matplotlib.figure import Figure

from polylib.datafiles import CLAIM_COLUMNS, DATA, KEPT_LOG, ROOT, figures_folder, fingerprint
from polylib.errors import InputError, PolylibWarning
from polylib.measurements.sources.download import DataUnavailable, switched_on
from polylib.report.display.points import LACKING_POINTS, numbered_sources
from polylib.report.display.series import plotted_numbers
from polylib.report.display.text import Digits, formatted, markdown_table, markdown_text, to_csv, true_minus

# Without these, every save would differ by its date or by matplotlib's version.
_UNDATED: dict[str, dict[str, Any]] = {
    "png": {"Software": None},
    "svg": {"Date": None, "Creator": None},
    "pdf": {"CreationDate": None, "Creator": None},
}
FINGERPRINT = "fingerprint.txt"
OUT_OF_DATE = "NOT RECOMPUTED: it may rest on saved scores that are older than the models or data"
ANSWERS = {True: "holds", False: "fails", None: "not shown"}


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
        self._shipped_folder = ROOT / "figures" / name
        self._manifest: dict[str, str] = {}
        self._claims: dict[str, tuple[str, ...]] = {}
        self._out_of_date = False
        _show_warnings_as_notes()

    def figure(self, figure: Figure, number: int | str | None, caption: str, alt: str) -> None:
        """Shows a figure with its caption and alternative text; with a `number`, also files it.

        If its public points were out of reach, the filed picture is shown and kept in its place.
        """
        if not (caption and alt):
            raise InputError("A figure needs a caption and an alternative text.")
        sources = numbered_sources(figure)
        if number is None:
            if figure in LACKING_POINTS:
                reason = markdown_text(LACKING_POINTS[figure])
                say(f"*This figure is drawn without its measured points. {reason}*")
            picture = _pictures(figure, ["png"])["png"]
        else:
            stem, title = f"figure_{str(number).lower()}", f"Figure {number}"
            contents = {
                "png": f"{title}. {caption}",
                "svg": f"{title}, as SVG",
                "pdf": f"{title}, as PDF",
                "json": f"{title}, the plotted numbers",
            }
            if figure in LACKING_POINTS:
                saved = self._shipped_folder / stem
                files = {
                    kind: _shipped(saved.with_suffix(f".{kind}"), LACKING_POINTS[figure]) for kind in contents
                }
                sources = _text_of(saved.with_suffix(".txt"))
                self._say_kept(title)
            else:
                files = {**_pictures(figure, _UNDATED), "json": plotted_numbers(figure).encode()}
            for kind, content in files.items():
                self._write(f"{stem}.{kind}", content, contents[kind])
            if sources:
                self._write(f"{stem}.txt", sources, f"{title}, the sources of its points")
            picture, caption = files["png"], f"**{title}.** {caption}"
        display(
            {"image/png": b64encode(picture).decode(), "text/plain": alt},
            metadata={"image/png": {"alt": alt, "width": 700}},
            raw=True,
        )
        say(f"{caption} {markdown_text(sources)}".rstrip())

    def filed(self, name: str, compute: Callable[[], pd.DataFrame]) -> pd.DataFrame:
        """Our statistics of public data: computed and filed if the data are at hand, else as last filed.

        Either way the table is read back from its file, to five digits and with a named index as columns,
        so that everything after it is the same with and without a network. It must hold no measured point.
        """
        table, notes = f"scores_{name}.csv", f"scores_{name}.txt"
        try:
            with warnings.catch_warnings(record=True) as caught:
                frame = compute()
        except DataUnavailable as error:
            # A released notebook may ask for scores that today's no longer computes.
            is_current = (self._shipped_folder / table).exists()
            folder = self._shipped_folder if is_current else DATA / "released_scores" / self.name
            content, remarks = _shipped(folder / table, error), _text_of(folder / notes)
            stamp = _text_of(folder / FINGERPRINT)
            self._say_kept(f"the scores “{name.replace('_', ' ')}”", stamp)
        else:
            content = to_csv(frame.reset_index() if any(frame.index.names) else frame, "%.5g").encode()
            remarks = "\n".join(dict.fromkeys(str(each.message) for each in caught))
            stamp = fingerprint()
        self._write(FINGERPRINT, stamp, "A digest of the code and data that gave the scores")
        self._write(table, content, "Our scores against public measurements")
        if remarks:
            self._write(notes, remarks, f"The warnings that came with {table}")
        for remark in remarks.splitlines():
            warnings.warn(remark, PolylibWarning, stacklevel=2)
        return pd.read_csv(BytesIO(content))

    def table(self, frame: pd.DataFrame, number: int | str, caption: str, digits: Digits = 2) -> None:
        """Shows a table of our own and files it."""
        show_table(frame, f"**Table {number}.** {caption}", digits)
        plain = formatted(frame, digits).map(lambda cell: "" if cell == "–" else cell.replace("−", "-"))
        self._write(f"table_{str(number).lower()}.csv", to_csv(plain), f"Table {number}. {caption}")

    def claim(self, claim: str, holds: bool | None, evidence: str, where: str) -> None:
        """Answers a claim that the text makes in `where`. `holds` is None if the evidence decides nothing."""
        answer = ANSWERS[None if holds is None else bool(holds)]
        if self._out_of_date:
            evidence += f" {OUT_OF_DATE}."
        self._claims[claim] = (self.name, true_minus(claim), answer, true_minus(evidence), where)
        say(f"> **Claim ({where}).** {claim} **{answer.capitalize()}.** {evidence}")

    def close(self) -> None:
        """Files the claims and the list of what was filed. It is a notebook's last step."""
        if self._claims:
            claims = pd.DataFrame(self._claims.values(), columns=list(CLAIM_COLUMNS))
            self._write("claims.csv", to_csv(claims), "This text's claims, with our answers")
        listing = pd.DataFrame(sorted(self._manifest.items()), columns=["file", "content"])
        self._folder.mkdir(parents=True, exist_ok=True)
        (self._folder / "manifest.csv").write_bytes(to_csv(listing).encode())

    def _say_kept(self, what: str, stamp: str | None = None) -> None:
        """Tells the reader. A run tells its user itself, and leaves the saved outputs as they are.

        `stamp` is the fingerprint with which scores were saved.
        """
        is_old = stamp is not None and stamp != fingerprint()
        if log := os.environ.get(KEPT_LOG):
            with open(log, "a", encoding="utf-8") as file:
                file.write(f"{self.name}\t{what}{' (OUT OF DATE)' if is_old else ''}\n")
        else:
            say(
                f"*The public measurements cannot be reached from here, so polylib's saved copy of {what} is "
                "used. You can carry on.*"
            )
        if is_old and not self._out_of_date:
            self._out_of_date = True
            say(
                "**The saved scores may be out of date: the models or data have changed since they were "
                "computed.** Run this notebook with the public measurements before you rely on what follows."
            )

    def _write(self, name: str, content: str | bytes, description: str) -> None:
        self._folder.mkdir(parents=True, exist_ok=True)
        (self._folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
        self._manifest[name] = re.split(r"(?<=[a-z)]{2}\.) ", description)[0]


def _shipped(path: Path, lacking: DataUnavailable) -> bytes:
    if switched_on("POLYLIB_NEED_DATA") or not path.exists():
        raise lacking
    return path.read_bytes()


def _text_of(path: Path) -> str:
    return path.read_text(encoding="utf-8") if path.exists() else ""


def _pictures(figure: Figure, kinds: Iterable[str]) -> dict[str, bytes]:
    # Laid out once for all formats: with an engine in place, every save would draw twice.
    if engine := figure.get_layout_engine():
        engine.execute(figure)
        figure.set_layout_engine(None)
    pictures = {}
    for kind in kinds:
        figure.savefig(picture := BytesIO(), format=kind, metadata=_UNDATED[kind])
        pictures[kind] = picture.getvalue()
    return pictures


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
