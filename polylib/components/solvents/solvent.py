"""Solvents: any that `chemicals` knows, and users' own from groups."""

import warnings
from collections.abc import Callable, Mapping
from functools import cached_property
from typing import Self

from numpy.typing import ArrayLike

from polylib.components.component import COLDEST, Component
from polylib.components.correlation import Correlation, elementwise, volume_from_density
from polylib.components.groups import checked_groups, mass_of
from polylib.components.quantities import Values, positive_number
from polylib.components.solvents import pressures as solvent_pressures
from polylib.components.solvents import records as solvent_records
from polylib.components.solvents.volumes import liquid_volume
from polylib.errors import InputError, PolylibWarning

# The supercooled liquid is a usual reference state, down to about this fraction of the melting point.
SUPERCOOLING = 0.85


class Solvent(Component):
    """A small molecule, by name, common abbreviation, CAS number or SMILES.

    `density_method` and `vapour_pressure_method` take thermo's method names, such as "VDI_PPDS"; the
    default is Perry's DIPPR fit where there is one. `density` (g/cm³, a number or a function of T in K)
    and `groups` replace what is on record.

    >>> benzene = Solvent("benzene")
    >>> round(benzene.specific_volume(298.15), 5), benzene.sources["volume"]
    (1.14549, "thermo's method DIPPR_PERRY_8E")
    >>> Solvent("CCO"), Solvent("n-C8")
    (Solvent('ethanol'), Solvent('octane'))
    """

    cas: str | None = None
    critical_temperature: float | None = None  # K
    melting_temperature: float | None = None  # K
    _record: solvent_records.Record | None = None
    _why_no_groups: str = ""

    def __init__(
        self,
        name: str,
        *,
        density_method: str | None = None,
        vapour_pressure_method: str | None = None,
        density: float | Callable[[float], float] | None = None,
        groups: Mapping[str, float] | None = None,
    ) -> None:
        if density is not None and density_method is not None:
            raise InputError("Give either a density or a density_method, not both.")
        record, notice = solvent_records.look_up(str(name).strip())
        if notice:
            warnings.warn(notice, PolylibWarning, stacklevel=2)
        self._record = record
        self.name, self.cas = record.name, record.cas or None
        self.molar_mass = self.unit_mass = record.molar_mass
        self.critical_temperature = record.critical_temperature
        self.melting_temperature = record.melting_temperature
        origin = self._assign_groups(record, groups)
        constants = {"molar mass, critical and melting points": f"chemicals, CAS {self.cas}"}
        self._sources = {
            **(constants if self.cas else {"molar mass": "the sum of its groups"}),
            "groups": f"{origin}; R and Q from thermo's original UNIFAC table",
        }
        if density is None:
            self._volume = liquid_volume(record, density_method)
        else:
            self._take_density(density, "given")
        if vapour_pressure_method is not None:
            self._pressure = solvent_pressures.vapour_pressure(record, vapour_pressure_method)

    def _assign_groups(self, record: solvent_records.Record, given: Mapping[str, float] | None) -> str:
        """Returns where they came from."""
        if given is not None:
            self._groups = checked_groups(given, self.name, self.molar_mass)
            return "given"
        assigned = solvent_records.assignment(record)
        if not assigned.groups:
            self._groups, self._why_no_groups = {}, assigned.origin
            return "none on record"
        self._groups = checked_groups(assigned.groups, self.name, self.molar_mass)
        return assigned.origin

    def _take_density(self, density: float | Callable[[float], float], source: str) -> None:
        self._volume = volume_from_density(self.name, density, source)
        if self._groups and not callable(density) and float(density) * self.bondi_volume >= 1:
            raise InputError(
                f"A density of {float(density):g} g/cm³ is impossible for {self.name}: its free volume is "
                f"not positive from {1 / self.bondi_volume:.2f} g/cm³ up. Check its density and groups."
            )

    @cached_property
    def _pressure(self) -> Correlation | None:
        """Looked up when first asked for, since most models need none."""
        return solvent_pressures.vapour_pressure(self._record, None) if self._record and self.cas else None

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
        solvent._take_density(density, source)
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
    def groups(self) -> Mapping[str, float]:
        """UNIFAC groups and their counts in one molecule."""
        if not self._groups:
            raise InputError(
                f"No UNIFAC groups are on record for {self.name}. {self._why_no_groups} "
                f"Flory–Huggins with a χ needs none; or give them as Solvent({self.name!r}, groups={{...}})."
            )
        return super().groups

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
                f"At {T:g} K {self.name} is a gas above its critical point "
                f"({self.critical_temperature:g} K). These models do not apply: they refer a solvent's "
                "activity to its liquid, and there is none. A gas needs Henry's law or an equation of state."
            )

    def __repr__(self) -> str:
        return f"Solvent({self.name!r})"
