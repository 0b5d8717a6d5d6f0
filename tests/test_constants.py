"""Numbers inside equations, each held closer than 1 % to an identity, a source's equation or another code."""

import chemicals
import numpy as np
import pytest
import thermo
from scipy import constants

from polylib import Polymer, Solvent, models
from polylib.components.bondi import bondi_sizes
from polylib.components.groups import group
from polylib.components.hard_cores import bondi_group
from polylib.components.lattice_groups import lattice_group
from polylib.components.polymer_volumes import gcvol, typical_melt
from polylib.components.solvent_records import Record, look_up
from polylib.components.solvent_tables import MeasuredDensity
from polylib.components.solvent_volumes import anchored, from_critical_volume, from_groups
from polylib.datafiles import read_rows
from polylib.measurements import Isotherm, Published
from polylib.measurements.sources.pair_curves import PairCurve
from polylib.models.cosorption import blend_fractions, mixed_uptake
from polylib.models.equilibrium import solvent_uptake
from polylib.models.lattice_fit import fitted_chain

BENZENE, PIB, T = Solvent("benzene"), Polymer("PIB", 4e4), 330.0


def row_of(table, **key):
    return next(row for row in read_rows(table) if key.items() <= row.items())


def rackett(T, Tc):
    """V/Vc by chemicals, with the documented Z. The critical pressure cancels."""
    return chemicals.Rackett(T, Tc, 1e6, 0.26) / chemicals.Rackett(Tc, Tc, 1e6, 0.26)


def test_groups_give_bondis_area_of_benzene():
    printed = row_of("printed/pfennig/table_2", fluid="benzene")
    assert 6 * bondi_group("ACH")[1] == pytest.approx(1e9 * float(printed["A_Bondi_1e9_cm2_mol"]), rel=1e-3)


def test_water_has_one_size_as_a_group_and_as_a_listed_fluid():
    water = Solvent("water")
    assert bondi_group("H2O") == pytest.approx(np.array(bondi_sizes(water)) * water.molar_mass)


def test_the_two_groups_written_cho_are_told_apart():
    assert group("CHO(aldehyde)").main_number in {group(g).main_number for g in Solvent("propanal").groups}
    assert group("CHO(ether)").main_number == group("CH3O").main_number


def test_gcvol_is_elbros_equation_for_a_group_with_all_three_terms():
    A, B, C = (float(row_of("constants/gcvol", group="CH3COO")[key]) for key in "ABC")
    assert gcvol({"CH3COO": 1}, T) == pytest.approx(np.polyval([C / 100_000, B / 1000, A], T))


def test_a_glass_expands_half_as_fast_as_its_melt():
    density, Tg = 1.2, 420.0
    melt = typical_melt(density, Tg)
    assert np.log(melt(Tg) * density) == pytest.approx(np.log(melt(Tg) / melt(298.15)) / 2)


def test_a_melt_that_is_too_dense_is_moved_to_half_a_per_cent_above_the_measured_density():
    measured = float(row_of("constants/polymer_densities", polymer="POM")["density_g_cm3"])
    assert Polymer("POM").density(298.15) == pytest.approx(1.005 * measured)


@pytest.mark.parametrize(("Tc", "taken"), [(560.0, 560.0), (None, 650.0)])
def test_one_density_is_carried_by_racketts_equation(Tc, taken):
    volume = anchored(Record("mine", "", 100.0, critical_temperature=Tc), MeasuredDensity(0.9, 300.0))
    assert volume.function(T) == pytest.approx(rackett(T, taken) / rackett(300.0, taken) / 0.9)


def test_the_volume_from_the_critical_volume_is_racketts():
    record, _ = look_up("benzene")
    molar_volume = chemicals.Vc(record.cas) * rackett(T, record.critical_temperature) / constants.centi**3
    assert from_critical_volume(record).function(T) == pytest.approx(molar_volume / record.molar_mass)


def test_group_volumes_add_up_at_20_celsius_with_one_increment_for_each_ring():
    volumes = {row["group"]: float(row["volume_cm3_mol"]) for row in read_rows("fitted/solvent_volumes")}
    record, _ = look_up("cyclohexane")
    molar_volume = 6 * volumes["CH2"] + volumes["molecule"] + volumes["ring"]
    assert from_groups(record).function(293.15) * record.molar_mass == pytest.approx(molar_volume)


