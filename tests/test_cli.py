import csv
import io
import subprocess
import sys

import pandas as pd
import pytest
from pypdf import PdfReader

from polylib import Polymer, Solvent, models, polymer_names
from polylib.report.display.text import markdown_text

from helpers import SAMPLES, run

PREDICT = ("predict", "benzene", "PIB", "--temperature", "340", "--molar-mass", "45000")
NEEDED = {
    "uniquac-fv": {"a12": -20, "a21": 80},
    "hard-sphere": {"sigma22": 46},
    "pfennig-prausnitz": {"omega": 100, "alpha": 1},
}


def table(result):
    assert result.status == 0, result.err
    return pd.read_csv(io.StringIO(result.out))


@pytest.mark.parametrize("name", models.MODELS)
def test_predict_prints_what_the_library_computes(capsys, name):
    given = NEEDED.get(name, {})
    options = [f"--parameter={key}={value}" for key, value in given.items()]
    rows = table(run(capsys, *PREDICT, "--w1", "0.1,0.5", "--model", name, "--csv", *options))
    model = models.model_class(name)(Solvent("benzene"), Polymer("PIB", 45000), **given)
    assert list(rows) == ["model", "w1", "activity", "omega", "uptake_g_per_g"]
    assert list(rows.activity) == pytest.approx(model.activity([0.1, 0.5], 340), rel=1e-9)


def test_without_a_model_the_predictive_ones_stand_side_by_side(capsys):
    result = run(capsys, *PREDICT)
    assert all(result.out.count(f"\n{name} ") == 2 for name in models.PREDICTIVE_MODELS)


def test_uptake_at_a_pressure_inverts_the_isotherm(capsys):
    benzene = Solvent("benzene")
    pressure = models.Unifac(benzene, Polymer("PIB", 45000)).activity(0.2, 340) * benzene.vapour_pressure(340)
    rows = table(run(capsys, *PREDICT, "-m", "unifac", "--pressure", pressure, "--csv"))
    assert (rows.w1[0], rows.uptake_g_per_g[0], rows.pressure_Pa[0]) == pytest.approx((0.2, 0.25, pressure))


@pytest.mark.parametrize(("chi", "warned"), [(0.3, False), (0.9, True)])
def test_two_phases_are_a_warning_on_standard_error(capsys, chi, warned):
    result = run(capsys, *PREDICT, "-m", "flory-huggins-volume", "-p", f"chi={chi}")
    assert ("two liquid phases" in result.err, "warning" in result.out) == (warned, False)


def test_a_model_that_refuses_says_why_and_the_rest_go_on(capsys):
    result = run(capsys, "predict", "water", "PEO", "-T", "300", "--csv")
    assert set(models.PREDICTIVE_MODELS) - set(table(result).model) == {"unifac-fv"}
    assert "blows up for water" in result.err


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("predict", "benzene", "PIB", "-T", "25"), "Celsius"),
        (("predict", "PS", "benzene", "-T", "300"), "solvent comes first"),
        ((*PREDICT, "--w1", "20"), "Divide a percentage"),
        ((*PREDICT, "--w1", "0.1", "--activity", "0.5"), "one of"),
        ((*PREDICT, "--pressure", "1e9"), "vapour pressure"),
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
    for plot in ("e.svg", "p.svg"):
        assert "hexane in =1+&lt;b&gt;$x^$" in (tmp_path / plot).read_text(encoding="utf-8")
    assert markdown_text(name) == r"=1+&lt;b><span>\$</span>x\^<span>\$</span>"


def test_list_names_every_model_and_polymer(capsys):
    first_words = {line.split()[0] for line in run(capsys, "list").out.splitlines() if line}
    assert first_words >= {*models.MODELS, *polymer_names()}


def test_importing_polylib_loads_no_heavy_library():
    heavy = {"matplotlib", "pandas", "thermo", "chemicals", "scipy"}
    code = f"import sys, polylib; print({heavy} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
