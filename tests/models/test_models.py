"""The activity models against independent calculations."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from thermo.unifac import UF2IP, UFIP, UNIFAC
from thermo.uniquac import UNIQUAC_gammas

from polylib import InputError, PolylibWarning, Polymer, Solvent, models
from polylib.components import group
from polylib.models.cosorption import mixed_uptake, unstable_span

from helpers import QUICK

BENZENE, PIB = Solvent("benzene"), Polymer("PIB", 56107)
LIQUIDS = ["hexane", "benzene", "toluene", "ethanol", "acetone", "ethyl acetate", "chloroform", "water"]


@pytest.mark.parametrize(("energies", "table"), [("original", UFIP), ("unifac-2.0", UF2IP)], ids=["1", "2"])
@pytest.mark.parametrize("seed", range(20))
def test_unifac_equals_thermos(seed, energies, table):
    rng = np.random.default_rng(seed)
    mixture = [Solvent(name) for name in rng.choice(LIQUIDS, rng.integers(1, 4), replace=False)]
    mixture.append(Polymer(rng.choice(["PIB", "PS", "PVAc", "PEO"]), rng.uniform(500, 3000)))
    w, T = rng.dirichlet(np.ones(len(mixture))), rng.uniform(280, 420)
    moles = w / [each.molar_mass for each in mixture]
    counts = [
        {group(name).number: n * each.molar_mass / each.unit_mass for name, n in each.groups.items()}
        for each in mixture
    ]
    x = moles / moles.sum()
    expected = np.log(x * UNIFAC.from_subgroups(T, list(x), counts, interaction_data=table).gammas())
    model = models.Unifac(*mixture, energies=energies)
    ours = [model.ln_activity(w if len(w) > 2 else w[0], T, i) for i in range(len(w))]
    assert ours == pytest.approx(expected, abs=1e-10, rel=0)


def test_the_uniquac_residual_equals_thermos():
    pair, x, T = (BENZENE, Solvent("ethanol")), np.array([0.3, 0.7]), 330.0
    masses = np.array([each.molar_mass for each in pair])
    r, q = (masses * [getattr(each, size) for each in pair] for size in ("r_per_gram", "q_per_gram"))
    tau = np.exp(-np.array([[0, 250], [-60, 0]]) / T)
    expected = np.log(UNIQUAC_gammas(x, r, q, tau)[0] / UNIQUAC_gammas(x, r, q, np.ones((2, 2)))[0])
    ours = models.UniquacFV(*pair, a12=250, a21=-60).contributions(x[0] * masses[0] / (x @ masses), T)
    assert ours["residual"] == pytest.approx(expected, abs=1e-12)


# From a separate calculation that shares no code with polylib.
@pytest.mark.parametrize(
    ("name", "omega"),
    {
        "flory-huggins-segment": 1.9960,
        "flory-huggins-volume": 2.2851,
        "elbro-fv": 2.7476,
        "unifac": 2.7220,
        "unifac-fv": 3.8928,
        "entropic-fv": 3.6004,
        "entropic-fv-1.2": 4.0593,
        "cheng": 3.4366,
    }.items(),
)
def test_benzene_in_polyisobutylene(name, omega):
    model = models.model_class(name)(BENZENE.with_density(1 / 1.14549), PIB.with_density(1 / 1.09681))
    assert model.omega(0.2, 298.15) == pytest.approx(omega, abs=3e-4)


def test_unifac_fv_equals_clapeyrons():
    """A regression value of Clapeyron.jl (commit 38b21d55), whose size term is the infinite chain's."""
    benzene = BENZENE.with_density(1 / 1.144400449)
    ps = Polymer("PS", 19 * Polymer("PS").unit_mass).with_density(1.05)
    w1 = benzene.molar_mass / (benzene.molar_mass + ps.molar_mass)  # x₁ = 0.5
    r1, r2 = (each.r_per_gram * each.molar_mass for each in (benzene, ps))
    phi2 = r2 / (r1 + r2)
    gamma = models.UnifacFV(benzene, ps).activity(w1, 333.15) / 0.5
    assert gamma * np.exp(phi2 * r1 / r2) == pytest.approx(0.28130, abs=1e-4)


@pytest.mark.parametrize("size", ["free-volume", "volume", "segment"])
def test_uniquac_without_energies_is_its_size_term(size):
    alone = {"free-volume": "elbro-fv", "volume": "flory-huggins-volume", "segment": "flory-huggins-segment"}
    expected = models.model_class(alone[size])(BENZENE, PIB).omega(0.2, 340)
    assert models.UniquacFV(BENZENE, PIB, size=size, a12=0, a21=0).omega(0.2, 340) == pytest.approx(expected)


def test_arrays_longer_than_a_block_keep_their_shape_and_order():
    model, w1 = models.EntropicFV(BENZENE, PIB), np.linspace(0, 1, 30_000).reshape(3, -1)
    T = np.array([[330.0], [340.0], [350.0]])
    assert model.omega(w1, T)[2, -7] == pytest.approx(model.omega(w1[2, -7], 350.0), rel=1e-13)
    assert model.omega([], 340).shape == (0,)


