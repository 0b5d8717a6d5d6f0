"""`polylib predict`."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Annotated, Any

import numpy as np
import typer

from polylib.components import Component, Solvent, activity_from_pressure, collected_warnings
from polylib.components.quantities import Array
from polylib.errors import InputError
from polylib.models import TRAINED_MODELS, Calibrated, Model, Recommended, measured_pair
from polylib.models.choice import choose_models
from polylib.tools.cli import options, parsing
from polylib.tools.cli.blends import EXAMPLES, read_blend
from polylib.tools.cli.questions import Answer, Question, answer
from polylib.tools.cli.remarks import present
from polylib.tools.reading.definitions import polymer_named, read_components, solvent_named


def _values(help: str) -> Any:
    return typer.Option(metavar="VALUES", help=f"{help} Repeat it or use commas.")


@contextmanager
def _without_garbage_collection() -> Iterator[None]:
    """The tables that thermo loads hold no garbage, and searching them for it takes much of a run."""
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()  # spares the last search, at exit
        gc.enable()


@_without_garbage_collection()
def predict(
    solvent: Annotated[
        str, typer.Argument(help="Name, CAS number, abbreviation or SMILES; or '70% toluene + 30% MEK'.")
    ],
    polymer: Annotated[
        str, typer.Argument(help="A name from `polylib list polymers`, a copolymer, or a SMILES with two *.")
    ],
    temperature: Annotated[float, options.temperature_option("")],
    molar_mass: options.MolarMass = None,
    density: options.Density = None,
    w1: Annotated[list[str] | None, _values("Solvent weight fractions, such as 0.1 or 5%.")] = None,
    activity: Annotated[
        list[str] | None, _values("Find the uptake at these activities; 0.3+0.2 for two solvents.")
    ] = None,
    pressure: Annotated[
        list[str] | None, _values("Find the uptake at these partial pressures: Pa, or with a unit, as 10kPa.")
    ] = None,
    real_gas: options.RealGas = False,
    model: options.Models = None,
    parameter: options.Parameters = None,
    components: options.Components = None,
    plot: options.Plot = None,
    csv: options.Csv = False,
) -> None:
    """The solvent's activity in a polymer, or how much solvent the polymer holds."""
    if sum(bool(given) for given in (w1, activity, pressure)) > 1:
        raise InputError("Give one of --w1, --activity and --pressure.")
    if real_gas and not pressure:
        raise InputError("--real-gas turns a pressure into an activity, so it needs --pressure.")
    own = read_components(components) if components else []
    solvents, shares = _solvents(solvent, own, inverse=bool(activity or pressure))
    host = polymer_named(polymer, own, density)
    for each in solvents:
        each.check_temperature(temperature)
    pressures = activities = None
    if pressure:
        pressures = _pressures(solvents, temperature, pressure)
        activities = activity_from_pressure(solvents, pressures, temperature, real_gas=real_gas)
    elif activity:
        activities = np.array(parsing.points(activity, "activity", "--activity", len(solvents)))
    question = Question(
        solvents,
        host if molar_mass is None else host.with_molar_mass(molar_mass),
        temperature,
        shares,
        fractions=parsing.quantities(w1, "weight", "--w1") if w1 else None,
        activities=activities,
        pressures=pressures,
    )
    if plot:
        from polylib.report.display.plots import check_plot_path

        check_plot_path(plot)
        if shares is None:
            raise InputError(f"--plot draws mixed solvents at fixed shares, such as {EXAMPLES}, with --w1.")

    chosen = choose_models(options.model_names(model), options.parameter_values(parameter))
    named = {kind.name for kind, given in chosen.items() if model or given}
    answers, refusals = _answers(question, chosen, by_name=bool(model))
    if plot and shares:
        from polylib.report.display.prediction_plot import plot_prediction

        with collected_warnings():  # the answers hold the same
            plot_prediction([each.model for each in answers], temperature, plot, shares)
    present(question, answers, refusals, named, csv=csv)
    if model and refusals:
        raise typer.Exit(1)


def _solvents(text: str, own: list[Component], *, inverse: bool) -> tuple[list[Solvent], list[float] | None]:
    is_own = text.casefold() in (each.name.casefold() for each in own)
    names, shares = ([text], [1.0]) if is_own else read_blend(text)
    try:
        solvents = [solvent_named(name, own) for name in names]
    except InputError as error:
        if len(names) == 1 and set(text) & set(":/%"):
            raise InputError(f"{error} Write mixed solvents as {EXAMPLES}.") from None
        raise
    if len({each.name for each in solvents}) < len(solvents):
        raise InputError(f"{text!r} names one solvent twice.")
    if shares is None and not inverse:
        raise InputError(f"Give each solvent in {text!r} its share by weight, as in {EXAMPLES}.")
    if shares and len(shares) > 1 and inverse:
        raise InputError(
            f"The polymer takes up each solvent in its own proportion. Write {' + '.join(names)!r} with no "
            "shares, and one activity or pressure for each, joined by +."
        )
    return solvents, shares


def _pressures(solvents: list[Solvent], T: float, given: list[str]) -> Array:
    """In Pa, at [point, solvent]."""
    pressures = np.array(parsing.points(given, "pressure", "--pressure", len(solvents)))
    for each, partial in zip(solvents, pressures.T, strict=True):
        most = each.vapour_pressure(T)
        if not np.all((partial >= 0) & (partial <= most)):
            raise InputError(
                f"A partial pressure must lie between 0 and the vapour pressure of {each.name}, which is "
                f"{most:.5g} Pa at {T:g} K."
            )
    return pressures


def _answers(
    question: Question, chosen: dict[type[Model], dict[str, Any]], *, by_name: bool
) -> tuple[list[Answer], dict[str, str]]:
    """The answers in the order of the CSV, and why each other model refuses."""
    if not (by_name or question.mixed):
        measured = measured_pair(question.solvents[0], question.polymer, question.T)
        if measured and measured.applies:
            chosen.setdefault(Calibrated, {})
    answers, refusals = [], {}
    for kind, given in chosen.items():
        try:
            answers.append(answer(kind, given, question))
        except InputError as error:
            refusals[kind.name] = str(error)
    if not answers:
        raise InputError(" ".join(dict.fromkeys(refusals.values())))
    if not by_name:
        answers.sort(key=lambda each: _place(each.model))
    return answers, refusals


def _place(model: Model) -> tuple[bool, ...]:
    """`recommended` first, then the models with energies, those without, and those that we fitted."""
    fitted = model.name in (*TRAINED_MODELS, Calibrated.name)
    return fitted, model.name != Recommended.name, not model.has_energies
