"""The two fitted models against their papers' equations and tables, written out afresh."""

import copy
import pickle

import numpy as np
import pandas as pd
import pytest
from scipy.constants import Avogadro, R, pi

from polylib import Polymer, Solvent
from polylib.components import bondi_sizes
from polylib.measurements import Isotherm, fit
from polylib.models import HardSphere, PfennigPrausnitz

from helpers import ROOT

T = 298.15
W1 = np.array([0.1, 0.3, 0.5])
CYCLOHEXANE_IN_PIB = Solvent("cyclohexane"), Polymer("PIB", 1e5)
CHLOROFORM_IN_PPO = Solvent("chloroform"), Polymer("PPO", 2050)
OMEGA, ALPHA = -1167.97, 0.830  # Table III
TABLE_II = pd.read_csv(ROOT / "data/printed/pfennig/table_2.csv", index_col="fluid")


@pytest.mark.parametrize("consistent", [False, True])
def test_eq_27_is_the_derivative_of_eq_24(consistent):
    M1, M2 = (each.molar_mass for each in CYCLOHEXANE_IN_PIB)
    v1, v2 = (each.molar_mass * each.specific_volume(T) * 1e24 for each in CYCLOHEXANE_IN_PIB)  # Å³/mol
    sigma11, sigma22 = 2 * np.cbrt(3 * v1 / (4 * pi * Avogadro)), 62.4

    def excess_gibbs(x1, x1_of_density):
        n, x2 = Avogadro / (x1_of_density * v1 + (1 - x1_of_density) * v2), 1 - x1
        large, small = (
            pi / 2 * n * x1 * x2 * sigma**2 * sigma11 / (1 - pi / 6 * n * x2 * sigma**3)
            for sigma in (sigma22, sigma11)
        )
        return large - small

    x1, step = W1 / M1 / (W1 / M1 + (1 - W1) / M2), 1e-20j  # a complex step has no rounding error
    stepped = excess_gibbs(x1 + step, x1 + step * consistent)
    ln_gamma = stepped.real + (1 - x1) * stepped.imag / step.imag
    model = HardSphere(*CYCLOHEXANE_IN_PIB, sigma22=sigma22, consistent=consistent)
    assert model.activity(W1, T) == pytest.approx(x1 * np.exp(ln_gamma), rel=1e-9)


@pytest.mark.parametrize("molar_mass", [1e4, 1e5, 1e6])
@pytest.mark.parametrize("excess", [0.002, 0.02])
def test_a_fit_finds_the_narrow_valley_of_the_consistent_form(molar_mass, excess):
    pair = Solvent("cyclohexane"), Polymer("PIB", molar_mass)
    sigma22 = (1 + excess) * HardSphere.diameter(pair[1], T)
    curve = Isotherm(*pair, T, W1, HardSphere(*pair, sigma22=sigma22, consistent=True).omega(W1, T))
    assert fit(HardSphere(*pair, consistent=True), curve).values["sigma22"] == pytest.approx(sigma22)


@pytest.mark.parametrize("seed", range(20))
def test_a_fit_of_the_consistent_form_finds_a_diameter_below_the_chains_own(seed):
    """Such a sphere gives activities above the ideal ones, as short chains in a poor solvent have."""
    random = np.random.default_rng(seed)
    pair = Solvent("cyclohexane"), Polymer("PIB", 10 ** random.uniform(2.5, 4))
    solvent, chain = (HardSphere.diameter(each, T) for each in pair)
    sigma22 = solvent * (chain / solvent) ** random.uniform(0.1, 0.98)
    w1 = np.array([0.05, 0.1, 0.2]) * pair[0].molar_mass / pair[1].molar_mass
    curve = Isotherm(*pair, T, w1, HardSphere(*pair, sigma22=sigma22, consistent=True).omega(w1, T))
    assert fit(HardSphere(*pair, consistent=True), curve).values["sigma22"] == pytest.approx(sigma22)


@pytest.mark.parametrize("name", ["benzene", "chloroform", *TABLE_II.index[TABLE_II.index.str.match("poly")]])
def test_sizes_from_groups_are_those_that_table_ii_takes_from_bondi(name):
    """Under another name a substance is not found in the table, so its sizes come from UNIFAC's groups."""
    kind = Polymer if name.startswith("poly") else Solvent
    unlisted = kind.from_groups("unlisted", kind(name).groups, density=1.0)
    volume, area = np.array(bondi_sizes(unlisted)) * unlisted.unit_mass
    assert volume == pytest.approx(TABLE_II.V_Bondi_cm3_mol[name], rel=1e-3)
    assert area == pytest.approx(1e9 * TABLE_II.A_Bondi_1e9_cm2_mol[name], rel=1e-3)


@pytest.mark.parametrize("name", TABLE_II.index)
def test_a_substance_of_table_ii_has_the_printed_sizes(name):
    listed = (Polymer if name.startswith("poly") else Solvent)(name)
    volume, area = np.array(bondi_sizes(listed)) * listed.unit_mass
    printed = TABLE_II.loc[name]
    assert (volume, area / 1e9) == pytest.approx((printed.V_Bondi_cm3_mol, printed.A_Bondi_1e9_cm2_mol))


def test_a_users_own_groups_outrank_the_name_of_a_substance_in_table_ii():
    hexane = Solvent("hexane")
    misnamed = Solvent.from_groups("benzene", hexane.groups, density=0.66)
    assert bondi_sizes(misnamed) == pytest.approx(bondi_sizes(hexane), rel=1e-4)


