"""What a column holds, and in which unit, from its header in any usual spelling."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from enum import IntEnum
from functools import cache, lru_cache
from itertools import product

from polylib.components import units

COMPOSITION, VALUE = "composition", "measured value"
NAMED = ("solvent", "polymer")  # the other roles hold numbers
ROLES = (*NAMED, "molar mass", "temperature", COMPOSITION, VALUE)
"""What a point is made of. A column of any other role only bears on one of these."""

# Each in order of preference, where a file has several.
UPTAKES = ("uptake", "molar uptake", "uptake by volume")
COMPOSITIONS = ("weight", *UPTAKES, "volume", "segment", "mole")
VALUES = ("activity", "omega", "chi", "segment chi", "pressure", "retention volume")

UNITS = {
    **units.UNITS,
    **dict.fromkeys((*NAMED, "second solvent", "branch"), units.UNITS["number"]),
    **dict.fromkeys(("omega", "chi", "segment chi"), units.UNITS["number"]),
    "segment": units.UNITS["volume"],
    **{f"third {basis}": units.UNITS[basis] for basis in ("weight", "volume", "mole")},
    "saturation pressure": units.UNITS["pressure"],
    "solvent's molar mass": units.UNITS["molar mass"],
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
_EMPHASIS = re.compile(
    r"(?<![\w*])(\*{1,3})(\w.*?)\1(?!\*)"
)  # Markdown's stars, as in **phi2**, are not that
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
    """A column's quantity (a key of UNITS), its variant, and its unit as written."""

    quantity: str
    variant: str = ""  # whose fraction; "inf" for infinite dilution; which average of the molar mass
    unit: str = ""
    rank: Rank = Rank.PLAIN
    desorption: bool = False
    implies: str = field(default="", compare=False)  # that the solvent is "water", or a "probe"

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
        return self.unit in UNITS[self.quantity]


def _spellings(*parts: str) -> list[str]:
    """Every choice of one word from each part, joined. A dash stands for no word."""
    return ["".join(choice).replace("-", "") for choice in product(*(part.split() for part in parts))]


_SATURATED = "p0 psat ps pdeg p10 p1sat p1s p1deg"
_MASSES = "molarmass molecularweight molecularmass molwt"
_Names = Iterator[tuple[Meaning, list[str]]]


def _plain_names() -> _Names:
    yield Meaning("solvent"), _spellings("solvent penetrant", "- name 1")
    yield Meaning("solvent", implies="probe"), _spellings("probe", "- name 1")
    yield Meaning("solvent", rank=Rank.DOUBTFUL, implies="probe"), ["solute"]
    yield Meaning("polymer"), _spellings("polymer", "- name 2")
    for average, names in (("Mn", "mn"), ("", f"m {_MASSES}"), ("Mw", "mw"), ("Mv", "mv")):
        yield Meaning("molar mass", average), _spellings("- polymer", names, "- 2 polymer")
    yield Meaning("temperature"), _spellings("- sample column oven cell", "t temp temperature")
    yield Meaning("temperature", unit="k"), ["tk", "tempk"]
    yield Meaning("temperature", unit="c"), ["tempc"]
    yield Meaning("uptake", "solvent"), _spellings("- solvent mass", "uptake sorption solubility")
    yield Meaning("uptake", "solvent", "gg"), ["w1w2", "gsolventgpolymer"]
    yield Meaning("activity"), _spellings("- solvent", "a activity", "- 1 s solvent")
    yield Meaning("activity", implies="water"), [*_spellings("water", "a activity", "- 1 s solvent"), "aw"]
    yield Meaning("activity"), [*_spellings("p p1", _SATURATED), "relativepressure"]
    yield Meaning("activity", rank=Rank.DOUBTFUL), ["a"]
    yield Meaning("activity", rank=Rank.DOUBTFUL, implies="water"), ["rh", "relativehumidity"]
    omega = [*_spellings("omega", "- 1 s solvent"), "a1w1", "weightfractionactivitycoefficient"]
    yield Meaning("omega"), omega
    yield Meaning("omega", "inf"), _spellings(" ".join(omega), "inf inf1")
    yield Meaning("chi"), _spellings("- floryhuggins", "chi", "- 1 12", "- parameter")
    yield Meaning("chi"), [*_spellings("- floryhuggins", "interactionparameter"), "floryhugginsparameter"]
    yield Meaning("chi", "inf"), _spellings("chi", "- 1 12", "inf", "- 1 12")
    yield Meaning("pressure"), _spellings("- solvent", "p pressure partialpressure", "- 1 solvent")
    yield Meaning("pressure", rank=Rank.DOUBTFUL), _spellings("vapor vapour", "pressure")
    for quantity, symbol, names in (
        ("weight", "w", "weight wt mass w"),
        ("volume", "phi", "volume vol"),
        ("mole", "x", "mole mol molar"),
    ):
        for whose, marks in (("solvent", "1 s solvent"), ("polymer", "2 p polymer"), ("", "-")):
            fraction, percent = Meaning(quantity, whose), Meaning(quantity, whose, "%")
            yield fraction, _spellings(symbol, marks) + _spellings(names, "fraction frac", marks)
            yield fraction, _spellings(whose or "-", names, "fraction frac")
            yield percent, _spellings(names, "%", marks) + _spellings("100", symbol, marks)
            yield percent, _spellings(whose or "-", "- content concentration conc", names, "%")