def test_a_named_vapour_pressure_is_thermos():
    theirs = thermo.VaporPressure(CASRN=BENZENE.cas).calculate(T, "WAGNER_MCGARRY")
    ours = Solvent("benzene", vapour_pressure_method="WAGNER_MCGARRY").vapour_pressure(T)
    assert ours == pytest.approx(theirs)


@pytest.mark.parametrize("kelvin", [300, 400])
def test_a_lattice_group_has_its_tabled_values_at_the_temperatures_that_head_them(kelvin):
    row = row_of("fitted/high_danner_groups", group="CH")
    tabled = float(row[f"root_e_{kelvin}"]), float(row[f"R_{kelvin}"])
    assert lattice_group("CH", float(kelvin)) == pytest.approx(tabled)


@pytest.mark.parametrize("P", [0.0, 10 * constants.mega])
def test_a_fitted_chain_has_the_polymers_volume_at_0_and_10_megapascal(P):
    fluid = fitted_chain(PIB, T).fluid(T)
    assert fluid.specific_volume(fluid.liquid(P)) == pytest.approx(PIB.specific_volume(T, P), rel=1e-10)


def test_a_lattice_fluid_below_its_boiling_point_is_at_one_atmosphere():
    at_one_atmosphere = models.PanayiotouVera(BENZENE, PIB, pressure=constants.atm).omega(0.2, T)
    assert models.PanayiotouVera(BENZENE, PIB).omega(0.2, T) == pytest.approx(at_one_atmosphere, rel=1e-10)


def test_kumars_nonrandomness_conserves_each_components_contacts():
    fluid = models.Kumar(BENZENE, PIB, k12=0.05).fluid(0.3, T)
    contacts = np.array([0.3, 0.7]) * [chain.q_per_gram for chain in fluid.chains]
    assert fluid.nonrandomness(0.85) @ (contacts / contacts.sum()) == pytest.approx([1, 1])


def test_the_approximate_local_compositions_around_each_component_add_up_to_one():
    model = models.PfennigPrausnitz(BENZENE, PIB, omega=500, alpha=1)
    assert model.local_compositions(0.3, T, approximate=True).sum(axis=0) == pytest.approx([1, 1])


def test_a_blend_keeps_its_shares_and_the_polymer_is_the_rest():
    assert blend_fractions(np.array([0.4]), [0.25, 0.75])[0] == pytest.approx([0.1, 0.3, 0.6])


def test_a_vapour_of_one_solvent_gives_the_binarys_uptake():
    model = models.EntropicFV(BENZENE, PIB)
    w1 = solvent_uptake(model, 0.6, T)
    assert mixed_uptake(model, [0.6], T) == pytest.approx([w1, 1 - w1])


def test_a_good_solvent_at_saturation_is_the_pure_liquid():
    assert solvent_uptake(models.FloryHugginsVolume(BENZENE, PIB, chi=0.2), 1.0, T) == 1


def test_a_pair_curves_coefficients_are_the_derivatives_of_its_excess_gibbs_energy():
    A, B, step = 0.7, -0.3, 1e-6

    def excess(moles):
        x1, x2 = moles / moles.sum()
        return moles.sum() * x1 * x2 * (A + B * (x1 - x2))

    moles = np.array([0.3, 0.7])
    slopes = [(excess(moles + nudge) - excess(moles - nudge)) / (2 * step) for nudge in step * np.eye(2)]
    assert PairCurve(BENZENE, Solvent("hexane"), T, A, B).ln_gammas(0.3) == pytest.approx(slopes)


def test_the_real_gas_factor_is_the_ratio_of_fugacity_coefficients_over_poyntings_factor():
    cas, saturation = BENZENE.cas, BENZENE.vapour_pressure(T)
    P = 0.4 * saturation
    B = chemicals.BVirial_Tsonopoulos(T, chemicals.Tc(cas), chemicals.Pc(cas), chemicals.omega(cas))
    ln_phi, ln_phi_saturated = (chemicals.B_to_Z(B, T, pressure) - 1 for pressure in (P, saturation))
    v = chemicals.rho_to_Vm(BENZENE.density(T) * constants.gram / constants.centi**3, BENZENE.molar_mass)
    ln_poynting = v * (P - saturation) / (constants.R * T)
    factor = Published(Isotherm.from_activity(BENZENE, PIB, T, [0.1], [0.4]), "made up").real_gas_factor()
    assert np.log(factor) == pytest.approx([ln_phi - ln_phi_saturated - ln_poynting])
