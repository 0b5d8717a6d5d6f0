"""`polylib predict`."""

from typing import Annotated, Any

import numpy as np
import typer

from polylib.cli import options, typed
from polylib.cli.output import note, print_table, printable
from polylib.components import Solvent
from polylib.errors import InputError
from polylib.models import Model, solvent_uptake, unstable_range

DEFAULT_W1 = (0.0, 0.05, 0.1, 0.2, 0.3, 0.5, 0.7, 0.9, 1.0)


def predict(
    solvent: Annotated[str, typer.Argument(help="Name, CAS number or abbreviation.")],
    polymer: Annotated[str, typer.Argument(help="Name or abbreviation, from `polylib list polymers`.")],
    temperature: Annotated[float, options.temperature_option("")],
    molar_mass: options.MolarMass = None,
    w1: Annotated[str | None, typer.Option(help="Solvent weight fractions, such as 0,0.1,0.5.")] = None,
    activity: Annotated[str | None, typer.Option(help="Find the uptake at these activities instead.")] = None,
    pressure: Annotated[
        str | None, typer.Option(help="Find the uptake at these partial pressures, Pa.")
    ] = None,
    model: options.Models = None,
    parameter: options.Parameters = None,
    components: options.Components = None,
    plot: options.Plot = None,
    csv: options.Csv = False,
) -> None:
    """The solvent's activity in a polymer, or how much solvent the polymer holds."""
    import pandas as pd

    from polylib.measurements.reading.definitions import polymer_named, read_components, solvent_named
    from polylib.measurements.scoring.evaluation import choose_models

    if sum(given is not None for given in (w1, activity, pressure)) > 1:
        raise InputError("Give one of --w1, --activity and --pressure.")
    own = read_components(components) if components else []
    first, second = solvent_named(solvent, own), polymer_named(polymer, own)
    if molar_mass is not None:
        second = second.with_molar_mass(molar_mass)
    first.check_temperature(temperature)
    targets = _activities(first, temperature, activity, pressure)
    fractions = None if w1 is None else typed.quantities([w1], "weight", "--w1")
    if plot:
        from polylib.report.display.plots import check_plot_path

        check_plot_path(plot)

    results: dict[Model, Any] = {}
    refusals: dict[str, list[str]] = {}
    for kind, given in choose_models(options.model_names(model), options.parameter_values(parameter)).items():
        try:
            built = kind(first, second, **given)
            results[built] = pd.DataFrame(_points(built, temperature, fractions, targets))
        except InputError as error:
            refusals.setdefault(str(error), []).append(kind.name)
    if not results:
        raise InputError(" ".join(refusals))
    for reason, names in refusals.items():
        note(f"{'error' if model else 'warning'}: no result from {', '.join(names)}. {reason}")
    if targets is None:
        _warn_of_two_phases(list(results), temperature)
    if plot:
        from polylib.report.display.plots import plot_prediction

        plot_prediction(list(results), temperature, plot)

    table = pd.concat(results.values(), ignore_index=True)
    if pressure is not None:
        table["pressure_Pa"] = table["activity"] * first.vapour_pressure(temperature)
    if csv:
        from polylib.report.display.text import to_csv

        print(to_csv(table, "%.10g"), end="")
    else:
        mass = f"{second.molar_mass:g} g/mol" if np.isfinite(second.molar_mass) else "infinite chain"
        print(printable(f"{first.name} in {second.name} ({mass}) at {temperature:g} K"))
        _side_by_side(table, inverse=targets is not None)
    if model and refusals:  # a model asked for by name is missing from the answer
        raise typer.Exit(1)


def _activities(solvent: Solvent, T: float, activity: str | None, pressure: str | None) -> Any:
    if pressure is None:
        return None if activity is None else np.array(typed.quantities([activity], "activity", "--activity"))
    pressures, saturated = (
        np.array(typed.quantities([pressure], "pressure", "--pressure")),
        solvent.vapour_pressure(T),
    )
    if not np.all((pressures >= 0) & (pressures <= saturated)):
        raise InputError(
            f"A partial pressure must lie between 0 and the vapour pressure of {solvent.name}, which is "
            f"{saturated:.5g} Pa at {T:g} K."
        )
    return pressures / saturated


def _points(model: Model, T: float, fractions: list[float] | None, targets: Any) -> dict[str, Any]:
    if targets is None:
        w1 = np.array(fractions or DEFAULT_W1[not model.has_infinite_dilution :])
    else:
        w1 = solvent_uptake(model, targets, T)
    omega = model.omega(w1, T)
    with np.errstate(divide="ignore"):  # pure solvent is an infinite uptake
        uptake = w1 / (1 - w1)
    activity = w1 * omega if targets is None else targets
    return {"model": model.name, "w1": w1, "activity": activity, "omega": omega, "uptake_g_per_g": uptake}


def _warn_of_two_phases(models: list[Model], T: float) -> None:
    split = []
    for model in models:
        try:
            if span := unstable_range(model, T):
                split.append(f"{model.name} (unstable from w1 = {span[0]:.2f} to {span[1]:.2f})")
        except InputError as error:
            note(f"warning: {model.name} could not be checked for two liquid phases. {error}")
    if split:
        note(f"warning: two liquid phases are predicted by {', '.join(split)}. Activities are for one phase.")


def _side_by_side(table: Any, *, inverse: bool) -> None:
    given, symbol = ("activity", "a1") if inverse else ("w1", "w1")
    if "pressure_Pa" in table:
        given, symbol = "pressure_Pa", "Pa"
    shown = (
        {"w1": "Solvent weight fraction w1", "uptake_g_per_g": "Uptake, g of solvent per g of polymer"}
        if inverse
        else {"activity": "Activity a1", "omega": "Omega = a1/w1"}
    )
    for quantity, title in shown.items():
        wide = table.pivot_table(quantity, "model", given, aggfunc="first", sort=False)
        rows = [[name, *("-" if np.isnan(v) else f"{v:#.4g}" for v in row)] for name, row in wide.iterrows()]
        print(f"\n{title}")
        print_table([f"model \\ {symbol}", *(f"{value:.4g}" for value in wide.columns)], rows)
