"""UNIFAC groups from SMILES, for molecules and for repeat units. It needs RDKit."""

from collections import Counter
from collections.abc import Iterable
from itertools import pairwise, takewhile
from typing import Any

from polylib.components import fragments
from polylib.components.groups import all_groups
from polylib.datafiles import read_rows
from polylib.errors import InputError

CHAIN_LENGTHS = (2, 3, 4)  # units
RING = (1, 2, 3, 1)  # the joints of three units whose SMILES does not depend on where the chain was cut


def molecule_groups(smiles: str) -> dict[str, float]:
    """The UNIFAC groups of a molecule, refused by name where UNIFAC cannot describe it."""
    molecule = _parsed(smiles)
    if _open_ends(molecule):
        raise InputError(f"{smiles!r} has a *, so it is a polymer's repeat unit and not a molecule.")
    return _named(_divided([molecule], smiles)[0])


def repeat_unit_groups(smiles: str) -> dict[str, float]:
    """The UNIFAC groups of a repeat unit whose two ends are marked `*`.

    A group may straddle two units, so the unit's groups are what one more unit adds to a chain. That must
    come out the same twice running.
    """
    unit = _parsed(smiles)
    ends = _open_ends(unit)
    if len(ends) != 2 or any(end.GetTotalValence() != 1 for end in ends) or unit.GetNumAtoms() == 2:
        raise InputError(
            f"The repeat unit {smiles!r} needs exactly two *, each on a single bond to the next unit, as in "
            "*CC(*)c1ccccc1."
        )
    short, middle, long = (Counter(_named(each)) for each in _divided(_chains(unit), smiles))
    added = middle - short
    if short + added != middle or middle + added != long:
        raise InputError(f"The UNIFAC groups of {smiles!r} do not repeat along a chain. Give them yourself.")
    return dict(added)


def stand_in_caveat(smiles: str) -> str:
    """Says which functions of a molecule or repeat unit UNIFAC lacks, though groups cover their atoms."""
    parsed = _parsed(smiles)
    molecules = _chains(parsed) if _open_ends(parsed) else [parsed]
    *shorter, lacking = map(fragments.lacking_functions, molecules, _divided(molecules, smiles))
    if shorter:  # what the methyl ends add is not the polymer's
        lacking -= shorter[-1]
    return f"UNIFAC has no {' or '.join(lacking)} group, so other groups stand in for it" if lacking else ""


def inchi_key(smiles: str) -> str:
    """The InChIKey of a molecule, by which it can be looked up."""
    with _chem().rdBase.BlockLogs():
        return _chem().MolToInchiKey(_parsed(smiles))


def _chem() -> Any:
    try:
        from rdkit import Chem
    except ImportError:
        raise InputError(
            "Reading SMILES needs RDKit, which is not installed. Run `pip install rdkit`, or give the UNIFAC "
            "groups yourself."
        ) from None
    return Chem


def _parsed(smiles: str) -> Any:
    Chem = _chem()
    text = smiles.strip() if isinstance(smiles, str) else ""
    # RDKit would stop at a space or a foreign letter, and read the rest as a title.
    with Chem.rdBase.BlockLogs():
        molecule = Chem.MolFromSmiles(text) if text.isascii() and len(text.split()) == 1 else None
    if molecule is None:
        raise InputError(f"{smiles!r} is not valid SMILES.")
    if len(Chem.GetMolFrags(molecule)) > 1:
        raise InputError(f"{smiles!r} is a salt or a mixture, and not one molecule.")
    if Chem.GetFormalCharge(molecule) or any(atom.GetNumRadicalElectrons() for atom in molecule.GetAtoms()):
        raise InputError(f"UNIFAC cannot describe {smiles!r}, which is an ion or a radical.")
    if any(atom.GetIsotope() and atom.GetAtomicNum() for atom in molecule.GetAtoms()):
        raise InputError(f"UNIFAC's groups have no isotopes, and {smiles!r} names one.")
    return molecule


def _open_ends(molecule: Any) -> list[Any]:
    return [atom for atom in molecule.GetAtoms() if atom.GetAtomicNum() == 0]


def _chains(unit: Any) -> list[Any]:
    """Units head to tail with a methyl at either end, one chain for each of `CHAIN_LENGTHS`."""
    parse = _chem().MolFromSmiles
    return [parse(_joined(unit, range(1, n + 2), f"C[*:1].C[*:{n + 1}]")) for n in CHAIN_LENGTHS]


def _joined(unit: Any, joints: Iterable[int], caps: str = "") -> str:
    """The SMILES of one unit between each two `joints`, with the `caps` on its ends."""
    Chem = _chem()
    pieces = Chem.MolFromSmiles(caps)
    # molzip joins the two atoms whose * carry the same number.
    for numbers in pairwise(joints):
        link = Chem.Mol(unit)
        for end, number in zip(_open_ends(link), numbers, strict=True):
            end.SetAtomMapNum(number)
        pieces = Chem.CombineMols(pieces, link)
    return Chem.MolToSmiles(Chem.molzip(pieces), isomericSmiles=False)


def _divided(molecules: list[Any], smiles: str) -> list[list[fragments.Fragment]]:
    """All by one method, so that chains of different lengths can be compared."""
    divisions = list(takewhile(bool, map(fragments.by_priority, molecules)))
    if len(divisions) == len(molecules):
        return divisions
    try:
        return [fragments.by_search(each) for each in molecules]
    except InputError as error:
        raise InputError(f"UNIFAC cannot describe {smiles!r}: {error}. {_remedy(smiles)}") from None


def _remedy(smiles: str) -> str:
    if _open_ends(unit := _parsed(smiles)):
        for row in read_rows("constants/polymers"):
            if _joined(unit, RING) == _joined(_parsed(row["smiles"]), RING):
                return f"This is {row['name']}, built in with stand-in groups: say {row['polymer']!r}."
    return "Give its groups yourself, or use flory-huggins-volume with a chi."


def _named(division: list[fragments.Fragment]) -> dict[str, float]:
    counts = Counter(each.subgroup.group_id for each in division)
    return {all_groups()[number].name: float(count) for number, count in sorted(counts.items())}
