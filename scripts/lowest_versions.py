"""Prints the lowest version that pyproject.toml allows of each requirement, as a requirements file.

Run: python scripts/lowest_versions.py. CI installs these, so that the bounds are tried and not guessed.
"""

import tomllib
from pathlib import Path

from packaging.requirements import Requirement

EXTRAS = ("handouts", "smiles", "test")

project = tomllib.loads((Path(__file__).parent.parent / "pyproject.toml").read_text(encoding="utf-8"))[
    "project"
]
extras = [each for name in EXTRAS for each in project["optional-dependencies"][name]]
for requirement in map(Requirement, [*project["dependencies"], *extras]):
    (lowest,) = (bound.version for bound in requirement.specifier if bound.operator == ">=")
    print(f"{requirement.name}=={lowest}")
