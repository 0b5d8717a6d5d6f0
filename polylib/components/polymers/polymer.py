"""Polymers: the built-in ones by name, and users' own."""

import copy
import math
import warnings
from collections.abc import Callable, Mapping
from typing import Any, Self

from numpy.typing import ArrayLike

from polylib.components.component import Component
from polylib.components.correlation import Correlation, volume_from_density
from polylib.components.groups import checked_groups, mass_of, parse_groups
from polylib.components.polymers import copolymers
from polylib.components.polymers import volumes as polymer_volumes
from polylib.components.polymers.records import copolymer_shares, look_up, row_of, shares_as_text
from polylib.components.polymers.records import polymer_names as polymer_names
from polylib.components.quantities import ZERO_CELSIUS, Values, as_values, extremes, positive_number
from polylib.components.smiles import repeat_unit_groups
from polylib.errors import InputError, PolylibWarning

SHORT_CHAIN = 1000.0  # g/mol
LOWEST_GLASS_TRANSITION = 130.0  # K: below even the silicones', so a lower number is taken for °C

Density = float | Callable[[float], float]


class Polymer(Component):
    """An amorphous polymer: by name or abbreviation, as a grade ("PEG 400"), or as a copolymer ("EVA 28%").

    `molar_mass` is the number average in g/mol. Left out, the chain is infinitely long, unless its name says
    otherwise. End groups are ignored. "PE" means LDPE and "PP" atactic polypropylene.

    >>> round(Polymer("polyisobutylene", 4e4).specific_volume(350.0), 4)
    1.122
    >>> Polymer("PEG 4000"), Polymer("PS").glass_transition
    (Polymer('PEO', molar_mass=4000), 373.0)
    """

    full_name: str
    """The name spelled out: "poly(propylene oxide)" for "PPO". A polymer of your own keeps its `name`."""

    has_pvt: bool = False
    """Whether the volume depends on pressure too. A density given by the user does not."""

    group_caveat: str = ""
    """Says so where UNIFAC's groups only approximate the repeat unit."""

    _glass_transition: float | None = None
    _mass_caveat: str = ""  # on a molar mass from the name; it waits for first use, as another may be given

    def __init__(self, name: str, molar_mass: float | None = None) -> None:
        if copolymer := copolymer_shares(str(name)):
            self._blend(copolymer[0], [(Polymer(part), share) for part, share in copolymer[1]])
            self._set_molar_mass(math.inf if molar_mass is None else molar_mass)
            return
        row, named_mass = look_up(str(name))
        short = row["polymer"]
        self._define(short, parse_groups(row["groups"]), polymer_volumes.polymer_volume(short), row["source"])
        self.full_name, self.has_pvt, self.group_caveat = row["name"], True, row["caveat"]
        if Tg := polymer_volumes.glass_transition(short):
            self._set_glass_transition(Tg, row_of(short, "polymer_densities")["source"])
        if named_mass and molar_mass not in (None, named_mass):
            raise InputError(f"{name!r} has a molar mass of {named_mass:g} g/mol, and another was given.")
        if named_mass:
            self._set_molar_mass(named_mass, f"the name {name!r}")
        elif molar_mass is None and (oil := row_of(short, "silicone_oils")):
            self._set_molar_mass(float(oil["molar_mass"]), oil["source"])
            self._mass_caveat = (
                f"{short} is taken as {oil['molar_mass']} g/mol, {oil['source']}. Give its molar mass if you "
                "know it."
            )
        else:
            self._set_molar_mass(math.inf if molar_mass is None else molar_mass)

    @classmethod
    def from_groups(
        cls,
        name: str,
        groups: Mapping[str, float],
        *,
        density: Density,
        molar_mass: float = math.inf,
        repeat_mass: float | None = None,
        glass_transition: float | None = None,
        source: str = "given",
    ) -> Self:
        """A polymer from the UNIFAC groups of its repeat unit and a density in g/cm³.

        Counts may be fractions. `density` is a number, which holds at every temperature, or a function of T
        in K. `repeat_mass` in g/mol, if given, is checked against the groups. `glass_transition` is in K.

        >>> round(Polymer.from_groups("mine", {"CH2": 2}, density=0.85).unit_mass, 2)
        28.05
        """
        mass = None if repeat_mass is None else positive_number(repeat_mass, f"repeat mass of {name}")
        groups = checked_groups(groups, f"the repeat unit of {name}", mass)
        return cls._own(name, groups, density, molar_mass, glass_transition, source)

    @classmethod
    def from_smiles(
        cls,
        smiles: str,
        *,
        density: Density,
        name: str | None = None,
        molar_mass: float = math.inf,
        glass_transition: float | None = None,
        source: str = "given",
    ) -> Self:
        """A polymer from its repeat unit in SMILES, with a `*` at either end: "*CC(*)c1ccccc1". Needs RDKit.

        The other arguments are those of `from_groups`.
        """
        groups = repeat_unit_groups(smiles)
        polymer = cls._own(name or smiles.strip(), groups, density, molar_mass, glass_transition, source)
        polymer._sources = {**polymer._sources, "groups": _groups_source(f"thermo's division of {smiles}")}
        return polymer

    @classmethod
    def from_density(
        cls,
        name: str,
        density: Density,
        *,
        molar_mass: float = math.inf,
        glass_transition: float | None = None,
        source: str = "given",
    ) -> Self:
        """A polymer known only by its density in g/cm³, which is enough for Flory–Huggins with a χ.

        >>> Polymer.from_density("my resin", 1.25).specific_volume(300.0)
        0.8
        """
        return cls._own(name, {}, density, molar_mass, glass_transition, source)

    @classmethod
    def copolymer(
        cls,
        shares: Mapping[Any, float],
        *,
        name: str | None = None,
        molar_mass: float = math.inf,
    ) -> Self:
        """A random copolymer, from homopolymers (or their names) and their shares of its weight.

        Groups and volumes add, and the glass transition follows Fox's rule.

        >>> Polymer.copolymer({"PS": 0.25, "BR": 0.75})
        Polymer('PS 25% + BR 75%', molar_mass=inf)
        """
        if not isinstance(shares, Mapping) or not shares:
            raise InputError("Give a copolymer as polymers with weight shares: {'PS': 0.25, 'BR': 0.75}.")
        parts = [(part if isinstance(part, Polymer) else Polymer(part), w) for part, w in shares.items()]
        polymer = cls.__new__(cls)
        polymer._blend(name, parts)
        polymer._set_molar_mass(molar_mass)
        return polymer

    @classmethod
    def _own(
        cls,
        name: str,
        groups: Mapping[str, float],
        density: Density,
        molar_mass: float,
        glass_transition: float | None,
        source: str,
    ) -> Self:
        polymer = cls.__new__(cls)
        polymer._define(name, groups, volume_from_density(name, density, source), source)
        polymer._set_glass_transition(glass_transition, source)
        polymer._set_molar_mass(molar_mass)
        return polymer

    def _define(self, name: str, groups: Mapping[str, float], volume: Correlation, source: str) -> None:
        self.name, self.full_name, self._volume = name, name, volume
        self._groups = checked_groups(groups, f"the repeat unit of {name}", None) if groups else {}
        self.unit_mass = mass_of(self._groups) if groups else math.nan
        self._sources = {"groups": _groups_source(source) if groups else "none given"}
        self._said: set[str] = set()  # shared with copies, so that each warning is given once

    def _blend(self, name: str | None, parts: copolymers.Parts) -> None:
        parts = [(part, positive_number(share, f"weight share of {part.name}")) for part, share in parts]
        copolymers.check_shares(share for _, share in parts)
        recipe = shares_as_text((part.name, share) for part, share in parts)
        name = name or recipe
        volume = copolymers.additive_volume(name, parts)
        self._define(name, copolymers.mean_groups(parts), volume, f"{recipe} by weight")
        self.full_name = shares_as_text((part.full_name, share) for part, share in parts)
        self.has_pvt = all(part.has_pvt for part, _ in parts)
        self.group_caveat = "; ".join(part.group_caveat for part, _ in parts if part.group_caveat)
        self._set_glass_transition(copolymers.fox_glass_transition(parts), "Fox's rule")

    def _set_molar_mass(self, molar_mass: float, origin: str = "given") -> None:
        self.molar_mass = positive_number(molar_mass, f"molar mass of {self.name}", infinite=True)
        if self.molar_mass < self.unit_mass - 0.5:
            raise InputError(
                f"The molar mass of {self.name}, {self.molar_mass:g} g/mol, is less than one repeat unit "
                f"({self.unit_mass:.2f} g/mol). Give it in g/mol, not kg/mol."
            )
        self._mass_caveat = ""
        if self.molar_mass < SHORT_CHAIN:
            short = (
                f"{self.name} of {self.molar_mass:g} g/mol is a short chain, and its end groups are ignored."
            )
            if origin == "given":
                self._warn_once(f"{short} If that was kg/mol, multiply by 1000.")
            else:
                self._mass_caveat = short
        if math.isinf(self.molar_mass):
            origin = "not given: an infinite chain"
        self._sources = {**self._sources, "molar mass": origin}

    def _set_glass_transition(self, T: float | None, source: str) -> None:
        if T is not None:
            T = as_values(T, f"glass transition of {self.name}")
            if isinstance(T, float) and T < LOWEST_GLASS_TRANSITION:
                raise InputError(
                    f"The glass transition of {self.name} is given as {T:g}. It is in kelvin; if this was "
                    f"Celsius, give {T + ZERO_CELSIUS:g}."
                )
            T = positive_number(T, f"glass transition of {self.name}")
        self._glass_transition = T
        self._sources = {**self._sources, "glass transition": "unknown" if T is None else source}

    @property
    def glass_transition(self) -> float | None:
        """Tg of the dry polymer in K, or None if unknown. It decides a warning, and no model's result."""
        return self._glass_transition

    @glass_transition.setter
    def glass_transition(self, T: float | None) -> None:
        self._set_glass_transition(T, "given")

    @property
    def has_groups(self) -> bool:
        """Whether the repeat unit's UNIFAC groups are known."""
        return bool(self._groups)

    @property
    def groups(self) -> Mapping[str, float]:
        if not self._groups:
            raise InputError(
                f"Only the density of {self.name} is known, which is enough for flory-huggins-volume with a "
                "chi. This model needs its repeat unit too, as SMILES or as UNIFAC groups."
            )
        return super().groups

    def with_molar_mass(self, molar_mass: float) -> Self:
        """A copy with another number-average molar mass in g/mol."""
        changed = copy.copy(self)
        changed._set_molar_mass(molar_mass)
        return changed

    def with_density(self, density: Density, source: str = "given") -> Self:
        changed = super().with_density(density, source)
        changed.has_pvt = False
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

    def volume_caveat(self, T: ArrayLike) -> str:
        return self._volume.caveat(super().check_temperature(T))

    def check_temperature(self, T: ArrayLike) -> Values:
        values = super().check_temperature(T)
        if self._mass_caveat:
            self._warn_once(self._mass_caveat)
        if self._glass_transition and extremes(values)[0] < self._glass_transition:
            self._warn_once(
                f"Dry {self.name} is a glass below {self._glass_transition:.0f} K, which the models do not "
                "describe. They hold once enough solvent has softened it."
            )
            if not self._volume.estimated:
                self._volume._warned = True  # that its melt's volume is extrapolated is the lesser matter
        return values

    def _warn_once(self, message: str) -> None:
        if message not in self._said:
            self._said.add(message)
            warnings.warn(message, PolylibWarning, stacklevel=3)

    def __repr__(self) -> str:
        return f"Polymer({self.name!r}, molar_mass={self.molar_mass:g})"


def _groups_source(source: str) -> str:
    return f"{source}; R and Q from thermo's original UNIFAC table"