@pytest.mark.parametrize("duplicate", [copy.deepcopy, lambda model: pickle.loads(pickle.dumps(model))])
def test_the_models_survive_copying_and_pickling_with_their_options(duplicate):
    omega, alpha = np.full((3, 3), 300.0), np.full((3, 3), 1.2)
    for model, w in [
        (HardSphere(*CYCLOHEXANE_IN_PIB, sigma22=71.0, consistent=True), 0.3),
        (PfennigPrausnitz(*CHLOROFORM_IN_PPO, omega=OMEGA, alpha=ALPHA), 0.3),
        (PfennigPrausnitz(*CHLOROFORM_IN_PPO, Solvent("benzene"), omega=omega, alpha=alpha), [0.2, 0.5, 0.3]),
    ]:
        assert duplicate(model).activity(w, T) == model.activity(w, T)


@pytest.mark.parametrize("part", ["combinatorial", "energetic"])
def test_a_part_of_the_activity_is_the_derivative_of_its_helmholtz_energy(part):
    model = PfennigPrausnitz(*CHLOROFORM_IN_PPO, omega=OMEGA, alpha=ALPHA)
    grams = 0.4 + np.array([-1e-6, 1e-6])  # of solvent, in 0.6 g of polymer
    below, above = model.helmholtz_energy(grams / (grams + 0.6), T)[part] * (grams + 0.6) / (R * T)
    derivative = (above - below) / 2e-6 * CHLOROFORM_IN_PPO[0].molar_mass
    ln_w1 = np.log(0.4) if part == "combinatorial" else 0
    assert model.contributions(0.4, T)[part] + ln_w1 == pytest.approx(derivative, abs=1e-7)


def test_the_helmholtz_energy_is_eq_23_with_the_sizes_of_eqs_28_to_33():
    M = np.array([each.molar_mass for each in CHLOROFORM_IN_PPO])
    listed = TABLE_II.loc[["chloroform", "poly(propylene oxide)"]]
    units = np.array([1, 2050 / CHLOROFORM_IN_PPO[1].unit_mass])
    V, A = units * listed.V_Bondi_cm3_mol.to_numpy(), units * listed.A_Bondi_1e9_cm2_mol.to_numpy()
    core, Q, c = 1.43 * V, ALPHA * np.array([1.4, 1.0]) * A, np.array([1.1, 0.5 + 0.01 * V[1]])
    v = M * [each.specific_volume(T) for each in CHLOROFORM_IN_PPO]
    n = np.array([0.4, 0.6]) / M
    x = n / n.sum()
    phi, psi, half_Q = x * core / (x @ core), x * Q / (x @ Q), x @ Q / 2
    unlike = 2 * psi[::-1] / (1 + np.sqrt(1 - 4 * psi.prod() * (1 - np.exp(OMEGA / (R * T)))))
    per_mole = (
        (1 - half_Q) * phi @ np.log(phi)
        + 3 * (x * c) @ np.log((np.cbrt(v / core) - 1) / (np.cbrt(x @ v / (x @ core)) - 1))
        + half_Q * psi @ np.log(1 - unlike)
    )
    model = PfennigPrausnitz(*CHLOROFORM_IN_PPO, omega=OMEGA, alpha=ALPHA)
    assert sum(model.helmholtz_energy(0.4, T).values()) == pytest.approx(n.sum() * R * T * per_mole, rel=1e-8)


def test_the_local_compositions_are_those_of_table_i():
    benzene = Solvent("benzene")  # mixed with itself, so that ψ₁ = w₁
    for _, row in pd.read_csv(ROOT / "data/printed/pfennig/table_1.csv").iterrows():
        model = PfennigPrausnitz(benzene, benzene, omega=row.omega_reduced * R * T, alpha=1)
        for column, approximate in ("eq 18", False), ("eq 22", True):
            psi21 = model.local_compositions(0.5, T, approximate=approximate)[1, 0]
            assert psi21 == pytest.approx(row[column], abs=5e-6)


def test_a_binary_is_a_ternary_that_lacks_one_component():
    omega, alpha = np.full((3, 3), 300.0), np.full((3, 3), 1.2)
    omega[0, 1] = omega[1, 0] = OMEGA
    alpha[0, 1] = alpha[1, 0] = ALPHA
    ternary = PfennigPrausnitz(*CHLOROFORM_IN_PPO, Solvent("benzene"), omega=omega, alpha=alpha)
    binary = PfennigPrausnitz(*CHLOROFORM_IN_PPO, omega=OMEGA, alpha=ALPHA)
    assert ternary.activity([0.3, 0.7, 0], T) == pytest.approx(binary.activity(0.3, T), rel=1e-10)


@pytest.mark.parametrize("row", [0, 2, 4, 7])
def test_a_fit_returns_the_parameters_of_table_iii_from_their_own_curve(row):
    printed = pd.read_csv(ROOT / "data/printed/pfennig/table_3.csv").iloc[row]
    pair, T = (Solvent(printed.solvent), Polymer(printed.polymer, printed.molar_mass)), printed.t_C + 273.15
    w1 = 1 - np.linspace(*map(float, printed.weight_percent.split("-")), printed.points) / 100
    model = PfennigPrausnitz(*pair, omega=printed.omega, alpha=printed.alpha)
    found = fit(PfennigPrausnitz(*pair), Isotherm(*pair, T, w1, model.omega(w1, T)))
    assert found.values == pytest.approx(dict(model.values), rel=1e-4)
