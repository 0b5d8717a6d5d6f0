"""UNIFAC groups from SMILES, by RDKit and thermo's fragmenter."""

from collections import Counter
from typing import Any

from polylib.components.groups import all_groups
from polylib.errors import InputError

# The fragmenter would cut these bonds: an amide would become a ketone and an amine.
INDIVISIBLE = {
    "amide": "[$(C=O)]N",
    "epoxide": "C1CO1",
    "peroxide": "OO",
    "N–N or N–O bond": "N[N,O]",
    "thioester": "[$(C=O)]S",
}


def molecule_groups(smiles: str) -> dict[str, float]:
    """The UNIFAC groups of a molecule, refused by name where UNIFAC cannot describe it."""
    molecule = _parsed(smiles)
    if _open_ends(molecule):
        raise InputError(f"{smiles!r} has a *, so it is a polymer's repeat unit and not a molecule.")
    return _named(_fragments(molecule, smiles))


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
    short, middle, long = (_fragments(_chain(unit, length), smiles) for length in (2, 3, 4))
    added = middle - short
    if short + added != middle or middle + added != long:
        raise InputError(
            f"The UNIFAC groups of {smiles!r} do not repeat from one unit to the next. "
            "Give its groups yourself."
        )
    return _named(added)


def inchi_key(smiles: str) -> str:
    """The InChIKey of a molecule, by which it can be looked up."""
    molecule = _parsed(smiles)
    from rdkit.rdBase import BlockLogs

    with BlockLogs():
        return _chem().MolToInchiKey(molecule)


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
    from rdkit.rdBase import BlockLogs

    text = smiles.strip() if isinstance(smiles, str) else ""
    # RDKit would stop at a space or a foreign letter, and read the rest as a title.
    with BlockLogs():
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


def _chain(unit: Any, length: int) -> Any:
    """`length` units head to tail, with a methyl at either end."""
    Chem = _chem()
    head, tail = (end.GetIdx() for end in _open_ends(unit))
    # molzip joins the two atoms whose * carry the same number.
    pieces = Chem.MolFromSmiles(f"C[*:1].C[*:{length + 1}]")
    for place in range(1, length + 1):
        link = Chem.Mol(unit)
        link.GetAtomWithIdx(head).SetAtomMapNum(place)
        link.GetAtomWithIdx(tail).SetAtomMapNum(place + 1)
        pieces = Chem.CombineMols(pieces, link)
    return Chem.MolFromSmiles(Chem.MolToSmiles(Chem.molzip(pieces), isomericSmiles=False))


def _fragments(molecule: Any, smiles: str) -> Counter[int]:
    """The count of each subgroup, by its number."""
    from thermo.group_contribution.group_contribution_base import smarts_fragment_priority
    from thermo.unifac import UFSG

    counts, assigned, matched, success, _ = smarts_fragment_priority(list(UFSG.values()), molecule)
    if not success:
        left = sorted({atom.GetSymbol() for atom in molecule.GetAtoms() if atom.GetIdx() not in matched})
        atoms = " and ".join(left) or "H"
        raise InputError(f"UNIFAC cannot describe {smiles!r}: no group fits where it has {atoms}.")
    # The fragmenter checks only the total of the hydrogens, in which two wrong groups can cancel.
    for number, matches in assigned.items():
        for match in matches:
            hydrogens = sum(molecule.GetAtomWithIdx(place).GetTotalNumHs() for place in match)
            if hydrogens != UFSG[number].atoms.get("H", 0):
                near = all_groups()[number].name
                raise InputError(
                    f"UNIFAC cannot describe {smiles!r}: its nearest group, {near}, does not fit."
                )
    fragments = [set(atoms) for matches in assigned.values() for atoms in matches]
    for name, pattern in INDIVISIBLE.items():
        for bond in molecule.GetSubstructMatches(_chem().MolFromSmarts(pattern)):
            if not any(fragment.issuperset(bond) for fragment in fragments):
                raise InputError(f"UNIFAC cannot describe {smiles!r}: it has no group for this {name}.")
    return Counter(counts)


def _named(counts: Counter[int]) -> dict[str, float]:
    return {all_groups()[number].name: float(count) for number, count in sorted(counts.items())}
