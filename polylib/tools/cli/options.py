"""Options that `predict` and `evaluate` share."""

from collections import Counter
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Annotated, Any

import typer
from typer.core import TyperCommand

from polylib.components.caveats import warn
from polylib.errors import InputError
from polylib.models import MODELS
from polylib.tools.cli import parsing


class Command(TyperCommand):
    """A command that says so when an option of one value is repeated, since all but the last are dropped."""

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        values, _, order = self.make_parser(ctx).parse_args(args=list(args))
        for option, count in Counter(order).items():
            if count > 1 and not option.multiple and not getattr(option, "is_flag", False):
                flag, last = option.opts[0], values[str(option.name)]
                warn(f"{flag} takes one value and was given {count}. Only the last, {last}, is used.")
        return super().parse_args(ctx, args)


def _with_unit(*names: str, read: Callable[[str], float], metavar: str, help: str) -> Any:
    def parser(text: str) -> float:
        try:
            return read(text)
        except InputError as error:  # typer would replace the message of any other error
            raise typer.BadParameter(str(error)) from None

    return typer.Option(*names, parser=parser, metavar=metavar, help=help)


def _of_polymer(kind: str, help: str) -> Any:
    read = partial(parsing.quantity, kind=kind)
    return _with_unit(read=read, metavar="VALUE", help=f"The polymer's {kind}. {help}")


def temperature_option(help: str) -> Any:
    """`--temperature` or `-T`, which arrives in K. `help` is put before the sentence on units."""
    help = f"{help} Kelvin, or with a unit: 25C, '77 °F'.".strip()
    return _with_unit("--temperature", "-T", read=parsing.temperature, metavar="T", help=help)


def several(help: str, *names: str, metavar: str = "VALUES") -> Any:
    """An option that takes several values."""
    return typer.Option(*names, metavar=metavar, help=f"{help} Repeat it or use commas.")


Models = Annotated[
    list[str] | None,
    several("From `polylib list models`; by default all that need no -p.", "--model", "-m", metavar="NAME"),
]
Parameters = Annotated[
    list[str] | None,
    typer.Option("--parameter", "-p", metavar="NAME=VALUE", help="Of a model, as chi=0.4. Repeatable."),
]
MolarMass = Annotated[
    float | None, _of_polymer("molar mass", "Number average, in g/mol, or as 100kDa. Default: infinite.")
]
Density = Annotated[float | None, _of_polymer("density", "In g/cm³, or with a unit. A SMILES needs it.")]
Components = Annotated[
    Path | None, typer.Option(metavar="FILE", help="A TOML file of your own solvents and polymers.")
]
RealGas = Annotated[
    bool, typer.Option("--real-gas", help="Turn pressures into activities by Peng–Robinson, not as p/p°.")
]
Csv = Annotated[bool, typer.Option("--csv", help="Print CSV instead of a table.")]
Plot = Annotated[
    Path | None, typer.Option(metavar="FILE", help="Draw the isotherms to a .png, .svg or .pdf.")
]


def model_names(given: list[str] | None) -> list[str]:
    """The names in repeated and comma-separated options."""
    return [name for text in given or () for name in text.split(",")]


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
