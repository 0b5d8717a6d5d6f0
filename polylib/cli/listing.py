"""`polylib list`."""

from enum import StrEnum
from typing import Annotated

import typer

from polylib.cli.output import print_table
from polylib.components import Polymer, polymer_names
from polylib.models import MODELS, PREDICTIVE_MODELS


class Kind(StrEnum):
    models = "models"
    polymers = "polymers"


def list_names(kind: Annotated[Kind | None, typer.Argument(help="Default: both.")] = None) -> None:
    """The models with their parameters, and the built-in polymers."""
    if kind is not Kind.polymers:
        rows = []
        for name, model in MODELS.items():
            parameters = [
                f"{key}{'' if each.default is None else f'={each.default:g}'}: {each.description}"
                for key, each in model.parameters.items()
            ]
            first, *others = [*parameters, *(f"{key}: {text}" for key, text in model.options.items())] or [""]
            rows.append((name, "yes" if name in PREDICTIVE_MODELS else "no", first))
            rows += [("", "", other) for other in others]
        print_table(["model", "predictive", "--parameter"], rows, left=range(3))
    if kind is None:
        print()
    if kind is not Kind.models:
        polymers = [
            (short, name, Polymer(short).sources["volume"]) for short, name in polymer_names().items()
        ]
        print_table(["polymer", "name", "volume"], polymers, left=range(3))
