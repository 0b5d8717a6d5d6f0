"""Reading and writing notebooks, in a way that loses nothing of the user's."""

import hashlib
import json
import signal
import threading
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import nbformat

from polylib.errors import InputError

KEPT = "you have changed this notebook, so your copy was left as it is"


def read_notebook(path: Path) -> Any:
    """The notebook in this file."""
    try:
        return nbformat.reads(path.read_bytes().decode("utf-8-sig"), as_version=4)
    except (ValueError, AttributeError, nbformat.ValidationError):
        raise InputError(f"{path.name} is not a readable notebook. Open it in Jupyter and save it.") from None


def notebook_bytes(notebook: Any) -> bytes:
    """The notebook as Jupyter would save it."""
    return (nbformat.writes(notebook) + "\n").encode()


def replace(target: Path, content: bytes) -> None:
    """Writes the whole file or, if interrupted, none of it."""
    partial = target.with_name(f".{target.name}.{uuid.uuid4().hex}.partial")  # its own, for every writer
    try:
        partial.write_bytes(content)
        partial.replace(target)
    finally:
        partial.unlink(missing_ok=True)


@contextmanager
def uninterrupted() -> Iterator[None]:
    """Ignores Ctrl-C for the moment that it takes to publish, so that old and new files never mix."""
    if threading.current_thread() is not threading.main_thread():  # no signal arrives there
        yield
        return
    usual = signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, usual)


class CarefulWriter:
    """Writes files under `folder`, but never over one that the user has changed.

    It tells them apart by the hashes of what it last wrote, which it leaves in the folder if `remember`.
    """

    def __init__(self, folder: Path, *, remember: bool = True) -> None:
        self._record, self._remember = folder / ".polylib-written.json", remember
        self._lock = threading.Lock()
        try:
            self._written = dict(json.loads(self._record.read_bytes()))
        except (OSError, ValueError, TypeError):  # with no record, every file there counts as the user's
            self._written = {}

    def write(self, target: Path, content: bytes, original: bytes = b"") -> bool:
        """Whether it was written. A file that equals `content` or `original` holds nothing of the user's."""
        key = target.relative_to(self._record.parent).as_posix()
        with self._lock:
            if target.exists():
                present = target.read_bytes()
                if present not in (content, original) and _digest(present) != self._written.get(key):
                    return False
            replace(target, content)
            self._written[key] = _digest(content)
            if self._remember:
                replace(self._record, json.dumps(self._written, indent=1, sort_keys=True).encode())
        return True


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
