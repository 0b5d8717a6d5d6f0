"""`polylib evaluate`."""

from pathlib import Path
from typing import Annotated, Any

import numpy as np
import typer

from polylib.cli import options
from polylib.cli.output import note, print_table
from polylib.errors import InputError

MOST_REASONS = 20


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
    temperature: Annotated[
        float | None, typer.Option("--temperature", "-T", help="Kelvin, for rows with none.")
    ] = None,
    molar_mass: options.MolarMass = None,
    components: options.Components = None,
    encoding: Annotated[str | None, typer.Option(help="The file's code page, such as cp1253.")] = None,
    decimal: Annotated[
        str | None, typer.Option(help="The decimal mark, . or , where it is in doubt.")
    ] = None,
    sheet: Annotated[str | None, typer.Option(help="The sheet of an xlsx file.")] = None,
    plot: options.Plot = None,
    csv: options.Csv = False,
) -> None:
    """Score models against your isotherms or infinite-dilution values (up to 100 MB and 1,000,000 rows)."""
    from polylib import measurements
    from polylib.measurements.scoring.evaluation import choose_models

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
    )
    if plot:
        from polylib.report.display.plots import check_plot_path

        check_plot_path(plot, len(data.isotherms))
    scores = measurements.evaluate(data, names, fit=fit, parameters=parameters)
    _explain_gaps(scores)
    if scores["aad_percent"].isna().all():
        raise InputError(f"Nothing in {file.name} could be scored, for the reasons above.")
    if plot:
        _plot(data.isotherms, chosen, fit, plot)
    if csv:
        from polylib.report.display.text import to_csv

        print(to_csv(scores, "%.8g"), end="")
    else:
        _print(scores, fit)


def _explain_gaps(scores: Any) -> None:
    gaps = list(
        scores[scores["note"] != ""]
        .groupby(["solvent", "polymer", "note"], sort=False)["model"]
        .unique()
        .items()
    )
    for (solvent, polymer, reason), names in gaps[:MOST_REASONS]:
        which = "any model" if len(names) == scores["model"].nunique() > 1 else ", ".join(names)
        note(f"warning: {solvent} in {polymer} is not scored with {which}: {reason}")
    if len(gaps) > MOST_REASONS:
        note(f"warning: {len(gaps) - MOST_REASONS} more such reasons are in the note column of --csv.")


def _print(scores: Any, fit: bool) -> None:
    def percent(value: float, sign: str = "") -> str:
        return "-" if np.isnan(value) else f"{value:{sign}z.1f}" if abs(value) < 1e6 else f"{value:.1e}"

    header = ["solvent", "polymer", "Mn", "T/K", "points", "model", "AAD %", "bias %", "fitted" * fit]
    rows = [
        (
            *(row.solvent, row.polymer, f"{row.molar_mass:g}", f"{row.T_K:g}", row.points, row.model),
            *(percent(row.aad_percent), percent(row.bias_percent, "+")),
            "not scored" if row.note else row.fitted,
        )
        for row in scores.itertuples()
    ]
    print_table(header, rows, left=(0, 1, 5, 8))
    if len(scores) > scores["model"].nunique():
        isotherm = scores.groupby("model", sort=False).cumcount()
        errors = scores.assign(isotherm=isotherm).pivot(
            index="isotherm", columns="model", values="aad_percent"
        )
        common = errors.dropna(axis=1, how="all").dropna().reindex(columns=errors.columns)
        means = [
            (name, errors[name].count(), percent(errors[name].mean()), percent(common[name].mean()))
            for name in scores["model"].unique()
        ]
        print()
        print_table(["model", "isotherms scored", "mean AAD %", f"on the {len(common)} in common"], means)


def _plot(isotherms: list, chosen: dict, fit: bool, path: Path) -> None:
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

    plot_evaluation({isotherm: dict(usable(isotherm)) for isotherm in isotherms}, path)
