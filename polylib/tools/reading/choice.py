"""Which column serves for each role, where a header offers several."""

from polylib.errors import InputError
from polylib.tools.reading.headers import COMPOSITION, COMPOSITIONS, ROLES, VALUE, VALUES
from polylib.tools.reading.layout import Column

_VARIANTS = ("Mn", "solvent", "", "inf", "polymer", "Mv", "Mw")  # in order of preference


def by_preference(columns: list[Column], role: str) -> list[Column]:
    """Those that could serve for `role`, the best first."""
    no_composition = not any(each.meaning.role == COMPOSITION and each.meaning.is_plain for each in columns)

    def preference(column: Column) -> tuple:
        meaning = column.meaning
        ownerless = role == COMPOSITION and not meaning.variant
        unusable = ownerless or (role in (COMPOSITION, VALUE) and not meaning.has_unit)
        needs_composition = role == VALUE and no_composition and meaning.variant != "inf"
        order = (*COMPOSITIONS, *VALUES, meaning.quantity).index(meaning.quantity)
        variant = _VARIANTS.index(meaning.variant)
        return (
            unusable,
            needs_composition,
            meaning.desorption,
            meaning.rank,
            order,
            variant,
            not meaning.has_unit,
        )

    return sorted((c for c in columns if c.meaning.role == role and c.meaning.unit_is_known), key=preference)


def pick(columns: list[Column], where: str) -> dict[str, Column]:
    """The column for each role; of sorption, if the header has both branches. `where` starts an error."""
    picked = {role: found[0] for role in ROLES if (found := by_preference(columns, role))}
    dilute = VALUE in picked and picked[VALUE].meaning.variant == "inf"
    if dilute and COMPOSITION in picked and not picked[COMPOSITION].meaning.is_plain:
        del picked[COMPOSITION]  # such as the mass that a chromatograph's column lost
    for role, first in picked.items():
        twins = _twins(columns, first)[1:]
        one_for_each_branch = role == VALUE and len(twins) == 1 and _desorbed(columns)
        # An option may stand in for an instrument's column of conditions, so the first of those will do.
        matters = first.meaning.is_plain or role in (COMPOSITION, VALUE)
        if twins and matters and not one_for_each_branch:
            raise InputError(
                f"{where}: columns {first.place + 1} and {twins[0].place + 1} both hold the {role}. "
                "Rename or remove one."
            )
    if (column := picked.get(COMPOSITION)) and not column.meaning.variant:
        raise InputError(
            f"{where}, column {column.place + 1}: {column.header!r} does not say whose fraction it is. "
            "Add 'solvent' or 'polymer', or head it w1 or w2. A gain on the dry mass, which is 0 for the dry "
            "sample, is headed uptake (%)."
        )
    desorbed = _desorbed(columns)
    if desorbed and VALUE in picked and COMPOSITION in picked and desorbed.place < picked[COMPOSITION].place:
        picked[VALUE] = _twins(columns, picked[VALUE])[-1]  # they stand in the order of the branches
    return picked


def pick_desorption(columns: list[Column], sorption: dict[str, Column]) -> dict[str, Column] | None:
    """The columns of desorption, where they stand beside those of `sorption`."""
    composition = _desorbed(columns)
    if composition is None or composition is sorption.get(COMPOSITION):
        return None
    if not sorption.keys() >= {COMPOSITION, VALUE}:
        return None
    named = [each for each in by_preference(columns, VALUE) if each.meaning.desorption]
    twins = [each for each in _twins(columns, sorption[VALUE]) if each is not sorption[VALUE]]
    return sorption | {COMPOSITION: composition, VALUE: [*named, *twins, sorption[VALUE]][0]}


def _twins(columns: list[Column], column: Column) -> list[Column]:
    """It and those that mean the same, from left to right."""
    return [each for each in columns if each.meaning == column.meaning]


def _desorbed(columns: list[Column]) -> Column | None:
    return next((each for each in by_preference(columns, COMPOSITION) if each.meaning.desorption), None)
