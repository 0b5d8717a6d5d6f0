"""Numbers inside equations, each held closer than 1 % to an identity, a source's equation or another code."""

import numpy as np
import pytest

from polylib import Polymer, Solvent, models
from polylib.models.cosorption import blend_fractions, mixed_uptake
from polylib.models.equilibrium import solvent_uptake

BENZENE, PIB, T = Solvent("benzene"), Polymer("PIB", 4e4), 330.0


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
