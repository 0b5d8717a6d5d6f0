"""Elbro's free-volume term."""

from functools import cached_property

from polylib.components import Component
from polylib.components.quantities import Values, extremes
from polylib.errors import InputError
from polylib.models.base import Fractions, Model, Parameter
from polylib.models.terms import flory_huggins, mix


class ElbroFV(Model):
    """ln aᵢ = ln φᵢ + 1 − φᵢ/xᵢ, with φ from the free volumes v − v* (Elbro 1990, eqs 9 and 10).

    v* is Bondi's van der Waals volume, unless a component's `with_hard_core` chose otherwise.
    `excess_volume` is vᴱ/Σxⱼvⱼ at the composition evaluated, negative for a mixture that contracts. It is
    added to the mixture's free volume and its composition derivative is left out, as in the paper's Table I.

    >>> from polylib import Polymer, Solvent
    >>> round(ElbroFV(Solvent("benzene"), Polymer("PIB", 56107)).omega(0.2, 298.15), 3)
    2.766
    """

    name = "elbro-fv"
    label = "Elbro free volume"
    has_energies = False
    parameters = {"excess_volume": Parameter("excess volume over ideal volume", 0.0, (-0.1, 0.1), free=False)}

    @cached_property
    def _with_cores(self) -> list[Component]:
        return [each.with_hard_core(each.hard_core or "bondi") for each in self.components]

    def _terms(self, w: Fractions, T: Values, i: int) -> dict[str, Values]:
        free = [each.free_volume(T) for each in self._with_cores]
        mixture = mix(w, free)
        if excess := self._values["excess_volume"]:
            mixture = mixture + excess * mix(w, [each.specific_volume(T) for each in self.components])
            if extremes(mixture)[0] <= 0:
                raise InputError(
                    f"With excess_volume = {excess:g} (a fraction, not %) the free volume is not positive."
                )
        return {"combinatorial and free volume": flory_huggins(free[i] / mixture, w, self.components, i)}
