"""What a column holds, and in which unit, from its header. data/reading/headers.csv has the names."""

import re
from dataclasses import dataclass, field, replace
from enum import IntEnum
from functools import cache, lru_cache

from polylib.components import units
from polylib.datafiles import read_rows

COMPOSITION, VALUE = "composition", "measured value"
NAMED = ("solvent", "polymer")  # the other roles hold numbers
ROLES = (*NAMED, "molar mass", "temperature", COMPOSITION, VALUE)
"""What a point is made of. A column of any other role only bears on one of these."""

# Each in order of preference, where a file has several.
UPTAKES = ("uptake", "molar uptake", "uptake by volume")
COMPOSITIONS = ("weight", *UPTAKES, "volume", "segment", "mole")
VALUES = ("activity", "omega", "chi", "segment chi", "pressure", "retention volume")

_EXAMPLES = {
    COMPOSITION: "w1, w2, phi1, x1 or wt% solvent for a share of the whole, uptake (g/g) or uptake (%) for "
    "solvent per dry polymer",
    VALUE: "activity, p/p0, P (kPa), omega, omega_inf, chi, chi_inf or Vg (cm3/g)",
    "temperature": "T_K or T (°C)",
    "molar mass": "Mn (g/mol) or Mn (kg/mol)",
}

BRANCHES = {
    **dict.fromkeys(("sorption", "sorp", "adsorption", "adsorp", "ads", "absorption"), "sorption"),
    **dict.fromkeys(("desorption", "desorp", "des"), "desorption"),
}
_SET_POINTS = {"target", "set", "setpoint", "nominal", "programmed"}
_READINGS = {"actual", "sample", "absolute", "final"}
_FILLERS = {"of", "in", "the", "exp", "expt", "experimental", "obs", "observed", "measured", "equilibrium"}
# A star on χ or φ means that sizes are hard-core volumes.
_STARRED = re.compile(r"(χ|chi|φ|ϕ|phi)([\W_\d₁₂]|inf)*[*∗]", re.IGNORECASE)
_EMPHASIS = re.compile(r"(?<![\w*])(\*{1,3})(\w.*?)\1(?!\*)")  # Markdown's stars, as in **phi2**
_HARD_CORE = {"chi": "segment chi", "volume": "segment"}
# Any other unit of these quantities ranks its column as an instrument's.
_PLAIN_UNITS = {
    "weight": r"(?!ppm).*",
    "molar mass": r"(?!mda).*",
    "pressure": r"|[hkm]?pa|mbar|bara?|atm|mmhg|torr",
    "uptake": r"|(m?gg1?|k?gkg|gperg|m?gsolventg|g100g|phr|%)(dry)?(polymer)?",
}


class Rank(IntEnum):
    """Of several columns for one role the lowest rank is read.

    Add new spellings as INSTRUMENT. They then never displace the column that a file is already read from.
    """

    PLAIN = 0
    DOUBTFUL = 1  # a plain name that has other uses
    INSTRUMENT = 2
    SET_POINT = 3  # what the instrument was told to reach


@dataclass(frozen=True)
class Meaning:
    """A column's quantity (as data/reading/units.csv names it), its variant, and its unit as written."""

    quantity: str
    variant: str = ""  # whose fraction; "inf" for infinite dilution; which average of the molar mass
    unit: str = ""
    rank: Rank = Rank.PLAIN
    desorption: bool = False
    implies: str = field(default="", compare=False)  # any of "water", "probe" and "p/p0"

    @property
    def role(self) -> str:
        if self.quantity in COMPOSITIONS:
            return COMPOSITION
        return VALUE if self.quantity in VALUES else self.quantity

    @property
    def is_plain(self) -> bool:
        return self.rank < Rank.INSTRUMENT

    @property
    def unit_is_known(self) -> bool:
        return not self.unit or self.has_unit

    @property
    def has_unit(self) -> bool:
        """Whether its numbers can be converted: the unit is stated, or none is needed."""
        return self.unit in units.units_of(self.quantity)

    @property
    def unit_remedy(self) -> str:
        """How to head such a column, with no full stop."""
        if self.quantity not in (*UPTAKES, "pressure", "retention volume"):
            return f"Head the column {examples(self.role)}"
        kinds = set(UPTAKES if self.quantity in UPTAKES else [self.quantity])
        known = (row["unit"] for row in read_rows("reading/units") if kinds & {*row["quantities"].split(";")})
        return f"Put one of {', '.join(dict.fromkeys(known))} in the header"


