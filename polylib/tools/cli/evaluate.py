"""`polylib evaluate`."""

import math
import re
import sys
from contextlib import suppress
from functools import cache
from itertools import product
from pathlib import Path
from typing import Annotated, Any

import numpy as np
import typer

from polylib.components.caveats import collected_warnings
from polylib.errors import InputError, counted
from polylib.models.registry import choose_models
from polylib.report.display.plain import csv_cell, write_csv
from polylib.tools.cli import options
from polylib.tools.cli.output import Footnotes, note, print_table, printable

MOST_REASONS = 20
_TEXTS = ("solvent", "polymer", "branch", "model", "fitted")  # the columns that hold no numbers


def evaluate(
    file: Annotated[Path, typer.Argument(help="CSV, TSV or xlsx: solvent,polymer,T_K,w1,activity.")],
    model: options.Models = None,
    fit: Annotated[bool, typer.Option("--fit", help="Fit the free parameters to each isotherm.")] = False,
    parameter: options.Parameters = None,
    solvent: Annotated[str | None, typer.Option(help="For rows that name no solvent.")] = None,
    polymer: Annotated[str | None, typer.Option(help="For rows that name no polymer.")] = None,
    temperature: Annotated[float | None, options.temperature_option("For rows with none.")] = None,
    molar_mass: options.MolarMass = None,
    components: options.Components = None,
    encoding: Annotated[str | None, typer.Option(help="The file's code page, such as cp1253.")] = None,
    decimal: Annotated[str | None, typer.Option(help="The decimal mark, . or , if it is in doubt.")] = None,
    sheet: Annotated[str | None, typer.Option(help="The sheet of an xlsx file.")] = None,
    plot: options.Plot = None,
    csv: options.Csv = False,
    density: options.Density = None,
    real_gas: options.RealGas = False,
) -> None:
    """Score models against your isotherms or infinite-dilution values (up to 100 MB and 1,000,000 rows)."""
    from polylib import measurements
    from polylib.tools.reading.reader import HowItWasRead

    names, parameters = options.model_names(model), options.parameter_values(parameter)
    chosen = choose_models(names, parameters, fit=fit)
    system: dict = dict(solvent=solvent, polymer=polymer, molar_mass=molar_mass, density=density)
    conditions: dict = dict(temperature=temperature, real_gas=real_gas)
    form: dict = dict(encoding=encoding, decimal=decimal, sheet=sheet)
    with collected_warnings() as said:
        own = measurements.read_components(components) if components else ()
        data = measurements.read_measurements(file, components=own, **system, **conditions, **form)
        if plot:
            from polylib.tools.cli import plots

            plots.check_plot_path(plot, len(data.isotherms))
        scores = measurements.evaluate(data, names, fit=fit, parameters=parameters, trained=True)
    if any_scored := scores["aad_percent"].notna().any():
        print(_heading(data.isotherms), file=sys.stderr if csv else sys.stdout, flush=True)
    for each in sorted(said, key=lambda each: not isinstance(each, HowItWasRead)):
        for line in str(each).splitlines() if isinstance(each, HowItWasRead) else [f"warning: {each}"]:
            note(line)
    answers = [kind.name for kind, given in chosen.items() if names or given or kind.name == "recommended"]
    _explain_gaps(scores[scores["model"].isin(answers)])
    if not any_scored:
        raise InputError(f"Nothing in {file.name} could be scored, for the reasons above.")
    if plot:
        with collected_warnings():  # they were given with the scores
            plots.plot_evaluation(_panels(data.isotherms, chosen, fit), plot, file.name)
    if csv:
        write_csv(sys.stdout, scores, zip(*(_csv_cells(scores[name]) for name in scores), strict=True))
    else:
        _print(scores)
        _print_means(scores[scores["model"].isin([kind.name for kind in chosen])])


