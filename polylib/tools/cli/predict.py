"""`polylib predict`."""

import sys
from typing import Annotated

import numpy as np
import typer

from polylib.components import Component, Solvent, activity_from_pressure, collected_warnings
from polylib.components.caveats import warn
from polylib.errors import InputError
from polylib.models import TRAINED_MODELS, Calibrated, Recommended
from polylib.models.equilibrium import TwoLiquidsWarning
from polylib.models.registry import choose_models
from polylib.tools.cli import options, parsing
from polylib.tools.cli.answers import TWO_PHASES, print_as_csv, print_as_tables
from polylib.tools.cli.blends import EXAMPLES, read_blend
from polylib.tools.cli.headline import opening_lines, system_line
from polylib.tools.cli.options import several
from polylib.tools.cli.output import note, printable
from polylib.tools.cli.questions import Answer, Question, answer
from polylib.tools.reading.definitions import polymer_named, read_components, solvent_named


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
    w1: Annotated[list[str] | None, several("Solvent weight fractions, such as 0.1 or 5%.")] = None,
    activity: Annotated[list[str] | None, several("Uptake at these activities; 0.3+0.2 for two.")] = None,
    pressure: Annotated[list[str] | None, several("Uptake at these partial pressures: Pa, or 10kPa.")] = None,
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
        pressures = np.array(parsing.points(pressure, "pressure", "--pressure", len(solvents)))
        for each, highest in zip(solvents, pressures.max(axis=0), strict=True):
            if highest > (p0 := each.vapour_pressure(temperature)):
                raise InputError(f"That pressure exceeds the vapour pressure of {each.name}, {p0:.5g} Pa.")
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
        from polylib.tools.cli import plots

        plots.check_plot_path(plot)
        if shares is None:
            raise InputError(f"--plot draws mixed solvents at fixed shares, such as {EXAMPLES}, with --w1.")

    chosen = choose_models(options.model_names(model), options.parameter_values(parameter))
    named = {kind.name for kind, given in chosen.items() if model or given}
    answers = [answer(kind, given, question) for kind, given in chosen.items()]
    if not model:
        answers.sort(key=_place)
        calibrated = answer(Calibrated, {}, question)
        answers += [calibrated] if calibrated.model else []
    if not (models := [each.model for each in answers if each.model]):
        raise InputError(" ".join(dict.fromkeys(each.refusal for each in answers)))
    if plot and shares:
        with collected_warnings():  # the answers hold the same
            plots.plot_prediction(models, temperature, plot, shares)
    _present(question, answers, named, csv=csv)
    if model and len(models) < len(answers):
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


def _place(answer: Answer) -> tuple[bool, ...]:
    """`recommended` first; then the models with energies, those without, the trained and the refusals."""
    sizes_only = answer.model is not None and not answer.model.has_energies
    return answer.model is None, answer.name in TRAINED_MODELS, sizes_only, answer.name != Recommended.name


def _present(question: Question, answers: list[Answer], named: set[str], *, csv: bool) -> None:
    """Only the leading answer, and the models that the user `named`, give warnings."""
    banded = [each for each in answers if isinstance(each.model, Recommended)]
    lead = max(banded, key=lambda each: each.name == Calibrated.name, default=None)
    asked = [each for each in answers if each is lead or each.name in named]
    warnings = [str(w) for each in asked for w in each.warnings if not isinstance(w, TwoLiquidsWarning)]
    opening = opening_lines(question, lead) if lead else []
    if csv:
        print_as_csv(question, answers, warnings, {lead.name: " ".join(opening[1:])} if lead else {})
    else:
        print(*map(printable, [system_line(question), *([""] if lead else []), *opening]), sep="\n")
        print_as_tables(question, sorted(answers, key=lambda each: each is not lead), warnings)
    sys.stdout.flush()  # so that the answer comes first where both streams go to one place
    split = [each for each in asked if each.split and each.name in named and (csv or each is not lead)]
    warnings += [f"{each.name}: {each.split}. {TWO_PHASES}" for each in split]
    for text in warnings:
        warn(text)
    # A CSV has no row in which to say why a model refuses.
    refused = [each for each in answers if each.refusal and (csv or each.name in (*named, Recommended.name))]
    for reason in dict.fromkeys(each.refusal for each in refused):
        names = [each.name for each in refused if each.refusal == reason]
        note(f"{'error' if named.issuperset(names) else 'note'}: no result from {', '.join(names)}. {reason}")
