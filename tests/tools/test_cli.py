import subprocess
import sys

import pytest

from polylib import models, polymer_names
from polylib.tools.cli.blends import read_blend

from helpers import run


@pytest.mark.parametrize(
    "name", ["(+)-limonene", "(+/-)-2-butanol", "C[N+](=O)[O-]", "C/C=C/C", "1,4-dioxane"]
)
def test_a_sign_in_a_name_makes_no_blend(name):
    assert read_blend(name) == ([name], [1.0])


def test_list_names_every_model_and_polymer(capsys):
    first_words = {line.split()[0] for line in run(capsys, "list").out.splitlines() if line}
    assert first_words >= {*models.MODELS, *polymer_names()}


def test_importing_polylib_loads_no_heavy_library():
    heavy = {"matplotlib", "pandas", "thermo", "chemicals", "scipy"}
    code = f"import sys, polylib; print({heavy} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
