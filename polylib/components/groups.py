"""UNIFAC's groups by name and the energies between them, from the tables in `thermo`."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache

import numpy as np

from polylib.components.quantities import T_25C, positive_number
from polylib.datafiles import read_rows
from polylib.errors import InputError, unknown

# thermo calls both of these "CHO".
_DISAMBIGUATED = {20: "CHO(aldehyde)", 26: "CHO(ether)"}

ORIGINAL, UNIFAC_2 = "original", "unifac-2.0"
# thermo's name for each table. UNIFAC 2.0 (Hayer and others, 2025) keeps the original groups, R and Q.
_TABLES = {ORIGINAL: "UFIP", UNIFAC_2: "UF2IP"}
_REMEDIES = {
    ORIGINAL: "Use the model `recommended`, which takes UNIFAC 2.0's energies for such a system.",
    UNIFAC_2: "Fit flory-huggins-volume or uniquac-fv to data.",
}

# The limit of ln Γ∞/Q at 25 °C, of either sign: 25 kJ/mol, or a hydrogen bond, on every unit of area.
# The original table has no pair between −9 and −18, and all of UNIFAC 2.0 lies between −9 and 7.
MOST_LN_GAMMA_PER_AREA = 10.0


@dataclass(frozen=True)
class Group:
    """A UNIFAC subgroup: relative volume `R`, relative area `Q` and mass in g/mol."""

    name: str
    number: int
    main_group: str
    main_number: int
    R: float
    Q: float
    mass: float


def _spelled(name: str) -> str:
    return name.replace("CL", "Cl").replace("SI", "Si").replace("BR", "Br")


@cache
def all_groups() -> dict[int, Group]:
    """Every subgroup, by its number in the published table."""
    from chemicals.elements import molecular_weight
    from thermo.unifac import UFSG

    return {
        number: Group(
            name=_DISAMBIGUATED.get(number, _spelled(entry.group)),
            number=number,
            main_group=_spelled(entry.main_group),
            main_number=entry.main_group_id,
            R=entry.R,
            Q=entry.Q,
            mass=molecular_weight(entry.atoms),
        )
        for number, entry in UFSG.items()
    }


@cache
def group(name: str) -> Group:
    """The subgroup called `name`, in any letter case.

    >>> group("CH2").R
    0.6744
    """
    for candidate in all_groups().values():
        if candidate.name.casefold() == str(name).strip().casefold():
            return candidate
    if str(name).strip().upper() == "CHO":
        raise InputError("Two UNIFAC groups are written CHO. Say 'CHO(aldehyde)' or 'CHO(ether)'.")
    raise unknown("UNIFAC group", name, (candidate.name for candidate in all_groups().values()))


def checked_groups(counts: Mapping[str, float], owner: str, mass: float | None) -> dict[str, float]:
    """`counts` under the groups' standard names, refused unless they add up to `mass` in g/mol."""
    if not isinstance(counts, Mapping) or not counts:
        raise InputError(f"Give the groups of {owner} as names with counts, such as {{'CH3': 2, 'CH2': 4}}.")
    groups: dict[str, float] = {}
    for name, count in counts.items():
        number = positive_number(count, f"count of {name} in {owner}")
        groups[group(name).name] = groups.get(group(name).name, 0.0) + number
    mass = None if mass is None else positive_number(mass, f"molar mass of {owner}")
    # Half a hydrogen atom: wide enough for a rounded mass, too narrow for a wrong group.
    if mass is not None and abs(mass_of(groups) - mass) > 0.5:
        raise InputError(
            f"The groups of {owner} add up to {mass_of(groups):.2f} g/mol, not to its molar mass of "
            f"{mass:.2f} g/mol. Look for a missing or doubled group."
        )
    return groups


def mass_of(groups: Mapping[str, float]) -> float:
    """The mass of these groups in g/mol."""
    return sum(count * group(name).mass for name, count in groups.items())


def parse_groups(text: str) -> dict[str, float]:
    """Counts from the form that the data files use, `CH3:2 CH2:4`."""
    return {name: float(count) for name, count in (item.split(":") for item in text.split())}


def gcvol(groups: Mapping[str, float], mass: float) -> "np.polynomial.Polynomial":
    """v(T) in cm³/g, from M v = Σ ν (A + 10⁻³ B T + 10⁻⁵ C T²) over GCVOL's own groups.

    >>> round(float(gcvol({"CH3": 2, "CH2": 14}, 226.44)(298.15)), 3)
    1.3
    """
    rows = read_rows("constants/gcvol")
    table = {row["group"]: np.array([row["A"], row["B"], row["C"]], float) for row in rows}
    A, B, C = np.sum([count * table[name] for name, count in groups.items()], axis=0) / mass
    return np.polynomial.Polynomial([A, 1e-3 * B, 1e-5 * C])


class UnifacPairError(InputError):
    """A pair of UNIFAC's main groups whose energies are missing from the table, or refused as absurd."""


def interaction_energy(first: Group, second: Group, energies: str = ORIGINAL) -> float:
    """UNIFAC's a_mn in K from the main group of `first` to that of `second`. Never a silent zero.

    `energies` is "original" or "unifac-2.0".

    >>> interaction_energy(group("CH2"), group("ACH"))
    61.13
    """
    from thermo import unifac

    if energies not in _TABLES:
        raise unknown("table of energies", energies, _TABLES, f"Choose {' or '.join(_TABLES)}.")
    table = getattr(unifac, _TABLES[energies])
    m, n = first.main_number, second.main_number
    if m == n:
        return 0.0
    if n not in table.get(m, {}):
        raise refused_pair(first, second, energies)
    a_mn, a_nm = table[m][n], table[n][m]
    least = min(_dilute_ln_gamma(a_mn, a_nm), _dilute_ln_gamma(a_nm, a_mn))
    if least < -MOST_LN_GAMMA_PER_AREA:
        reason = f"its energies give ln Γ∞ = {least:.0f} per unit area, an attraction that no liquid has"
        raise refused_pair(first, second, energies, reason)
    return a_mn


def refused_pair(first: Group, second: Group, energies: str, reason: str = "") -> UnifacPairError:
    """The error for a pair that this table lacks, or whose energies are absurd for a `reason`."""
    pair = f"{first.main_group} and {second.main_group} (groups {first.name} and {second.name})"
    remedy = _REMEDIES[energies]
    if reason:
        return UnifacPairError(f"UNIFAC's main-group pair {pair} is refused: {reason}. {remedy}")
    return UnifacPairError(f"UNIFAC has no interaction parameter for the main groups {pair}. {remedy}")


def _dilute_ln_gamma(a_mn: float, a_nm: float) -> float:
    """ln Γ∞/Q of a trace of group m in pure n."""
    return 1 + a_nm / T_25C - math.exp(-a_mn / T_25C)
