import csv
import io

import pandas as pd
import pytest
from pypdf import PdfReader

from polylib import Polymer, Solvent, models
from polylib.report.display.text import markdown_text

from helpers import SAMPLES, run

PREDICT = ("predict", "benzene", "PIB", "--temperature", "340", "--molar-mass", "45000")


def table(result):
    assert result.status == 0, result.err
    return pd.read_csv(io.StringIO(result.out))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("predict", "benzene", "PIB", "-T", "25"), "Celsius"),
        (("predict", "PS", "benzene", "-T", "300"), "solvent comes first"),
        ((*PREDICT, "--w1", "20"), "Divide a percentage"),
        ((*PREDICT, "--w1", "0.1", "--activity", "0.5"), "one of"),
        ((*PREDICT, "--pressure", "1e9"), "vapour pressure"),
        ((*PREDICT, "--w1", "5 kPa"), "--w1 takes numbers"),
        ((*PREDICT, "--pressure", "1.5.2"), "--pressure takes numbers"),
        (("predict", "toluene + MEK", "PS", "-T", "400"), "its share by weight"),
        (("predict", "60% toluene + 30% MEK", "PS", "-T", "400"), "add up to 90 %"),
        (("predict", "toluene/MEK", "PS", "-T", "400"), "Write mixed solvents as"),
        (("predict", "60% toluene + MEK", "PS", "-T", "400"), "one share"),
        (("predict", "70 vol% toluene + 30 vol% MEK", "PS", "-T", "400"), "by weight"),
        (("predict", "toluene/MEK 70/30 v/v", "PS", "-T", "400"), "by weight"),
        (("predict", "MEK/2-butanone 1/1", "PS", "-T", "400"), "twice"),
        (("predict", "toluene/MEK 1/1", "PS", "-T", "400", "--activity", "0.1+0.1"), "with no shares"),
        (("predict", "toluene + MEK", "PS", "-T", "400", "--activity", "0.1"), "a value for each"),
        (("predict", "toluene", "*CC(*)c1ccccc1", "-T", "400"), "density"),
        (("predict", "methane", "PE", "-T", "400"), "critical"),
        ((*PREDICT, "-m", "hard-sphere"), "needs sigma22"),
        ((*PREDICT, "-m", "unifac", "-p", "chi=1"), "belongs to flory-huggins"),
        ((*PREDICT, "--plot", "figure.bmp"), "must end in"),
        (("evaluate", "no such file.csv"), "Cannot read"),
        (("reproduce", "elbo"), "Did you mean 'elbro'"),
    ],
)
def test_bad_input_gets_a_few_lines(capsys, arguments, message):
    result = run(capsys, *arguments)
    assert (result.status, result.out) == (1, "")
    assert message in result.err
    assert result.err.count("\n") <= 3


def test_evaluate_fits_and_plots(capsys, tmp_path):
    arguments = "evaluate", SAMPLES / "plain.csv", "-m", "flory-huggins-volume", "--csv"
    plain, fitted = (
        table(run(capsys, *arguments)),
        table(run(capsys, *arguments, "--fit", "--plot", tmp_path / "p.pdf")),
    )
    assert list(plain)[:6] == ["solvent", "polymer", "T_K", "model", "points", "aad_percent"]
    assert (fitted.aad_percent < plain.aad_percent / 3).all()
    assert fitted.fitted.str.startswith("chi = ").all()
    assert "toluene in PS" in PdfReader(tmp_path / "p.pdf").pages[0].extract_text()


def test_the_summary_compares_models_on_the_same_isotherms(capsys, tmp_path):
    (path := tmp_path / "data.csv").write_text(
        "solvent,polymer,T_K,omega_inf\nhexane,PIB,340,6\ntoluene,PDMS,340,50"
    )
    *_, elbro, _ = run(capsys, "evaluate", path, "-m", "elbro-fv,unifac").out.splitlines()
    alone = abs(models.ElbroFV(Solvent("hexane"), Polymer("PIB")).omega(0, 340) / 6 - 1)
    assert float(elbro.split()[-1]) == pytest.approx(100 * alone, abs=0.05)


def test_names_stay_text_in_csv_plot_and_page(capsys, tmp_path):
    name = "=1+<b>$x^$"
    (tmp_path / "own.toml").write_text(f'[polymer."{name}"]\ngroups = {{CH2 = 2}}\ndensity = 0.85')
    (tmp_path / "data.csv").write_text(f"solvent,polymer,T_K,w1,a1\nhexane,{name},340,0.2,0.6")
    own = "--components", tmp_path / "own.toml"
    result = run(
        capsys, "evaluate", tmp_path / "data.csv", *own, "-m", "unifac", "--csv", "--plot", tmp_path / "e.svg"
    )
    assert list(csv.reader(io.StringIO(result.out)))[1][1] == f"'{name}"
    assert run(capsys, "predict", "hexane", name, "-T", "340", *own, "--plot", tmp_path / "p.svg").status == 0
    (tmp_path / "own.toml").write_text('[solvent."=1"]\ngroups = {CH3 = 2, CH2 = 4}\ndensity = 0.65')
    blend = run(capsys, "predict", "=1:1 + MEK:1", "PS", "-T", "400", *own, "-m", "unifac", "--csv")
    assert table(blend).solvent[0] == "'=1"
    for plot in ("e.svg", "p.svg"):
        assert "hexane in =1+&lt;b&gt;$x^$" in (tmp_path / plot).read_text(encoding="utf-8")
    assert markdown_text(name) == r"=1+&lt;b><span>\$</span>x\^<span>\$</span>"
