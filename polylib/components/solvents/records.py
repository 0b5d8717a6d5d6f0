"""What is on record for a compound: its constants, its groups, and thermo's methods for it."""

from dataclasses import dataclass
from functools import cache, partial
from typing import Any, NamedTuple

from polylib.components.correlation import Correlation, pointwise, weighted_sum
from polylib.components.groups import all_groups, checked_groups, parse_groups
from polylib.components.smiles import molecule_groups, stand_in_caveat
from polylib.components.solvents import tables
from polylib.datafiles import read_rows
from polylib.errors import InputError, unknown

PERRY = "DIPPR_PERRY_8E"  # thermo's name for the fits of Perry's Handbook
FROM_SMILES = "from its SMILES"
VOLUME, PRESSURE = "volume", "vapour pressure"  # the kinds of property, in cm³/g and Pa


@dataclass(frozen=True)
class Record:
    """A compound, in g/mol and K. One that is known by its SMILES alone has no CAS number."""

    name: str
    cas: str
    molar_mass: float
    formula: str = ""
    smiles: str = ""
    critical_temperature: float | None = None
    melting_temperature: float | None = None
    ordinary: "Record | None" = None  # the same compound without its heavy isotopes
    notice: str = ""  # what to tell the user, if this reading of the name is a guess

    @property
    def stand_in(self) -> "Record | None":
        """The `ordinary` compound, unless this one has a reference equation, as heavy water does."""
        return None if self.ordinary and tables.row(tables.REFERENCE_FLUIDS, self.cas) else self.ordinary


class Assignment(NamedTuple):
    """UNIFAC groups and where they came from; or no groups, and why not."""

    groups: dict[str, float]
    origin: str
    caveat: str = ""


@cache
def assignment(record: Record) -> Assignment:
    """DDBST's groups, or else those of the compound's SMILES."""
    from thermo.unifac import UNIFAC_group_assignment_DDBST

    for row in read_rows("constants/solvent_groups"):
        if row["cas"] == record.cas:
            return Assignment(parse_groups(row["groups"]), FROM_SMILES, row["caveat"])
    try:
        if record.cas and (counts := UNIFAC_group_assignment_DDBST(record.cas, "UNIFAC")):
            groups = {all_groups()[number].name: float(count) for number, count in counts.items()}
            found = Assignment(groups, "DDBST's assignment in thermo")
        else:
            found = Assignment(molecule_groups(record.smiles), FROM_SMILES, stand_in_caveat(record.smiles))
        checked_groups(found.groups, record.name, record.molar_mass)
    except InputError as error:
        return Assignment({}, str(error))
    return found


@cache
def thermo_property(kind: str, record: Record) -> Any:
    """thermo's object for the VOLUME or PRESSURE of this compound."""
    from chemicals import Pc, Vc, Zc, omega
    from thermo import VaporPressure, VolumeLiquid

    if not (cas := record.cas):
        raise InputError(f"Nothing is on record for {record.name}, so thermo has no method for it.")
    critical = {"CASRN": cas, "Tc": record.critical_temperature, "Pc": Pc(cas), "omega": omega(cas)}
    if kind == VOLUME:
        return VolumeLiquid(MW=record.molar_mass, Vc=Vc(cas), Zc=Zc(cas), **critical)
    return VaporPressure(**critical)


def by_thermo(kind: str, record: Record, method: str, fitted: tuple[str, ...]) -> Correlation:
    """One of thermo's methods, in any letter case, in cm³/g or Pa. It is an estimate unless `fitted`."""
    source, what = thermo_property(kind, record), f"{kind} of {record.name}"
    choices = {each.upper(): each for each in sorted(source.all_methods - {"EOS"})}
    if not (name := choices.get(str(method).upper())):
        has = f"It has {', '.join(choices.values()) or 'none'}."
        raise unknown(f"method for the {what},", method, choices.values(), has)
    curve = partial(pointwise, partial(_calculated, kind, record, name), smooth=True)
    return Correlation(what, curve, f"thermo's method {name}", source.T_limits[name], name not in fitted)


def _calculated(kind: str, record: Record, method: str, T: float) -> float:
    scale = 1e6 / record.molar_mass if kind == VOLUME else 1.0  # from m³/mol
    try:
        return scale * float(thermo_property(kind, record).calculate(T, method))
    except (ArithmeticError, TypeError, ValueError):
        return float("nan")  # which Correlation refuses by name


def borrowed(kind: str, record: Record, ordinary: Correlation, factor: float = 1.0) -> Correlation:
    """The ordinary compound's property, as an estimate for the one with heavy isotopes."""
    source = f"per mole it is taken as the {ordinary.what}, by {ordinary.source}"
    curve = partial(weighted_sum, [(ordinary.function, factor)])
    return Correlation(f"{kind} of {record.name}", curve, source, estimated=True)
