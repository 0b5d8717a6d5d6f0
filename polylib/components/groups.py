"""Original UNIFAC's groups by name, from the tables in `thermo`."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache

from polylib.components.quantities import positive_number
from polylib.datafiles import read_rows
from polylib.errors import InputError, unknown

# thermo calls both of these "CHO".
_DISAMBIGUATED = {20: "CHO(aldehyde)", 26: "CHO(ether)"}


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


def interaction_energy(first: Group, second: Group) -> float:
    """UNIFAC's a_mn in K from the main group of `first` to that of `second`. Never a silent zero.

    >>> interaction_energy(group("CH2"), group("ACH"))
    61.13
    """
    from thermo.unifac import UFIP

    if first.main_number == second.main_number:
        return 0.0
    pair = f"{first.main_group} and {second.main_group} (groups {first.name} and {second.name})"
    remedy = "Use a model that needs no UNIFAC energies, such as elbro-fv, or fit one to data."
    for row in read_rows("constants/unreliable_unifac_pairs"):
        if {row["first"], row["second"]} == {first.main_group, second.main_group}:
            raise InputError(f"UNIFAC's main-group pair {pair} is refused: {row['reason']}. {remedy}")
    if second.main_number not in UFIP.get(first.main_number, {}):
        raise InputError(f"UNIFAC has no interaction parameter for the main groups {pair}. {remedy}")
    return UFIP[first.main_number][second.main_number]
