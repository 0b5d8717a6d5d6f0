"""`polylib evaluate`."""

import math
import warnings
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Annotated, Any

import numpy as np
import typer

from polylib.errors import InputError
from polylib.models.choice import choose_models
from polylib.models.plausibility import NoEnergiesWarning
from polylib.tools.cli import options
from polylib.tools.cli.output import note, print_csv, print_table

MOST_REASONS = 20
_TEXTS = ("solvent", "polymer", "branch", "model", "fitted", "")  # the columns that hold no numbers


def evaluate(
    file: Annotated[
        Path, typer.Argument(help="CSV, TSV or xlsx: solvent,polymer,molar_mass,T_K,w1,activity.")
    ],
    model: options.Models = None,
    fit: Annotated[
        bool, typer.Option("--fit", help="Fit the models' free parameters to each isotherm.")
    ] = False,
    parameter: options.Parameters = None,
    solvent: Annotated[str | None, typer.Option(help="For rows that name no solvent.")] = None,
    polymer: Annotated[str | None, typer.Option(help="For rows that name no polymer.")] = None,
    temperature: Annotated[float | None, options.temperature_option("For rows with none.")] = None,
    molar_mass: options.MolarMass = None,
    components: options.Components = None,
    encoding: Annotated[str | None, typer.Option(help="The file's code page, such as cp1253.")] = None,
    decimal: Annotated[
        str | None, typer.Option(help="The decimal mark, . or , where it is in doubt.")
    ] = None,
    sheet: Annotated[str | None, typer.Option(help="The sheet of an xlsx file.")] = None,
    plot: options.Plot = None,
    csv: options.Csv = False,
    density: options.Density = None,
) -> None:
    """Score models against your isotherms or infinite-dilution values (up to 100 MB and 1,000,000 rows)."""
    from polylib import measurements

    names, parameters = options.model_names(model), options.parameter_values(parameter)
    chosen = choose_models(names, parameters, fit=fit)
    data = measurements.read_measurements(
        file,
        solvent=solvent,
        polymer=polymer,
        molar_mass=molar_mass,
        temperature=temperature,
        components=measurements.read_components(components) if components else (),
        encoding=encoding,
        decimal=decimal,
        sheet=sheet,
        density=density,
    )
    if plot:
        from polylib.report.display.plots import check_plot_path

        check_plot_path(plot, len(data.isotherms))
    scores = measurements.evaluate(data, names, fit=fit, parameters=parameters)
    _explain_gaps(scores)
    if scores["aad_percent"].isna().all():
        raise InputError(f"Nothing in {file.name} could be scored, for the reasons above.")
    if plot:
        _plot(data.isotherms, chosen, fit, plot, file.name)
    if csv:
        print_csv(list(scores), zip(*(scores[name].tolist() for name in scores), strict=True), "%.8g")
    else:
        _print(scores, fit)
        _print_means(scores)


def _explain_gaps(scores: Any) -> None:
    unscored = scores[scores["aad_percent"].isna()]
    gaps = list(unscored.groupby(["solvent", "polymer", "note"], sort=False)["model"].unique().items())
    for (solvent, polymer, reason), names in gaps[:MOST_REASONS]:
        which = "any model" if len(names) == scores["model"].nunique() > 1 else ", ".join(names)
        note(f"warning: {solvent} in {polymer} is not scored with {which}: {reason}")
    if len(gaps) > MOST_REASONS:
        note(f"warning: {len(gaps) - MOST_REASONS} more such reasons are in the note column of --csv.")


def _percent(value: float, sign: str = "") -> str:
    return "-" if math.isnan(value) else f"{value:{sign}z.1f}" if abs(value) < 1e6 else f"{value:.1e}"


def _print(scores: Any, fit: bool) -> None:
    def formatted(name: str, form: Callable[[Any], str] = str) -> list[str]:
        return list(map(cache(form), scores[name].tolist()))

    said = zip(*(scores[name].tolist() for name in ("note", "fitted", "remark")), strict=True)
    columns = {
        "solvent": formatted("solvent"),
        "polymer": formatted("polymer"),
        "Mn": formatted("molar_mass", "{:g}".format),
        "T/K": formatted("T_K", "{:g}".format),
        "branch": formatted("branch"),
        "points": formatted("points"),
        "model": formatted("model"),
        "AAD %": [_percent(value) for value in scores["aad_percent"].tolist()],
        "bias %": [_percent(value, "+") for value in scores["bias_percent"].tolist()],
        "fitted" * fit: ["not scored" if note else "; ".join(filter(None, rest)) for note, *rest in said],
    }
    if not any(columns["branch"]):
        del columns["branch"]
    left = [place for place, name in enumerate(columns) if name in _TEXTS]
    print_table(list(columns), zip(*columns.values(), strict=True), left=left)


def _print_means(scores: Any) -> None:
    names = scores["model"].unique()
    errors = scores["aad_percent"].to_numpy().reshape(-1, len(names))  # a row for each isotherm
    if len(errors) == 1:
        return
    scored = ~np.isnan(errors)
    common = errors[scored[:, scored.any(axis=0)].all(axis=1)]

    def mean(values: np.ndarray) -> str:
        return _percent(values.mean() if values.size else math.nan)

    means = [
        (name, scored[:, i].sum(), mean(errors[scored[:, i], i]), mean(common[:, i]))
        for i, name in enumerate(names)
    ]
    print()
    print_table(["model", "isotherms scored", "mean AAD %", f"on the {len(common)} in common"], means)


def _plot(isotherms: list, chosen: dict, fit: bool, path: Path, source: str) -> None:
    from polylib.measurements.scoring.evaluation import prepared_model
    from polylib.report.display.plots import plot_evaluation

    def usable(isotherm: Any) -> Any:
        for kind, given in chosen.items():
            try:
                model, fitted = prepared_model(kind, given, isotherm, fit)
                isotherm.deviation(model)
            except InputError:  # already explained with the scores
                continue
            yield model.label + ", fitted" * bool(fitted), model

    with warnings.catch_warnings(action="ignore", category=NoEnergiesWarning):  # said with the scores
        plot_evaluation({isotherm: dict(usable(isotherm)) for isotherm in isotherms}, path, source)
