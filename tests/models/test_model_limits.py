"""Each limit of the components and the models, tried a thousandth inside and a thousandth outside."""

import math

import numpy as np
import pytest
from scipy.optimize import brentq
from thermo.unifac import UFIP

from polylib import Polymer, Solvent, models
from polylib.components.groups import group
from polylib.models import band
from polylib.models.plausibility import are_alike

from helpers import around, objection

HEXANE, PIB = Solvent("hexane"), Polymer("PIB")


@pytest.mark.parametrize(("limit", "words"), [(-10, "an attraction"), (10, "a repulsion")])
def test_energies_are_absurd_beyond_ten_in_ln_gamma_per_area(monkeypatch, limit, words):
    aromatic = Polymer.from_groups("mine", {"ACH": 4}, density=1.1)
    m, n = group("CH2").main_number, group("ACH").main_number

    def with_energies_for(ln_gamma):
        # A trace of one group in the other has ln Γ/Q = 1 − ln Ψ − Ψ, where Ψ = exp(−a/T) both ways.
        ln_psi = brentq(lambda x: 1 - x - math.exp(x) - ln_gamma, -20, 20)
        monkeypatch.setitem(UFIP[m], n, -298.15 * ln_psi)
        monkeypatch.setitem(UFIP[n], m, -298.15 * ln_psi)
        models.Unifac(HEXANE, aromatic)

    assert [words in objection(with_energies_for, value) for value in around(limit)] == [False, True]


def test_components_are_alike_while_a_tenth_of_their_surface_differs():
    def with_aromatic(share):
        groups = {"CH2": (1 - share) / group("CH2").Q, "ACH": share / group("ACH").Q}
        return Polymer.from_groups("mine", groups, density=0.9)

    assert [are_alike([HEXANE, with_aromatic(share)]) for share in around(0.1)] == [True, False]


@pytest.mark.parametrize(("end", "outwards"), [("coldest", -1), ("hottest", 1)])
def test_the_band_reaches_25_kelvin_beyond_the_measurements(end, outwards):
    T = band.calibration("limit")[end] + outwards * np.array(around(25))
    low, _, _ = models.Recommended(Solvent("decane"), Polymer("PIB")).omega_band(0.0, T)
    assert list(np.isnan(low)) == [False, True]
