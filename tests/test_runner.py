import nbformat
import pandas as pd
import pytest
from nbformat.v4 import new_code_cell, new_notebook

from polylib.report import runner

from helpers import ROOT, run

WRITES = """import os, pathlib
folder = pathlib.Path(os.environ["POLYLIB_FIGURES"], "toy")
folder.mkdir()
(folder / "table.csv").write_text({!r})"""


def reproduce(tmp_path, *cells):
    nbformat.write(new_notebook(cells=[new_code_cell(cell) for cell in cells]), tmp_path / "01_toy.ipynb")
    (outcome,) = runner.reproduce([tmp_path / "01_toy.ipynb"], tmp_path / "my out")
    return outcome


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_a_failing_cell_is_named_and_leaves_the_earlier_outputs_whole(tmp_path):
    assert reproduce(tmp_path, WRITES.format("first")).status == "ran"
    before = contents(tmp_path / "my out")
    outcome = reproduce(tmp_path, WRITES.format("second"), "1 / 0")
    assert outcome.status == "failed"
    assert "cell 2 (`1 / 0`) failed with ZeroDivisionError" in outcome.message
    assert contents(tmp_path / "my out") == before


def test_our_copy_is_updated_and_the_users_is_never_overwritten(tmp_path):
    copy = tmp_path / "my out/notebooks/01_toy.ipynb"
    reproduce(tmp_path, "'old'")
    reproduce(tmp_path, "'new'")
    copy.write_text(edited := copy.read_text().replace("'new'", "'mine'"))
    assert "'mine'" in edited
    assert "you have changed" in reproduce(tmp_path, "'newer'").message
    assert copy.read_text() == edited


def test_a_supplied_isotherm_reaches_the_ledger(capsys, tmp_path, monkeypatch):
    monkeypatch.delenv("POLYLIB_ISOTHERMS", raising=False)
    (folder := tmp_path / "with spaces/data/isotherms").mkdir(parents=True)
    rows = "".join(f"ethyl acetate,PVAc,8600,303,{point}\n" for point in ("0.1,0.4", "0.3,0.8"))
    (folder / "made up.csv").write_text(f"solvent,polymer,molar_mass,T_K,w1,activity\n{rows}")
    result = run(capsys, "reproduce", "elbro", "--out", tmp_path / "with spaces")
    assert (result.status, result.out.split()[:2]) == (0, ["paper", "results"])

    new, old = (
        pd.read_csv(root / "figures/elbro/ledger.csv", dtype=str) for root in (folder.parents[1], ROOT)
    )
    supplied = new[new.basis == "2 measured points from data/isotherms/made up.csv"]
    assert set(zip(supplied["item"], supplied.row, strict=True)) == {("Table III", "10")}
    assert len(supplied) == 4
    assert new.drop(supplied.index).equals(old.drop(supplied.index))


@pytest.mark.parametrize("name", ["elbro", "01", "notebooks/01_elbro.ipynb", "ELBRO"])
def test_a_notebook_is_chosen_by_any_of_its_names(name):
    assert runner.select_notebooks([name]) == [ROOT / "notebooks/01_elbro.ipynb"]
