"""Where the files that ship with polylib are, in a checkout and in an installed wheel."""

import csv
import hashlib
import os
from functools import cache
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
IN_CHECKOUT = not (_PACKAGE / "_bundled").is_dir()
ROOT = _PACKAGE.parent if IN_CHECKOUT else _PACKAGE / "_bundled"
DATA = ROOT / "data"
CLAIM_COLUMNS = ("paper", "claim", "answer", "evidence", "where")
KEPT_LOG = "POLYLIB_KEPT_LOG"  # names the file in which a run's notebooks list the outputs that they kept


def workspace() -> Path:
    """The folder that a running notebook belongs to: the one above `notebooks/`, or else the current one."""
    here = Path.cwd()
    return here.parent if here.name == "notebooks" else here


def figures_folder() -> Path:
    """Where a running notebook writes: `POLYLIB_FIGURES`, or `figures/` beside the notebooks' folder."""
    return Path(os.environ.get("POLYLIB_FIGURES") or workspace() / "figures")


@cache
def read_rows(name: str) -> tuple[dict[str, str], ...]:
    """The rows of `data/<name>.csv`, as text so that the printed digits survive."""
    with (DATA / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        return tuple(csv.DictReader(file))


def fingerprint() -> str:
    """A digest of the code and data behind a score, which tells whether a saved one may be out of date."""
    code, data = ("components", "models", "measurements", "report/ledger"), ("constants", "fitted", "printed")
    files = [path for folder in code for path in (_PACKAGE / folder).rglob("*.py")]
    files += [path for folder in data for path in (DATA / folder).rglob("*.csv")]
    files.append(DATA / "public_files.csv")
    digests = sorted(hashlib.sha256(path.read_bytes().replace(b"\r\n", b"\n")).digest() for path in files)
    return hashlib.sha256(b"".join(digests)).hexdigest()
