"""The lattice fluids against a separate calculation, their own Helmholtz energy, and each other."""

import copy
import pickle

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.constants import R, atm
from scipy.integrate import quad

from polylib import InputError, Polymer, Solvent
from polylib.components import collected_warnings
from polylib.models import (
    Chain,
    ElbroFV,
    HighDanner,
    HighDannerK12,
    Kumar,
    LatticeFluid,
    PanayiotouVera,
    nonrandomness,
)

from helpers import QUICK, ROOT

HEXANE, PIB = Solvent("hexane"), Polymer("PIB", 5e4)


def test_a_separate_calculation_with_made_up_parameters():
    chains = [Chain(1000.0, 1.0, 10 * 9.75), Chain(1100.0, 1.0, 1000 * 9.75)]
    mixture, pure = LatticeFluid(chains, [0.3, 0.7], 300.0, 0.02 * (1 - np.eye(2))), chains[0].fluid(300.0)
    rho = mixture.liquid(atm)
    ln_a = mixture.chemical_potential(rho) - pure.chemical_potential(pure.liquid(atm))
    found = 1 / rho, mixture.nonrandomness(rho)[0, 1], ln_a
    assert found == pytest.approx((1.0620245, 0.9964961, -0.1626355), abs=1e-7)


@QUICK
@given(st.integers(1, 4), st.booleans(), st.integers(0, 1000))
def test_pressure_and_potentials_are_derivatives_of_the_helmholtz_energy(count, series, seed):
    rng, T, h = np.random.default_rng(seed), 350.0, 1e-6
    chains = [
        Chain(rng.uniform(600, 2500), rng.uniform(0.9, 1.1), rng.uniform(50, 900)) for _ in range(count)
    ]
    grams = rng.uniform(0.1, 1, count)

    def state(grams, volume):
        fluid = LatticeFluid(chains, grams / grams.sum(), T, series=series)
        return fluid, fluid.specific_volume(1.0) * grams.sum() / volume

    def helmholtz(grams, volume):
        fluid, rho = state(grams, volume)
        return grams.sum() * fluid.helmholtz_energy(rho)

    volume = 1.3 * grams.sum()
    fluid, rho = state(grams, volume)
    slope = (helmholtz(grams, volume + h) - helmholtz(grams, volume - h)) / (2 * h)
    assert fluid.pressure(rho) == pytest.approx(-1e6 * R * T * slope, rel=1e-6)
    for i, more in enumerate(h * np.eye(count)):
        slope = (helmholtz(grams + more, volume) - helmholtz(grams - more, volume)) / (2 * h)
        assert fluid.chemical_potential(rho, i) == pytest.approx(slope * chains[i].molar_mass, abs=1e-5)


@pytest.mark.parametrize(("name", "T"), [("hexane", 300.0), ("water", 373.0), ("hexadecane", 320.0)])
def test_a_fitted_solvent_returns_its_density_and_vapour_pressure(name, T):
    solvent = Solvent(name)
    chain = PanayiotouVera(solvent, PIB).pure_parameters(T)[0]
    P, fluid = chain.saturation_pressure(T), chain.fluid(T)
    assert pytest.approx(solvent.vapour_pressure(T), rel=1e-7) == P
    assert fluid.specific_volume(fluid.liquid(P)) == pytest.approx(solvent.specific_volume(T), rel=1e-9)


def test_saturation_obeys_maxwells_equal_areas():
    chain = Chain(809.0, 1.32, 86.18)
    P, fluid = chain.saturation_pressure(420.0), chain.fluid(420.0)
    liquid, vapour = 1 / fluid.liquid(P), 1 / fluid.vapour(P)
    assert quad(lambda v: fluid.pressure(1 / v), liquid, vapour)[0] == pytest.approx(P * (vapour - liquid))


def test_a_fitted_polymer_follows_its_tait_surface():
    melt, P = PanayiotouVera(HEXANE, PIB).pure_parameters(350.0)[1].fluid(350.0), np.array([1e5, 5e6, 2e7])
    assert melt.specific_volume(melt.liquid(P)) == pytest.approx(PIB.specific_volume(350.0, P), rel=3e-4)


def test_the_fit_to_expansion_needs_only_a_density_against_temperature():
    own = PIB.with_density(PIB.density)
    omegas = [PanayiotouVera(HEXANE, each, polymer_fit="expansion").omega(0.1, 350.0) for each in (own, PIB)]
    assert omegas[0] == pytest.approx(omegas[1], rel=1e-6)


@pytest.mark.parametrize("order", [1, 2])
def test_the_series_has_the_order_that_it_claims(order):
    b, omega = [0.2, 0.3, 0.5], np.array([[0, 1, -2], [1, 0, 3], [-2, 3, 0]])
    big, small = (
        abs(nonrandomness(b, s * omega, order) - nonrandomness(b, s * omega)).max() for s in (2e-3, 1e-3)
    )
    assert big / small == pytest.approx(2 ** (order + 1), rel=0.01)


def test_kumar_is_exact_at_infinite_dilution_and_only_close_elsewhere():
    series, exact = (kind(HEXANE, PIB, k12=0.1).ln_omega([0, 0.3], 340) for kind in (Kumar, PanayiotouVera))
    assert series[0] == pytest.approx(exact[0], abs=1e-10)
    assert 1e-7 < abs(series[1] - exact[1]) < 1e-2