def examples(role: str) -> str:
    """Headers for a column of this role."""
    return _EXAMPLES.get(role, role)


@cache
def _names() -> dict[str, Meaning]:
    return {
        name: Meaning(
            row["quantity"], row["variant"], row["unit"], Rank[row["rank"].upper()], False, row["implies"]
        )
        for row in read_rows("reading/headers")
        for name in units.spellings(row["spellings"])
    }


def words(text: str) -> list[str]:
    """The header's words that say something, in plain lower case."""
    saturated = re.sub(r"([pP]_?[1₁]?)\^?\*", r"\1 sat ", text)  # p* is the saturation pressure
    return [word for word in units.words(saturated) if word not in _FILLERS]


@lru_cache(maxsize=4096)
def meaning_of(header: str) -> Meaning | None:
    """The longest name that starts the header, with the rest as its unit; None if there is no such name.

    >>> found = meaning_of("Mₙ / (kg·mol⁻¹)")
    >>> found.quantity, found.variant, found.unit
    ('molar mass', 'Mn', 'kgmol1')
    """
    header = header[:200]
    parts = words(header)
    if parts[:1] == ["m"] and parts[1:] in (["g"], ["mg"], ["kg"]):  # a sample's mass
        return None
    meaning = _named(parts)
    if not (meaning and meaning.unit_is_known):
        meaning = _qualified(header) or meaning
    if meaning and meaning.quantity in _HARD_CORE and _STARRED.search(_EMPHASIS.sub(r"\2", header)):
        return replace(meaning, quantity=_HARD_CORE[meaning.quantity])
    return meaning


def _named(parts: list[str]) -> Meaning | None:
    for count in range(len(parts), 0, -1):
        if not (named := _names().get("".join(parts[:count]))):
            continue
        unit, again = "".join(parts[count:]), _named(parts[count:])
        # A header may say it twice, in words and as a symbol: "Weight fraction, w1".
        if again and _same_quantity(named, again):
            rank = named.rank if again.is_plain else again.rank
            named, unit = replace(named, variant=named.variant or again.variant, rank=rank), again.unit
        if named.unit and unit in ("", named.unit, "ww" * (named.quantity == "weight")):
            return named
        return _in_unit(named, named.unit + unit)
    return None


def _same_quantity(one: Meaning, other: Meaning) -> bool:
    alike = one.quantity == other.quantity or {one.quantity, other.quantity} <= set(UPTAKES)
    return alike and len({one.variant, other.variant} - {""}) < 2


def _in_unit(named: Meaning, unit: str) -> Meaning:
    """The unit tells the kinds of uptake apart."""
    if re.fullmatch(_PLAIN_UNITS.get(named.quantity, ".*"), unit):
        return replace(named, unit=unit)
    kinds = UPTAKES if named.quantity == "uptake" else ()
    quantity = next((kind for kind in kinds if unit in units.units_of(kind)), named.quantity)
    return replace(named, quantity=quantity, unit=unit, rank=Rank.INSTRUMENT)


def _qualified(header: str) -> Meaning | None:
    """The meaning of an instrument's header, such as `Target % P/Po` or `Desorp Mass Change (%)`."""
    parts = words(re.sub(r"(±|\+/-)[^(\[]*", " ", header))
    branches = {BRANCHES[word] for word in parts if word in BRANCHES}
    rest = [word for word in parts if word not in {*BRANCHES, *_SET_POINTS, *_READINGS}]
    if rest == ["a"] or len(branches) > 1:  # "Sample A"; "Desorption − sorption"
        return None
    percent_last = sorted(rest, key=lambda word: word == "%")
    for attempt in (rest, percent_last, ["uptake", *rest] if branches else []):
        meaning = _named(attempt)
        if meaning and meaning.unit_is_known and meaning.role in (COMPOSITION, VALUE, "temperature"):
            rank = Rank.SET_POINT if _SET_POINTS.intersection(parts) else Rank.INSTRUMENT
            return replace(meaning, rank=rank, desorption="desorption" in branches)
    return None
