"""Runs the notebooks in parallel. A notebook's outputs are replaced only once it has run to its end."""

import csv
import os
import re
import shutil
import tempfile
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from polylib.datafiles import ROOT
from polylib.errors import InputError, unknown
from polylib.measurements.sources import public
from polylib.measurements.sources.supplied import SUPPLIED
from polylib.report.display.text import markdown_table, to_csv
from polylib.report.ledger import verdicts
from polylib.report.runner.files import KEPT, Keeper, notebook_bytes, read_notebook, replace

OVERVIEW, PUBLIC_DATA = "overview", "public_data"

Progress = Callable[[str, int, int], None]


@dataclass(frozen=True)
class Outcome:
    """What became of one notebook: "ran", "skipped" or "failed", and why."""

    notebook: str
    status: str
    message: str = ""


def short_name(notebook: Path) -> str:
    """`elbro` for `01_elbro.ipynb`: its name on the command line and under `figures/`."""
    return notebook.stem.partition("_")[2]


def select_notebooks(names: Sequence[str] = (), root: Path = ROOT) -> list[Path]:
    """The notebooks of `root` called `names` (`elbro`, `01` or `01_elbro`); all of them if there are none."""
    shipped = sorted((root / "notebooks").glob("[0-9][0-9]_*.ipynb"))
    if not shipped:
        raise InputError(f"There are no notebooks in {root / 'notebooks'}.")
    known = {key: path for path in shipped for key in (short_name(path), path.stem[:2], path.stem)}
    keys = [Path(name).stem.casefold().replace("-", "_") for name in names]
    for name, key in zip(names, keys, strict=True):
        if key not in known:
            choices = [short_name(path) for path in shipped]
            raise unknown("paper", name, choices, f"Choose from {', '.join(choices)}.")
    return sorted({known[key] for key in keys}) or shipped


def reason_to_skip(notebook: Path) -> str:
    """Why this notebook cannot run here, if it needs the public data and they are out of reach."""
    if short_name(notebook) == PUBLIC_DATA:
        try:
            for name in public.INFINITE_DILUTION_FILES:
                public.fetch(name)
        except public.DataUnavailable as error:
            return str(error)
    return ""


def execute(notebook: Any, figures: Path, cwd: Path, on_cell: Callable[[int], None] = lambda _: None) -> None:
    """Runs a notebook object in this interpreter's environment. A failing cell raises an InputError."""
    from jupyter_client.kernelspec import KernelSpecManager
    from jupyter_client.manager import AsyncKernelManager
    from nbclient import NotebookClient
    from nbclient.exceptions import CellExecutionError, DeadKernelError

    current = [0]

    def on_start(cell_index: int, **_: Any) -> None:
        current[0] = cell_index
        on_cell(cell_index)

    # With no folders to search, "python3" cannot be some other environment's kernel.
    manager = AsyncKernelManager(kernel_name="python3", kernel_spec_manager=KernelSpecManager(kernel_dirs=[]))
    client = NotebookClient(
        notebook, km=manager, on_cell_start=on_start, record_timing=False, coalesce_streams=True
    )
    environment = {**os.environ, "POLYLIB_FIGURES": str(figures), "OPENBLAS_NUM_THREADS": "1"}
    client.extra_arguments = ["--HistoryManager.enabled=False", "--log-level=ERROR"]
    try:
        client.execute(cwd=str(cwd), env=environment, cleanup_kc=True)
    except (CellExecutionError, DeadKernelError) as error:
        cell = notebook.cells[current[0]]
        cause = (
            f"{error.ename}: {error.evalue}" if isinstance(error, CellExecutionError) else "the kernel died"
        )
        first_line = cell.source.strip().partition("\n")[0]
        raise InputError(f"cell {current[0] + 1} (`{first_line:.60}`) failed with {cause}") from None
    # The Python version would make every other machine's run a change.
    notebook.metadata.language_info = {"name": "python", "pygments_lexer": "ipython3"}