def _csv_cells(column: Any) -> list[str]:
    """Most of a column of scores repeats, so each value is written out once."""
    places, values = column.factorize(use_na_sentinel=False)
    cells = np.array([csv_cell(value, "%.8g") for value in values.tolist()], dtype=object)
    return cells[places].tolist()


def _heading(isotherms: list) -> str:
    """Such as `11 points of water in poly(vinyl acetate) (PVAc)`."""
    solvents = list(dict.fromkeys(each.solvent.name for each in isotherms))
    polymers = dict.fromkeys((each.polymer.full_name, each.polymer.name) for each in isotherms)
    spelled = ", ".join(full if full == name else f"{full} ({name})" for full, name in polymers)
    points = sum(each.w1.size for each in isotherms)
    of = solvents[0] if len(solvents) == 1 else f"{len(solvents)} solvents"
    return printable(f"{counted(points, 'point')} of {of} in {spelled}")


def _explain_gaps(scores: Any) -> None:
    unscored = scores[scores["aad_percent"].isna()]
    gaps = list(unscored.groupby(["solvent", "polymer", "note"], sort=False)["model"].unique().items())
    for (solvent, polymer, reason), names in gaps[:MOST_REASONS]:
        which = f" with {', '.join(names)}" if len(names) < scores["model"].nunique() else ""
        note(f"warning: {solvent} in {polymer} is not scored{which}: {reason}")
    if len(gaps) > MOST_REASONS:
        note(f"warning: {len(gaps) - MOST_REASONS} more such reasons are in the note column of --csv.")


def _percent(value: float, sign: str = "") -> str:
    return "-" if math.isnan(value) else f"{value:{sign}z.1f}" if abs(value) < 1e6 else f"{value:.1e}"


def _print(scores: Any) -> None:
    footnotes = Footnotes()

    @cache
    def mark(note: str, remark: str) -> str:
        start, *labelled = re.split(r" ?\[(caution|trained)\] ", remark)
        marks = [start, *map(footnotes.mark, labelled[::2], labelled[1::2])]
        return footnotes.mark("not scored", note) if note else "; ".join(filter(None, marks))

    columns = {
        "solvent": scores["solvent"],
        "polymer": scores["polymer"],
        "Mn": scores["molar_mass"].map("{:g}".format),
        "T/K": scores["T_K"].map("{:g}".format),
        **{name: scores[name] for name in ("branch", "points", "model")},
        "AAD %": scores["aad_percent"].map(_percent),
        "bias %": [_percent(value, "+") for value in scores["bias_percent"]],
        "fitted": scores["fitted"],
    }
    columns = {name: its for name, its in columns.items() if name not in ("branch", "fitted") or any(its)}
    marks = {row: text for row, text in enumerate(map(mark, scores["note"], scores["remark"])) if text}
    left = [place for place, name in enumerate(columns) if name in _TEXTS]
    print_table(list(columns), zip(*columns.values(), strict=True), left, marks)
    footnotes.print()


def _print_means(scores: Any) -> None:
    errors = scores.assign(isotherm=scores.groupby("model").cumcount())
    errors = errors.pivot(index="isotherm", columns="model", values="aad_percent")[scores["model"].unique()]
    if len(errors) > 1:
        common = errors.dropna(subset=errors.columns[errors.notna().any()])
        means = errors.count(), errors.mean().map(_percent), common.mean().map(_percent)
        header = ["model", "isotherms scored", "mean AAD %", f"on the {len(common)} in common"]
        print()
        print_table(header, zip(errors, *means, strict=True))


def _panels(isotherms: list, chosen: dict, fit: bool) -> dict:
    from polylib.measurements.scoring.evaluation import prepared_model

    panels: dict = {isotherm: {} for isotherm in isotherms}
    for isotherm, (kind, given) in product(isotherms, chosen.items()):
        with suppress(InputError):  # explained with the scores
            model, fitted = prepared_model(kind, given, isotherm, fit)
            isotherm.deviation(model)
            panels[isotherm][f"{model.label}, fitted" if fitted else model.label] = model
    return panels
