"""Downloads, against a server on loopback."""

import hashlib
import socket
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest

from polylib import InputError
from polylib.measurements import DataUnavailable
from polylib.measurements.sources import public

from helpers import ROOT, run

CONTENT = b"a,b\n1,2\n"


@pytest.fixture(autouse=True)
def _isolated(tmp_path, monkeypatch):
    monkeypatch.delenv("POLYLIB_DATA", raising=False)
    monkeypatch.setenv("POLYLIB_CACHE", str(tmp_path / "cache"))
    monkeypatch.setenv("no_proxy", "127.0.0.1")


@pytest.fixture
def served(tmp_path, monkeypatch):
    """The one file of a small public set, on a running server."""
    entry = {"name": "set.csv", "sha256": hashlib.sha256(CONTENT).hexdigest(), "url": "its address"}
    monkeypatch.setattr(public, "read_rows", lambda _: [entry])
    with ThreadingHTTPServer(
        ("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=tmp_path)
    ) as server:
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        monkeypatch.setenv("POLYLIB_DATA_URL", f"http://127.0.0.1:{server.server_port}")
        yield tmp_path / "set.csv"
        server.shutdown()


@pytest.fixture
def silent(monkeypatch):
    """A server that accepts the connection and never answers."""
    with socket.create_server(("127.0.0.1", 0)) as listener:
        monkeypatch.setenv("POLYLIB_DATA_URL", f"http://127.0.0.1:{listener.getsockname()[1]}")
        monkeypatch.setattr(public, "TIMEOUT", 0.2)
        yield


def test_a_good_file_is_downloaded_once(served):
    served.write_bytes(CONTENT)
    assert public.fetch("set.csv").read_bytes() == CONTENT
    served.unlink()
    assert public.fetch("set.csv").read_bytes() == CONTENT


def test_a_corrupt_file_is_discarded_and_is_no_reason_to_skip(served, tmp_path):
    served.write_bytes(CONTENT + b"x")
    with pytest.raises(InputError, match="SHA-256") as caught:
        public.fetch("set.csv")
    assert not isinstance(caught.value, DataUnavailable)
    assert not list((tmp_path / "cache").iterdir())


def test_a_local_copy_is_checked_too(served, monkeypatch):
    served.write_bytes(b"changed")
    monkeypatch.setenv("POLYLIB_DATA", str(served.parent))
    with pytest.raises(InputError, match="SHA-256"):
        public.fetch("set.csv")


@pytest.mark.usefixtures("silent")
def test_with_no_answer_the_notebook_is_skipped_and_its_outputs_kept(capsys, tmp_path):
    result = run(capsys, "reproduce", "public_data", "--out", tmp_path)
    assert result.status == 0
    assert "06_public_data skipped" in result.err
    for kept in ("notebooks/06_public_data.ipynb", "figures/public_data/table_3.csv"):
        assert (tmp_path / kept).read_bytes() == (ROOT / kept).read_bytes()
