"""The numbers in the rules by which measurements are chosen and scored, on made-up points."""

from itertools import product

import numpy as np
import pandas as pd
import pytest
from scipy import constants

from polylib import Polymer, Solvent
from polylib.measurements.sources import public_sets
from polylib.measurements.sources.standins import handbook_entries, reference_isotherm
from polylib.measurements.sources.supplied import supplied_isotherm

from helpers import around

CYCLOHEXANE, PIB, T = Solvent("cyclohexane"), Polymer("PIB", 1e5), 298.15
PAIR = CYCLOHEXANE, PIB


@pytest.fixture(autouse=True)
def supplied(tmp_path, monkeypatch):
    """An empty folder for the user's isotherms."""
    (folder := tmp_path / "isotherms").mkdir()
    monkeypatch.setenv("POLYLIB_ISOTHERMS", str(folder))
    return folder


def test_a_supplied_isotherm_serves_within_one_kelvin_and_two_per_cent_of_molar_mass(supplied):
    (supplied / "a.csv").write_text(
        "solvent,polymer,molar_mass,T_K,w1,activity\ncyclohexane,PIB,100000,300,0.2,0.6\n"
    )
    warmer = [supplied_isotherm(*PAIR, 300 + gap) for gap in around(1)]
    shorter = [supplied_isotherm(CYCLOHEXANE, Polymer("PIB", 1e5 * (1 - gap)), 300.0) for gap in around(0.02)]
    assert [found is not None for found in warmer + shorter] == [True, False, True, False]


def test_a_handbook_entry_serves_within_15_kelvin():
    assert [len(handbook_entries(*PAIR, T + gap)) for gap in around(15)] == [1, 0]


@pytest.mark.parametrize(
    ("solvent", "polymer", "T", "ends", "chis", "last_places"),
    [
        ("pentane", "PIB", 298.15, (0, 1), (0.48, 0.75), (0.01, 0.01)),
        ("acetone", "PS", 298.15, (0.6, 1), (0.81, 1.1), (0.01, 0.1)),
        ("cyclohexane", "PS", 307.15, (0, 0.8), (0.5, 0.93), (0.001, 0.01)),  # saturated in part
    ],
)
def test_a_stand_in_and_its_band_follow_the_documented_rule(solvent, polymer, T, ends, chis, last_places):
    solvent, polymer = Solvent(solvent), Polymer(polymer)
    first, last = max(ends[0], 0.2), min(ends[1], 0.95)
    middle = (first + last) / 2
    expected = []
    for window, bow, rounding in product(
        [(first, last), (first, middle), (middle, last)], [0, -1, 1], [0, -0.5, 0.5]
    ):
        phi2 = np.linspace(*window, 10)
        t = np.interp(phi2, ends, [0, 1])
        progress = {0: t, -1: t**2, 1: 1 - (1 - t) ** 2}[bow]  # a parabola is level at one end
        chi = np.interp(progress, [0, 1], chis) + rounding * np.interp(phi2, ends, last_places)
        activity = (1 - phi2) * np.exp(phi2 + chi * phi2**2)
        if activity.min() < 1:
            expected.append(np.minimum(activity, 1))
    variants = reference_isotherm(solvent, polymer, T).variants
    assert np.array([each.activity for each in variants]) == pytest.approx(np.array(expected))


def test_gromovs_pressures_are_in_megapascal_and_his_isotherms_serve_within_15_kelvin(tmp_path, monkeypatch):
    point = {"polymer": 1, "solvent": 1, "mn": 1e5, "mw": 1e5, "cryst": 0, "tg": 200, "dens": 0.9}
    point |= {"temperature": T, "pressure": 0.005, "wa": 0.1, "doi": "made up", "notes": "none"}
    tables = [
        point,
        {"polymer": 1, "name": "polyisobutylene", "abr": "PIB", "SMILES": "*CC(*)(C)C"},
        {"solvent": 1, "name": "cyclohexane", "SMILES": "C1CCCCC1"},
    ]
    files = {name: tmp_path / f"{place}.csv" for place, name in enumerate(public_sets.SORPTION_FILES)}
    for path, row in zip(files.values(), tables, strict=True):
        pd.DataFrame([row]).to_csv(path, index=False)
    monkeypatch.setattr(public_sets, "fetch", files.get)

    (near,), far = (public_sets.published_isotherms(*PAIR, T + gap) for gap in around(15))
    assert not far
    assert near.isotherm.activity * CYCLOHEXANE.vapour_pressure(T) == pytest.approx([0.005 * constants.mega])
