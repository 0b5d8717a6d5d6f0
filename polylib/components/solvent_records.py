"""Look-ups in `chemicals` and `thermo`, guarded against their silent guesses and fallbacks."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from typing import Any

from polylib.components.correlation import Correlation, elementwise
from polylib.components.groups import all_groups
from polylib.components.polymer import find_polymer
from polylib.components.polymer_volumes import gcvol
from polylib.datafiles import read_rows
from polylib.errors import InputError, unknown

# thermo's names, in order of preference. Any method outside the FITTED lists counts as an estimate.
FITTED_DENSITY = ("DIPPR_PERRY_8E", "VDI_PPDS", "HEOS_FIT", "VDI_TABULAR")
ESTIMATED_DENSITY = ("GCVOL", "HTCOSTALDFIT", "RACKETTFIT", "MMSNM0FIT", "HTCOSTALD", "RACKETT")
FITTED_PRESSURE = (
    *("DIPPR_PERRY_8E", "VDI_PPDS", "HEOS_FIT", "WAGNER_MCGARRY", "WAGNER_POLING", "IAPWS_PSAT"),
    *("ANTOINE_EXTENDED_POLING", "ANTOINE_POLING", "ANTOINE_WEBBOOK", "LANDOLT", "VDI_TABULAR"),
)
ESTIMATED_PRESSURE = ("AMBROSE_WALTON",)

# chemicals would pick one isomer without saying so.
_ISOMERS = {
    "xylene": "'o-xylene', 'm-xylene' or 'p-xylene'",
    "xylenes": "'o-xylene', 'm-xylene' or 'p-xylene'",
    **{f"{name}s": f"{name!r} for the straight chain" for name in ("pentane", "hexane", "heptane", "octane")},
    "cresol": "'o-cresol', 'm-cresol' or 'p-cresol'",
    "dichlorobenzene": "'1,2-dichlorobenzene', '1,3-dichlorobenzene' or '1,4-dichlorobenzene'",
    "dichloroethane": "'1,1-dichloroethane' or '1,2-dichloroethane'",
    "trichloroethane": "'1,1,1-trichloroethane' or '1,1,2-trichloroethane'",
    "decalin": "'cis-decalin' or 'trans-decalin'",
}


@dataclass(frozen=True)
class Record:
    """What `chemicals` holds on a compound: g/mol, K, and UNIFAC groups (empty if it has none)."""

    name: str
    cas: str
    molar_mass: float
    formula: str
    critical_temperature: float | None
    melting_temperature: float | None
    groups: dict[str, float]


def _identify(query: str) -> Any:
    from chemicals.identifiers import search_chemical

    abbreviations = {row["abbreviation"]: row["name"] for row in read_rows("constants/solvent_abbreviations")}
    for abbreviation, name in abbreviations.items():
        if abbreviation.casefold() == query.casefold():
            return search_chemical(name)
    if query.casefold() in _ISOMERS:
        raise InputError(f"{query!r} names several isomers. Say {_ISOMERS[query.casefold()]}.")
    # chemicals reads "PS" as phosphinothious acid and "polystyrene" as styrene.
    if find_polymer(query) or query.casefold().startswith("poly"):
        raise InputError(f"{query!r} is a polymer, not a solvent. The solvent comes first.")
    with suppress(ValueError, LookupError):
        found = search_chemical(query)
        # Short abbreviations, bare numbers and formulas match many compounds, of which it returns any one.
        vague = len(query) <= 4 or query.isdigit() or re.fullmatch(r"([A-Z][a-z]?\d*)+", query)
        spelled_out = query.isalpha() and len(query) > 5
        if query and (not vague or spelled_out or query.casefold() == found.common_name):
            return found

    from chemicals.volume import rho_data_Perry_8E_105_l as common

    known = [*abbreviations, *(name.strip().lower() for name in common["Chemical"])]
    raise unknown("solvent", query, known, "Give its full name or CAS number, or define it from groups.")


@cache
def look_up(query: str) -> Record:
    """The compound with this name, CAS number or abbreviation."""
    from chemicals import Tc, Tm
    from thermo.unifac import UNIFAC_group_assignment_DDBST

    found = _identify(query)
    assigned = UNIFAC_group_assignment_DDBST(found.CASs, "UNIFAC")
    groups = {all_groups()[number].name: float(count) for number, count in assigned.items()}
    return Record(
        found.common_name, found.CASs, found.MW, found.formula, Tc(found.CASs), Tm(found.CASs), groups
    )


@cache
def _thermo_property(kind: str, cas: str, molar_mass: float) -> Any:
    from chemicals import Pc, Tc, Vc, Zc, omega
    from thermo import VaporPressure, VolumeLiquid

    critical = {"CASRN": cas, "Tc": Tc(cas), "Pc": Pc(cas), "omega": omega(cas)}
    if kind == "density":
        return VolumeLiquid(MW=molar_mass, Vc=Vc(cas), Zc=Zc(cas), **critical)
    return VaporPressure(**critical)


def _choose(what: str, asked: str | None, preferred: Sequence[str], available: set[str]) -> str:
    if asked is None:
        for method in preferred:
            if method in available:
                return method
        raise InputError(f"thermo has no method for the {what}. Give the value yourself.")
    if str(asked).upper() not in available:
        choices = sorted(available)
        raise unknown(f"method for the {what},", asked, choices, f"It has {', '.join(choices) or 'none'}.")
    return asked.upper()


def _thermo_correlation(what: str, source: Any, method: str, scale: float, fitted: bool) -> Correlation:
    def value(T: float) -> float:
        try:
            return scale * source.calculate(T, method)
        except (ArithmeticError, TypeError, ValueError):
            return float("nan")  # which Correlation refuses by name

    label = f"thermo's method {method}"
    return Correlation(what, elementwise(value), label, source.T_limits[method], estimated=not fitted)


def liquid_volume(record: Record, method: str | None) -> Correlation:
    """The saturated liquid's volume in cm³/g, by the method named or else the first preferred one."""
    source = _thermo_property("density", record.cas, record.molar_mass)
    available = set(source.all_methods) - {"EOS"}
    carbons = sum(record.groups.values())
    # GCVOL has no rings, and is trusted for alkanes only.
    if record.formula == f"C{carbons:.0f}H{2 * carbons + 2:.0f}":
        available.add("GCVOL")
    method = _choose(f"density of {record.name}", method, FITTED_DENSITY + ESTIMATED_DENSITY, available)
    what = f"volume of {record.name}"
    if method == "GCVOL":
        return Correlation(
            what, lambda T: gcvol(record.groups, T) / record.molar_mass, "GCVOL", estimated=True
        )
    return _thermo_correlation(what, source, method, 1e6 / record.molar_mass, method in FITTED_DENSITY)


def vapour_pressure(record: Record, method: str | None) -> Correlation:
    """The vapour pressure in Pa, by the method named or else the first preferred one."""
    source = _thermo_property("pressure", record.cas, record.molar_mass)
    what = f"vapour pressure of {record.name}"
    method = _choose(what, method, FITTED_PRESSURE + ESTIMATED_PRESSURE, set(source.all_methods) - {"EOS"})
    return _thermo_correlation(what, source, method, 1.0, method in FITTED_PRESSURE)
