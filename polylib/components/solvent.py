"""Solvents: any that `chemicals` knows, and users' own from groups."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import Self

from numpy.typing import ArrayLike

from polylib.components import solvent_records
from polylib.components.component import COLDEST, Component
from polylib.components.correlation import Correlation, elementwise, volume_from_density
from polylib.components.groups import checked_groups, mass_of
from polylib.components.quantities import Values, positive_number
from polylib.errors import InputError

# The supercooled liquid is a usual reference state, down to about this fraction of the melting point.
SUPERCOOLING = 0.85


class Solvent(Component):
    """A small molecule, by name, CAS number or common abbreviation.

    `density_method` and `vapour_pressure_method` take thermo's method names, such as "VDI_PPDS"; the
    default is Perry's DIPPR fit where there is one. `density` (g/cm³, a number or a function of T in K)
    and `groups` replace what is on record.

    >>> benzene = Solvent("benzene")
    >>> round(benzene.specific_volume(298.15), 5), benzene.sources["volume"]
    (1.14549, "thermo's method DIPPR_PERRY_8E")
    """

    cas: str | None = None
    critical_temperature: float | None = None  # K
    melting_temperature: float | None = None  # K
    _pressure: Correlation | None = None

    def __init__(
        self,
        name: str,
        *,
        density_method: str | None = None,
        vapour_pressure_method: str | None = None,
        density: float | Callable[[float], float] | None = None,
        groups: Mapping[str, float] | None = None,
    ) -> None:
        record = solvent_records.look_up(str(name).strip())
        self.name, self.cas = record.name, record.cas
        self.molar_mass = self.unit_mass = record.molar_mass
        self.critical_temperature = record.critical_temperature
        self.melting_temperature = record.melting_temperature
        assigned = record.groups if groups is None else groups
        self._groups = (
            checked_groups(assigned, self.name, self.molar_mass) if assigned or groups == {} else {}
        )
        origin = "given" if groups else "DDBST's assignment in thermo" if assigned else "none on record"
        self._sources = {
            "molar mass, critical and melting points": f"chemicals, CAS {self.cas}",
            "groups": f"{origin}; R and Q from thermo's original UNIFAC table",
        }
        if density is None:
            self._volume = solvent_records.liquid_volume(record, density_method)
        elif density_method is None:
            self._volume = volume_from_density(self.name, density, "given")
        else:
            raise InputError("Give either a density or a density_method, not both.")
        if vapour_pressure_method is not None:
            self._pressure = solvent_records.vapour_pressure(record, vapour_pressure_method)
        else:
            # Most models need no vapour pressure, so its absence is an error only when one is asked for.
            with suppress(InputError):
                self._pressure = solvent_records.vapour_pressure(record, None)

    @classmethod
    def from_groups(
        cls,
        name: str,
        groups: Mapping[str, float],
        *,
        density: float | Callable[[float], float],
        molar_mass: float | None = None,
        vapour_pressure: float | Callable[[float], float] | None = None,
        critical_temperature: float | None = None,
        source: str = "given",
    ) -> Self:
        """A solvent from its UNIFAC groups and a density in g/cm³.

        `density` and `vapour_pressure` (Pa) are numbers or functions of T in K. `molar_mass` in g/mol,
        if given, is checked against the groups.

        >>> round(Solvent.from_groups("mine", {"CH3": 2, "CH2": 4}, density=0.655).molar_mass, 2)
        86.18
        """
        solvent = cls.__new__(cls)
        mass = None if molar_mass is None else positive_number(molar_mass, f"molar mass of {name}")
        solvent.name = name
        solvent._groups = checked_groups(groups, name, mass)
        solvent.molar_mass = solvent.unit_mass = mass_of(solvent._groups)
        solvent._volume = volume_from_density(name, density, source)
        solvent._sources = {
            "molar mass": "the sum of its groups",
            "groups": f"{source}; R and Q from thermo's original UNIFAC table",
        }
        if critical_temperature is not None:
            solvent.critical_temperature = positive_number(critical_temperature, "critical temperature")
        what = f"vapour pressure of {name}"
        if callable(vapour_pressure):
            solvent._pressure = Correlation(what, elementwise(vapour_pressure), source)
        elif vapour_pressure is not None:
            constant = positive_number(vapour_pressure, what)
            label = f"{source} ({constant:g} Pa at every temperature)"
            solvent._pressure = Correlation(what, lambda T: constant + 0 * T, label)
        return solvent

    @property
    def sources(self) -> dict[str, str]:
        return {**super().sources, "vapour pressure": self._pressure.source if self._pressure else "none"}

    def vapour_pressure(self, T: ArrayLike) -> Values:
        """Saturation pressure of the pure liquid at `T` in K, Pa."""
        if self._pressure is None:
            raise InputError(
                f"No vapour pressure is known for {self.name}. Define it from groups with a vapour_pressure."
            )
        return self._pressure(self.check_temperature(T))

    def _coldest(self) -> float:
        return max(COLDEST, SUPERCOOLING * (self.melting_temperature or 0.0))

    def _check_hottest(self, T: float) -> None:
        if self.critical_temperature is not None and self.critical_temperature <= T:
            raise InputError(
                f"{T:g} K is above the critical point of {self.name} ({self.critical_temperature:g} K): "
                "there is no liquid to refer its activity to. Choose a lower temperature."
            )

    def __repr__(self) -> str:
        return f"Solvent({self.name!r})"
