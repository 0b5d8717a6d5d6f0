"""Options that `predict` and `evaluate` share."""

from pathlib import Path
from typing import Annotated, Any

import typer

from polylib.errors import InputError
from polylib.models import MODELS

Models = Annotated[
    list[str] | None,
    typer.Option(
        "--model",
        "-m",
        metavar="NAME",
        help="A model from `polylib list models`. Repeat it or use commas. Default: the predictive ones.",
    ),
]
Parameters = Annotated[
    list[str] | None,
    typer.Option(
        "--parameter",
        "-p",
        metavar="NAME=VALUE",
        help="A model's parameter, such as chi=0.4 or sigma22=62.4. Repeat it for several.",
    ),
]
MolarMass = Annotated[
    float | None, typer.Option(help="The polymer's number-average molar mass, g/mol. Default: infinite.")
]
Components = Annotated[
    Path | None, typer.Option(metavar="FILE", help="A TOML file of your own solvents and polymers.")
]
Csv = Annotated[bool, typer.Option("--csv", help="Print CSV instead of a table.")]
Plot = Annotated[
    Path | None, typer.Option(metavar="FILE", help="Draw the isotherms to a .png, .svg or .pdf.")
]


def model_names(given: list[str] | None) -> list[str]:
    """The names in repeated and comma-separated options."""
    return [name for text in given or () for name in text.split(",")]


def numbers(text: str, option: str) -> list[float]:
    """The numbers in `0,0.1,0.5`."""
    try:
        return [float(part) for part in text.split(",")]
    except ValueError:
        raise InputError(
            f"{option} takes numbers separated by commas, such as 0.1,0.5, not {text!r}."
        ) from None


def parameter_values(given: list[str] | None) -> dict[str, Any]:
    """Each NAME=VALUE as a number, a truth value or a word."""
    values: dict[str, Any] = {}
    for text in given or ():
        name, equals, value = (part.strip() for part in text.partition("="))
        name = name.replace("-", "_")
        name = name if any(name in kind.parameters for kind in MODELS.values()) else name.casefold()
        if not (name and equals and value) or name in values:
            raise InputError(f"Give each parameter once, as NAME=VALUE (chi=0.4, say), not as {text!r}.")
        try:
            values[name] = float(value)
        except ValueError:
            values[name] = {"true": True, "false": False}.get(value.casefold(), value)
    return values
