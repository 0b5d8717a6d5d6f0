"""What is on record for a compound: its constants, its groups, and thermo's methods for it."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

from polylib.components.correlation import smooth
from polylib.components.groups import all_groups, checked_groups, mass_of, parse_groups
from polylib.components.quantities import Values
from polylib.components.smiles import molecule_groups
from polylib.components.solvents import tables as solvent_tables
from polylib.components.solvents.names import identify
from polylib.datafiles import read_rows
from polylib.errors import InputError, unknown

Curve = Callable[[Values], Values]
"""A property as a function of T in K."""

PERRY = "DIPPR_PERRY_8E"  # thermo's name for the fits of Perry's Handbook
FROM_SMILES = "from its SMILES, by thermo's fragmenter"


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


@dataclass(frozen=True)
class Assignment:
    """UNIFAC groups and where they came from; or no groups, and why not."""

    groups: dict[str, float]
    origin: str


@cache
def look_up(query: str) -> tuple[Record, str]:
    """The compound that `query` names, and a notice if that reading is a guess."""
    match = identify(query)
    if smiles := match.unlisted_smiles:
        return Record(smiles, "", mass_of(molecule_groups(smiles)), smiles=smiles), ""
    entry, cas = match.entry, match.entry.CASs
    Tc, Tm = (solvent_tables.constant(symbol, cas) for symbol in ("Tc", "Tm"))
    return Record(entry.common_name, cas, entry.MW, entry.formula, entry.smiles, Tc, Tm), match.notice


@cache
def assignment(record: Record) -> Assignment:
    """DDBST's groups, or else those of the compound's SMILES."""
    from thermo.unifac import UNIFAC_group_assignment_DDBST

    if record.cas and (counts := UNIFAC_group_assignment_DDBST(record.cas, "UNIFAC")):
        groups = {all_groups()[number].name: float(count) for number, count in counts.items()}
        return Assignment(groups, "DDBST's assignment in thermo")
    for row in read_rows("constants/solvent_groups"):
        if row["cas"] == record.cas:
            return Assignment(parse_groups(row["groups"]), FROM_SMILES)
    try:
        groups = checked_groups(molecule_groups(record.smiles), record.name, record.molar_mass)
        return Assignment(groups, FROM_SMILES)
    except InputError as error:
        return Assignment({}, str(error))


@cache
def thermo_property(kind: str, record: Record) -> Any:
    """thermo's "VolumeLiquid" or "VaporPressure" of this compound."""
    import thermo
    from chemicals import Pc, Vc, Zc, omega

    if not (cas := record.cas):
        raise InputError(f"Nothing is on record for {record.name}, so thermo has no method for it.")
    critical = {"CASRN": cas, "Tc": record.critical_temperature, "Pc": Pc(cas), "omega": omega(cas)}
    if kind == "VolumeLiquid":
        critical |= {"MW": record.molar_mass, "Vc": Vc(cas), "Zc": Zc(cas)}
    return getattr(thermo, kind)(**critical)


def thermo_curve(source: Any, method: str, scale: float = 1.0) -> Curve:
    """One of thermo's methods, with NaN wherever it has no real value."""

    def value(T: float) -> float:
        try:
            return scale * float(source.calculate(T, method))
        except (ArithmeticError, TypeError, ValueError):
            return float("nan")  # which Correlation refuses by name

    return smooth(value)


def checked_method(what: str, asked: str, available: set[str]) -> str:
    """thermo's spelling of the method `asked`, refused unless this compound has it."""
    choices = sorted(available - {"EOS"})
    for method in choices:
        if method.upper() == str(asked).upper():
            return method
    raise unknown(f"method for the {what},", asked, choices, f"It has {', '.join(choices) or 'none'}.")


def continued(fit: Curve, T_range: tuple[float, float], shape: Curve) -> Curve:
    """`fit` inside its range and, beyond either end, its last value scaled as `shape` runs on."""

    def curve(T: Values) -> Values:
        nearest = np.clip(T, *T_range)
        return fit(nearest) * np.where(nearest == T, 1.0, shape(T) / shape(nearest))

    return curve