def summary(rows: Any) -> str:
    """The Markdown of a paper's "what came back", from its ledger rows."""
    counts = verdicts.scoreboard_with_total(rows, "item")
    total, unexplained = counts.loc["all"], (rows["note"].str.startswith("unexplained")).sum()
    table = verdicts.with_signs(counts)
    differing = (
        f"Of the {total.differs} that differ, {unexplained} are unexplained."
        if total.differs
        else "None differs."
    )
    if supplied := rows["basis"].str.contains(SUPPLIED, regex=False).sum():
        differing += (
            f" **{supplied} are scored against isotherms in `data/isotherms/`.** The prose was written for "
            "stand-ins; where it disagrees with a table, the table is right."
        )
    return (
        f"The paper prints {total.results} results, of which we compute {total.results - total.quoted}. "
        f"{differing} This summary is written from the ledger by `polylib "
        f"reproduce`.\n\n{markdown_table(table)}"
    )


def reproduce(notebooks: Sequence[Path], out: Path, progress: Progress = lambda *_: None) -> list[Outcome]:
    """Runs `notebooks` and leaves them, with their tables and figures, in `out`."""
    for folder in ("notebooks", "figures"):
        (out / folder).mkdir(parents=True, exist_ok=True)
    keeper = Keeper(out, remember=out.resolve() != ROOT)

    def run(source: Path) -> Outcome:
        name, before, target = short_name(source), source.read_bytes(), out / "notebooks" / source.name
        try:
            if reason := reason_to_skip(source):
                if not (out / "figures" / name).exists() and (ROOT / "figures" / name).exists():
                    shutil.copytree(ROOT / "figures" / name, out / "figures" / name)
                if not target.exists():
                    keeper.write(target, before)
                return Outcome(source.stem, "skipped", f"its earlier outputs are kept. {reason}")
            notebook = read_notebook(source)
            cells = len(notebook.cells)
            execute(notebook, staging, out / "notebooks", lambda at: progress(source.stem, at, cells))
        except InputError as error:
            cause = str(error).rstrip(".")
            return Outcome(source.stem, "failed", f"{cause}. Its earlier outputs are untouched.")
        finally:
            progress(source.stem, 1, 1)
        rows = verdicts.read_ledger(staging).query("paper == @name")
        for cell in notebook.cells:
            if "summary" in cell.metadata.get("tags", ()):
                cell.source = summary(rows)
        _publish(staging / name, out / "figures" / name)
        written = keeper.write(target, notebook_bytes(notebook), original=before)
        return Outcome(source.stem, "ran", "" if written else f"{KEPT}; the original made the figures")

    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(os.cpu_count()) as pool:
        staging = Path(scratch)
        # The public-data notebook takes longest, so it starts first.
        order = sorted(notebooks, key=lambda each: short_name(each) != PUBLIC_DATA)
        outcomes = list(pool.map(run, [each for each in order if short_name(each) != OVERVIEW]))
        # The overview reads the other notebooks' results, so it comes last and sees what was published.
        for source in (each for each in notebooks if short_name(each) == OVERVIEW):
            published = shutil.ignore_patterns(OVERVIEW)
            shutil.copytree(out / "figures", staging, dirs_exist_ok=True, ignore=published)
            outcomes.append(run(source))
    if len(rows := verdicts.read_ledger(out / "figures")):
        replace(out / "figures" / "ledger.csv", to_csv(rows).encode())
    return sorted(outcomes, key=lambda outcome: outcome.notebook)


def _publish(fresh: Path, target: Path) -> None:
    """Moves a notebook's files into place, and removes those that only its earlier run made."""
    if not fresh.is_dir():
        return
    target.mkdir(exist_ok=True)
    if (manifest := target / "manifest.csv").exists():
        for row in csv.DictReader(manifest.read_text(encoding="utf-8").splitlines()):
            if re.fullmatch(r"\w+\.\w+", row.get("file") or "") and not (fresh / row["file"]).exists():
                (target / row["file"]).unlink(missing_ok=True)
    for path in fresh.iterdir():
        replace(target / path.name, path.read_bytes())
