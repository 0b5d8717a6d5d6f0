"""Polymers: the built-in ones by name, and users' own from groups."""

import copy
import math
import re
import warnings
from collections.abc import Callable, Mapping
from typing import Self

from numpy.typing import ArrayLike

from polylib.components.component import Component
from polylib.components.correlation import volume_from_density
from polylib.components.groups import checked_groups, mass_of, parse_groups
from polylib.components.polymer_volumes import polymer_volume
from polylib.components.quantities import Values, as_values, extremes, positive_number
from polylib.datafiles import read_rows
from polylib.errors import InputError, PolylibWarning, unknown

SHORT_CHAIN = 1000.0  # g/mol


def polymer_names() -> dict[str, str]:
    """The built-in polymers: abbreviation to full name."""
    return {row["polymer"]: row["name"] for row in read_rows("constants/polymers")}


def _spellings(row: Mapping[str, str]) -> list[str]:
    return [row["polymer"], row["name"], *filter(None, row["aliases"].split(";"))]


def find_polymer(name: str) -> dict[str, str] | None:
    """The built-in polymer's row. Letter case, spaces, hyphens and brackets do not count."""

    def key(text: str) -> str:
        return re.sub(r"[\W_]", "", str(text).casefold())

    rows = read_rows("constants/polymers")
    return next((row for row in rows if key(name) in map(key, _spellings(row))), None)


class Polymer(Component):
    """An amorphous polymer, by name or abbreviation.

    `molar_mass` is the number average in g/mol; left out, the chain is infinitely long. End groups are
    ignored. "PE" means LDPE and "PP" atactic polypropylene.

    >>> round(Polymer("polyisobutylene", 4e4).specific_volume(350.0), 4)
    1.122
    """

    has_pvt: bool
    """Whether the volume depends on pressure too. A density given by the user does not."""

    group_caveat: str = ""
    """Says so where UNIFAC's groups only approximate the repeat unit."""

    def __init__(self, name: str, molar_mass: float = math.inf) -> None:
        row = find_polymer(name)
        if row is None:
            known = [spelling for row in read_rows("constants/polymers") for spelling in _spellings(row)]
            raise unknown("polymer", name, known, "See `polylib list polymers`, or define it from groups.")
        self._define(row["polymer"], parse_groups(row["groups"]), molar_mass, None, row["source"])
        self._volume, self.has_pvt, self.group_caveat = polymer_volume(self.name), True, row["caveat"]

    @classmethod
    def from_groups(
        cls,
        name: str,
        groups: Mapping[str, float],
        *,
        density: float | Callable[[float], float],
        molar_mass: float = math.inf,
        repeat_mass: float | None = None,
        source: str = "given",
    ) -> Self:
        """A polymer from the UNIFAC groups of its repeat unit and a density in g/cm³.

        Counts may be fractions, for a random copolymer. `density` is a number or a function of T in K.
        `repeat_mass` in g/mol, if given, is checked against the groups.

        >>> round(Polymer.from_groups("mine", {"CH2": 2}, density=0.85).unit_mass, 2)
        28.05
        """
        polymer = cls.__new__(cls)
        mass = None if repeat_mass is None else positive_number(repeat_mass, f"repeat mass of {name}")
        polymer._define(name, groups, molar_mass, mass, source)
        polymer._volume, polymer.has_pvt = volume_from_density(name, density, source), False
        return polymer

    def _define(
        self, name: str, groups: Mapping[str, float], molar_mass: float, repeat: float | None, source: str
    ) -> None:
        self.name = name
        self._groups = checked_groups(groups, f"the repeat unit of {name}", repeat)
        self.unit_mass = mass_of(self._groups)
        self._sources = {"groups": f"{source}; R and Q from thermo's original UNIFAC table"}
        self._set_molar_mass(molar_mass)

    def _set_molar_mass(self, molar_mass: float) -> None:
        self.molar_mass = positive_number(molar_mass, f"molar mass of {self.name}", infinite=True)
        if self.molar_mass < self.unit_mass - 0.5:
            raise InputError(
                f"The molar mass of {self.name}, {self.molar_mass:g} g/mol, is less than one repeat unit "
                f"({self.unit_mass:.2f} g/mol). Give it in g/mol, not kg/mol."
            )
        if self.molar_mass < SHORT_CHAIN:
            message = (
                f"{self.name} of {self.molar_mass:g} g/mol is a short chain, and its end groups are ignored. "
                "If that was kg/mol, multiply by 1000."
            )
            warnings.warn(message, PolylibWarning, stacklevel=2)
        origin = "given" if math.isfinite(self.molar_mass) else "not given: an infinite chain"
        self._sources = {**self._sources, "molar mass": origin}

    def with_molar_mass(self, molar_mass: float) -> Self:
        """A copy with another number-average molar mass in g/mol."""
        changed = copy.copy(self)
        changed._set_molar_mass(molar_mass)
        return changed

    def specific_volume(self, T: ArrayLike, P: ArrayLike | None = None) -> Values:
        """Volume of the melt in cm³/g at `T` in K, and at `P` in Pa where the polymer has a PVT surface."""
        if P is None:
            return super().specific_volume(T)
        if not self.has_pvt:
            raise InputError(f"{self.name} was given a density, which says nothing about pressure.")
        pressure = as_values(P, "pressure")
        if not extremes(pressure)[0] >= 0:
            raise InputError("The pressure must be zero or more, in Pa.")
        return self._volume(self.check_temperature(T), pressure)

    def with_density(self, density: float | Callable[[float], float], source: str = "given") -> Self:
        changed = super().with_density(density, source)
        changed.has_pvt = False
        return changed

    def __repr__(self) -> str:
        return f"Polymer({self.name!r}, molar_mass={self.molar_mass:g})"