def test_kumar_is_exact_when_no_contact_is_preferred():
    first, second = (chain.epsilon for chain in PanayiotouVera(HEXANE, PIB).pure_parameters(348.0))
    no_preference = 1 - (first + second) / (2 * np.sqrt(first * second))
    series, exact = (k(HEXANE, PIB, k12=no_preference).ln_activity(0.3, 348) for k in (Kumar, PanayiotouVera))
    assert series == pytest.approx(exact, abs=1e-10)


def test_a_solvent_in_itself_is_ideal():
    assert PanayiotouVera(HEXANE, HEXANE).activity(0.3, 348.0) == pytest.approx(0.3, rel=1e-9)


@pytest.mark.parametrize("T", [300, 400])
def test_high_danner_is_the_lattice_fluid_with_the_lectures_double_sum(T):
    table = pd.read_csv(ROOT / "data" / "fitted" / "high_danner_groups.csv", index_col="group")
    shares = np.array([2 * 0.848, 0.540, 0.228]) / 2.464  # PIB's CH3, CH2 and C, the last with CH's area
    e = table[f"root_e_{T}"][["CH3", "CH2", "C"]].to_numpy() ** 2
    model = HighDanner(HEXANE, PIB, pressure=1e6)
    chains = model.pure_parameters(T)
    assert chains[1].epsilon == pytest.approx(shares @ np.sqrt(np.outer(e, e)) @ shares)
    volume = table[f"R_{T}"][["a", "CH3", "CH2"]] @ [1, 2, 4]
    assert chains[0].v_star * HEXANE.molar_mass == pytest.approx(volume)
    mixture, pure = LatticeFluid(chains, [0.3, 0.7], T), chains[0].fluid(T)
    ln_a = mixture.chemical_potential(mixture.liquid(1e6)) - pure.chemical_potential(pure.liquid(1e6))
    assert model.ln_activity(0.3, T) == pytest.approx(ln_a, abs=1e-9)


def test_by_its_groups_too_polyisobutylene_attracts_more_than_hexane():
    hexane, pib = HighDanner(HEXANE, PIB).pure_parameters(np.array([300.0, 350.0, 400.0]))
    assert np.all(pib.epsilon > hexane.epsilon)


@pytest.mark.parametrize("kind", [PanayiotouVera, Kumar, HighDanner, HighDannerK12])
def test_a_used_model_is_a_plain_value_that_says_the_same_at_every_call(kind):
    def answer(model):
        with collected_warnings() as said:
            return model.omega(0.2, 460.0), [str(each) for each in said]

    model = kind(HEXANE, PIB, k12=0.01)
    omega, said = answer(model)
    assert any("extrapolated" in each for each in said)
    for same in (model, copy.deepcopy(model), pickle.loads(pickle.dumps(model))):
        assert answer(same) == (omega, said)


def test_the_van_der_waals_partition_function_gives_elbros_term():
    masses = np.array([HEXANE.molar_mass, PIB.molar_mass])
    free = masses * [HEXANE.free_volume(348.0), PIB.free_volume(348.0)]

    def ln_Q(n):
        return np.sum(n * (np.log(n @ free / n) + 1))

    n, more = np.array([0.3, 0.7]) / masses, np.array([1e-8, 0])
    in_mixture, in_solvent = (ln_Q(n + more) - ln_Q(n - more)) / 2e-8, np.log(free[0]) + 1
    assert ElbroFV(HEXANE, PIB).ln_activity(0.3, 348.0) == pytest.approx(in_solvent - in_mixture, abs=1e-7)


def test_many_temperatures_give_what_each_alone_does():
    T = np.random.default_rng(0).uniform(330, 335, 500)
    model = PanayiotouVera(Solvent("HMDS"), Polymer("PDMS"))  # neither of its properties is Perry's
    assert model.omega(0.2, T)[:3] == pytest.approx([model.omega(0.2, each) for each in T[:3]], rel=1e-6)


def test_the_high_danner_refit_covers_every_system_of_the_papers():
    spelled = {"Methane, tetrachlore": "CCl4", "propylacetate": "propyl acetate"}
    tables = [pd.read_csv(path) for path in (ROOT / "data" / "printed").glob("*/table_*.csv")]
    systems = pd.concat(table for table in tables if {"solvent", "polymer"} <= set(table))
    pairs = systems[["solvent", "polymer"]].dropna().replace(spelled).drop_duplicates()
    assert len(pairs) > 30
    for solvent, polymer in pairs.itertuples(index=False):
        assert 1 < HighDanner(Solvent(solvent), Polymer(polymer)).omega(0, 320) < 50


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: PanayiotouVera(HEXANE, PIB, pressure=atm).omega(0.5, 500), "no liquid root"),
        (lambda: Chain(809.0, 1.32, 86.18).fluid(300.0).vapour(1e8), "no vapour root"),
        (lambda: Chain(809.0, 1.32, 86.18).saturation_pressure(900.0), "no saturation pressure"),
        (lambda: PanayiotouVera(HEXANE, PIB.with_density(0.9)).omega(0.5, 340), "`recommended`"),
        (lambda: HighDanner(Solvent("pyridine"), PIB), "no group C5H5N"),
        (lambda: PanayiotouVera(HEXANE, PIB, polymer_fit="density"), "compressibility or expansion"),
        (lambda: HighDanner(HEXANE, PIB, polymer_fit="expansion"), "polymer_fit"),
        (lambda: Kumar(HEXANE, PIB.with_density(0.9), polymer_fit="expansion").omega(0, 340), "no expansion"),
    ],
)
def test_refusals_name_their_cause(attempt, message):
    with pytest.raises(InputError, match=message):
        attempt()