def test_the_heat_of_mixing_follows_from_the_helmholtz_energy():
    model = models.PfennigPrausnitz(Solvent("chloroform"), Polymer("PPO", 2050), omega=-1168, alpha=0.83)
    below, above = (model.helmholtz_energy(0.4, T)["energetic"] / T for T in (299.99, 300.01))
    assert model.enthalpy_of_mixing(0.4, 300) == pytest.approx(-(300**2) * (above - below) / 0.02, rel=1e-6)


@QUICK
@given(st.integers(2, 9), st.floats(0.01, 60), st.integers(0, 1000))
def test_local_compositions_solve_their_equations(count, strength, seed):
    rng = np.random.default_rng(seed)
    b, upper = rng.dirichlet(np.full(count, 0.5)), np.triu(rng.uniform(-1, 1, (count, count)), 1)
    omega = strength * (upper + upper.T)
    gamma = models.nonrandomness(b, omega)
    assert gamma @ b == pytest.approx(1, abs=1e-10)
    assert np.log(np.outer(gamma.diagonal(), gamma.diagonal()) / gamma**2) == pytest.approx(omega, abs=1e-8)


@QUICK
@given(st.floats(1e-9, 0.95))
def test_uptake_inverts_the_activity(w1):
    model = models.FloryHugginsVolume(BENZENE, PIB, chi=0.3)
    assert models.solvent_uptake(model, model.activity(w1, 340), 340) == pytest.approx(w1, rel=1e-8)


@pytest.mark.parametrize("name", ["recommended", "unifac-fv", "kumar"])
@pytest.mark.parametrize("w", [(1e-7, 0.01), (0.1, 0.0), (0.2, 0.05), (0.4, 0.2)])
def test_mixed_uptake_inverts_the_activities(name, w):
    model, w = models.model_class(name)(Solvent("hexane"), BENZENE, PIB), [*w, 1 - sum(w)]
    assert mixed_uptake(model, [model.activity(w, 340, i) for i in (0, 1)], 340) == pytest.approx(w, rel=1e-6)


def test_a_solvent_mixed_with_itself_splits_where_it_does_alone():
    acetone = Solvent("acetone")
    alone = models.unstable_range(models.Unifac(acetone, PIB), 340)
    assert unstable_span(models.Unifac(acetone, acetone, PIB), [0.3, 0.7], 340)[0] == pytest.approx(
        alone[0], abs=0.02
    )
    assert unstable_span(models.Unifac(Solvent("hexane"), Solvent("heptane"), PIB), [0.3, 0.7], 340) is None


def test_two_phases_begin_at_florys_critical_chi():
    r = PIB.molar_mass * PIB.specific_volume(340) / (BENZENE.molar_mass * BENZENE.specific_volume(340))
    critical = (1 + r**-0.5) ** 2 / 2
    below, above = (models.FloryHugginsVolume(BENZENE, PIB, chi=f * critical) for f in (0.999, 1.001))
    assert models.unstable_range(below, 340) is None
    assert models.unstable_range(above, 340)


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (
            lambda: models.Unifac(Solvent("toluene"), Polymer("PDMS")),
            "no interaction parameter.*ACCH2 and SiO",
        ),
        (lambda: models.EntropicFV(Solvent("HMDS"), Polymer("PDMS")), "SiH2 and SiO.*refused"),
        (lambda: models.UnifacFV(Solvent("water"), Polymer("PEO")).omega(0.2, 298), "blows up for water"),
        (lambda: models.Unifac(BENZENE, BENZENE, PIB).omega([0.2, 0.2, 0.2], 340), "sum to 1"),
        (lambda: models.Unifac(PIB.with_molar_mass(np.inf), BENZENE).omega(0.2, 340), "solvent first"),
        (lambda: models.Unifac("benzene", "PIB"), "Solvent"),
        (lambda: models.Cheng(BENZENE, PIB, betta=1), "Did you mean 'beta'"),
        (lambda: models.HardSphere(BENZENE, PIB).omega(0.2, 340), "needs sigma22"),
        (lambda: models.HardSphere(BENZENE, PIB, sigma22=200).omega(0.2, 340), "pole"),
        (lambda: models.ElbroFV(BENZENE, PIB, excess_volume=-0.8).omega(0.2, 340), "not positive"),
        (lambda: models.Unifac(BENZENE, PIB, energies="2.0"), "original or unifac-2.0"),
        (lambda: mixed_uptake(models.Unifac(BENZENE, Solvent("toluene"), PIB), [0.7, 0.7], 340), "condense"),
        (lambda: models.model_class("unifak"), "Did you mean 'unifac'"),
        (lambda: models.solvent_uptake(models.Unifac(BENZENE, PIB), 1.5, 340), "between 0 and 1"),
    ],
)
def test_refusals_name_their_cause(attempt, message):
    with pytest.raises(InputError, match=message):
        attempt()


def test_entropic_fv_warns_of_water():
    with pytest.warns(PolylibWarning, match="water"):
        models.EntropicFV(Solvent("water"), Polymer("PEO"))