def _instruments_names() -> _Names:
    yield Meaning("solvent"), ["adsorbate", "sorbate", "adsorptive"]
    yield Meaning("solvent", implies="probe"), _spellings("probe", "molecule solvent")
    yield Meaning("polymer"), ["stationaryphase"]

    uptake = Meaning("uptake", "solvent")
    yield uptake, _spellings("mass weight wt", "change gain increase uptake")
    yield uptake, [*_spellings("change gain increase", "mass weight"), "dm", "δm", "δmm0", "dmm0"]
    yield uptake, _spellings("amount quantity volume", "adsorbed sorbed absorbed")
    yield uptake, _spellings("vapor vapour", "uptake sorption")
    water = replace(uptake, implies="water")
    yield water, _spellings("water moisture h2o", "uptake sorption absorption regain gain")
    yield replace(water, unit="%"), _spellings("water moisture", "content", "%", "db drybasis dry")
    yield replace(water, unit="g100g"), _spellings("water moisture", "content", "g100g", "db drybasis dry")
    # These names could mean anything, so they count only with a unit that cannot.
    for quantity in UPTAKES:
        for unit in UNITS[quantity]:
            if re.match(r"mmolg|molkg|m?gg|.*stp|scc", unit):
                names = "q loading" if quantity == "uptake" else "q loading c concentration n v va"
                yield Meaning(quantity, "solvent", unit), _spellings(names, unit)
    residual = _spellings("- residual", "solvent", "- content concentration", "ppm")
    yield Meaning("weight", "solvent", "ppm"), residual
    for whose, marks in (("solvent", "1 solvent"), ("polymer", "2 polymer")):
        yield Meaning("segment", whose), _spellings("segmentfraction", marks)

    yield Meaning("activity"), ["ppo", "p1po", "pep0"]
    yield Meaning("activity", unit="%"), ["partialpressure%"]
    yield Meaning("activity", implies="water"), ["humidity", "relhumidity"]
    yield Meaning("pressure"), ["pe", "peq"]
    yield Meaning("segment chi"), _spellings("chi", "- 1 12", "star", "- 1 12")
    yield Meaning("segment chi", "inf"), _spellings("chi", "- 1 12", "starinf infstar", "- 1 12")
    retention = _spellings("vg", "- 0 o deg") + _spellings("- specific", "retentionvolume")
    yield Meaning("retention volume", "inf"), retention

    saturation = _spellings("saturation saturated sat", "- vapor vapour", "pressure")
    yield Meaning("saturation pressure"), [*_SATURATED.split(), "po", *saturation]
    yield Meaning("solvent's molar mass"), _spellings("probe solvent solute", f"m mw {_MASSES}")
    yield Meaning("solvent's molar mass"), _spellings(f"m mw {_MASSES}", "1 probe solvent solute")
    yield Meaning("second solvent"), ["solvent2", "solventb", "secondsolvent", "cosolvent", "penetrant2"]
    for basis, symbol in (("weight", "w3"), ("volume", "phi3"), ("mole", "x3")):
        yield Meaning(f"third {basis}"), [symbol]
    yield Meaning("branch"), ["branch", "direction", "step", "stage", "phase", "mode", "type", "cycle"]


@cache
def _names() -> dict[str, Meaning]:
    added = ((replace(meaning, rank=Rank.INSTRUMENT), names) for meaning, names in _instruments_names())
    return {name: meaning for meaning, names in (*added, *_plain_names()) for name in names}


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
    quantity = next((kind for kind in kinds if unit in UNITS[kind]), named.quantity)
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
