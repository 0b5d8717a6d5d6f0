"""The published model that suits a system best, with a band for its error."""

import copy
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from polylib.components import Component, Polymer, collected_warnings
from polylib.components.groups import UNIFAC_2, UnifacPairError
from polylib.components.quantities import Values, as_values
from polylib.models import band
from polylib.models.band import Band
from polylib.models.base import Fractions, Model
from polylib.models.entropic_fv import EntropicFV
from polylib.models.equilibrium import solvent_uptake, unstable_range
from polylib.models.unifac import Unifac

TEMPERATURE_MARGIN = 25.0  # K beyond the measurements, which start at 25 °C
TWO_LIQUIDS = "There is no band where the activity exceeds 1, which means two liquids."
OPEN_ENDED = "The band has no upper end where its edge passes into a second liquid, rich in solvent."
NO_TG = "The polymer's glass transition is not known, and the band takes it for a melt or a rubber."


class Recommended(Model):
    """Entropic-FV, or plain UNIFAC for water; with UNIFAC 2.0's energies where the original ones fail.

    `chosen` is that model, `description` its name in words, and `reason` says why. Nothing is fitted but the
    width of the 80 % band, ln a₁ ± h φ₂², where h comes from measured Ω∞.

    >>> from polylib import Polymer, Solvent
    >>> model = Recommended(Solvent("benzene"), Polymer("PIB", 56107))
    >>> model.description, round(model.activity(0.2, 298.15), 2)
    ('Entropic-FV', 0.72)
    >>> low, high, _ = model.activity_band(0.2, 298.15)
    >>> round(low, 1), round(high, 1)
    (0.5, 1.0)
    """

    name = "recommended"
    label = "Recommended"
    _edge: Values = 0.0  # the change of χ in a copy that traces an edge of the band

    def __init__(self, *components: Component, **parameters: Any) -> None:
        super().__init__(*components, **parameters)
        self._polymers = [each for each in components if isinstance(each, Polymer)]
        self._has_water = any("H2O" in each.groups for each in components)
        kind = Unifac if self._has_water else EntropicFV
        self.description = kind.label
        if self._has_water:
            why = "The free-volume models leave water too little free volume"
        else:
            why = "Entropic-FV has the least error on measured Ω∞ of organic solvents"
        try:
            self.chosen = kind(*components)
        except UnifacPairError:
            self.chosen = kind(*components, energies=UNIFAC_2)
            self.description += " with UNIFAC 2.0's energies"
            why += ", and the original table has no sound energies for a pair of these groups"
        self.reason = f"{why}."

    def _terms(self, w: Fractions, T: Values, i: int) -> dict[str, Values]:
        edge = {"edge": self._edge * polymer_share(self.components, w, T, i) ** 2} if self._edge else {}
        return self.chosen._terms(w, T, i) | edge

    def doubts(self, T: ArrayLike) -> dict[str, Values]:
        """Whether each of the causes that widen the band applies at `T` in K."""
        Tg = max((each.glass_transition or 0.0 for each in self._polymers), default=0.0)
        return {
            band.FALLBACK: self.chosen.energies == UNIFAC_2,
            band.WATER: self._has_water,
            band.GLASS: as_values(T, "temperature") < Tg,
            band.ESTIMATE: any(each.density_is_estimate for each in self.components),
        }

    def omega_band(self, w: ArrayLike, T: ArrayLike, component: int | str = 0) -> Band:
        """The 80 % band of Ω. It stops where the activity would exceed 1."""
        ln_omega, i = self.ln_omega(w, T, component), self._place(component)
        if missing := self._why_no_band(i):
            return Band.absent(ln_omega, missing)
        fractions, temperature = self._mixture(w, T)
        with np.errstate(divide="ignore"):
            ln_saturated = -np.log(fractions[i])  # ln Ω at a = 1
        splits = ln_omega > ln_saturated + band.LN_ACTIVITY_NOISE
        if np.size(splits) and np.all(splits):
            return Band.absent(ln_omega, TWO_LIQUIDS)
        h, notes = self._half_width(temperature)
        reach = np.where(splits, np.nan, h * polymer_share(self.components, fractions, temperature, i) ** 2)
        low, high = np.exp(ln_omega - reach), np.exp(np.minimum(ln_omega + reach, ln_saturated))
        return Band.between(low, high, *notes, TWO_LIQUIDS if np.any(splits) else "")

    def activity_band(self, w: ArrayLike, T: ArrayLike, component: int | str = 0) -> Band:
        """The 80 % band of the activity."""
        low, high, note = self.omega_band(w, T, component)
        w_i = self._mixture(w, T)[0][self._place(component)]
        return Band.between(w_i * low, w_i * high, note)

    def uptake_band(self, activity: ArrayLike, T: float) -> Band:
        """The 80 % band of `solvent_uptake`: the w₁ at which each edge of the band has this activity."""
        if len(self.components) > 2:
            return Band.absent(as_values(activity, "activity"), self._why_no_band(0))
        # An edge may split into two liquids where the model does not, and the value itself warns if it does.
        with collected_warnings():
            uptake = solvent_uptake(self, activity, T)
            if missing := self._why_no_band(0):
                return Band.absent(uptake, missing)
            h, notes = self._half_width(as_values(T, "temperature"))
            if np.isnan(h):
                return Band.absent(uptake, *notes)
            poorer, better = self._at_edge(h), self._at_edge(-h)
            low, high = solvent_uptake(poorer, activity, T), solvent_uptake(better, activity, T)
            unstable = unstable_range(better, T)
        past_the_split = high > unstable[0] if unstable else False
        high = np.where(past_the_split, np.nan, high)
        return Band.between(low, high, *notes, OPEN_ENDED if np.any(past_the_split) else "")

    def _at_edge(self, h: Values) -> Self:
        moved = copy.copy(self)
        moved._edge, moved._as_published = h, False
        return moved

    def _why_no_band(self, i: int) -> str:
        return band.why_no_band(self.components, i)

    def _half_width(self, T: Values) -> tuple[Values, list[str]]:
        """h, half the band of ln Ω∞, and notes on it. It is NaN far from the measured temperatures."""
        widths, limits = band.calibration("half-width"), band.calibration("limit")
        cold, hot = limits["coldest"] - TEMPERATURE_MARGIN, limits["hottest"] + TEMPERATURE_MARGIN
        within = np.clip(T, cold, hot) == T
        doubts = {name: applies & within for name, applies in self.doubts(T).items()}
        h, notes = band.widened(widths[band.ORDINARY], widths, doubts)
        if not np.all(within):
            notes.append(f"There is no band outside {cold:.0f}–{hot:.0f} K, where we have no measurement.")
        if np.any(within) and any(each.glass_transition is None for each in self._polymers):
            notes.append(NO_TG)
        return np.where(within, h, np.nan), notes


def polymer_share(components: tuple[Component, ...], w: Fractions, T: Values, solvent: int) -> Values:
    """φ₂, the volume fraction of the component that is not the `solvent`."""
    volumes = [w_j * each.specific_volume(T) for w_j, each in zip(w, components, strict=True)]
    return volumes[1 - solvent] / sum(volumes)
