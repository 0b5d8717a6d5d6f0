"""Users' measurement files, turned into isotherms."""

import re
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from polylib.components import Component
from polylib.components.caveats import collected_warnings, warn
from polylib.errors import InputError, PolylibWarning
from polylib.measurements.isotherm import Isotherm, Measurements, Skipped
from polylib.tools.reading.branches import split_branches
from polylib.tools.reading.cells import read_cells
from polylib.tools.reading.conditions import Given
from polylib.tools.reading.systems import Systems
from polylib.tools.reading.table import Table


def read_measurements(
    path: str | Path,
    *,
    solvent: str | None = None,
    polymer: str | None = None,
    molar_mass: float | None = None,
    temperature: float | None = None,
    components: Sequence[Component] = (),
    encoding: str | None = None,
    decimal: str | None = None,
    sheet: str | None = None,
    density: float | None = None,
    real_gas: bool = False,
) -> Measurements:
    """Reads a CSV, TSV or xlsx file, as described in docs/file-format.md.

    `solvent`, `polymer`, `molar_mass` (g/mol) and `temperature` (K) serve for rows that do not give their
    own. `components` are the user's own, found by their names. `density` (g/cm³) is the polymer's, which one
    given as SMILES needs. `real_gas` turns pressures into activities with Peng and Robinson's fugacities.
    The ordinary notes are also issued as one warning, and each note of a likely mistake as its own.
    """
    given = Given(solvent, polymer, molar_mass, temperature, list(components), density, real_gas)
    name, content = Path(path).name, read_cells(Path(path), encoding, sheet)
    with np.errstate(all="ignore"), collected_warnings() as said:  # whatever overflows is refused by name
        try:
            found = _read_table(Table(name, content, decimal), given)
        except InputError as error:
            raise InputError(" ".join([str(error), *content.hints])) from None
    content.notes.issue(name)
    _warn_again(said)
    return Measurements(
        [each for each in found if isinstance(each, Isotherm)],
        [each for each in found if isinstance(each, Skipped)],
        content.notes.texts(doubts=False) + content.notes.texts(doubts=True),
    )


def _read_table(table: Table, given: Given) -> list[Isotherm | Skipped]:
    found: list[Isotherm | Skipped] = []
    parts = split_branches(table)
    for branch, part in parts.items():
        try:
            found += Systems(part, branch, given).results()
        except InputError as error:
            if not (found and table.is_plain and not part.is_plain):
                raise
            table.notes.add(f"desorption was not read: {str(error).rstrip('.')}", doubt=True)
    next(iter(parts.values())).note_unused()
    return found


def _warn_again(said: list[PolylibWarning]) -> None:
    """Of the ideal vapour's errors, of which a chromatograph's file has one for each probe, the largest."""
    errors = {each: int(found[1]) for each in said if (found := re.search(r"up to (\d+) % too", str(each)))}
    for each in said:
        if each not in errors or each is max(errors, key=errors.__getitem__):
            warn(str(each), type(each))
