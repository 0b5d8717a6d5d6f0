"""Where `polylib predict` says what: in its opening lines, in a model's row, or on standard error."""

import sys

from polylib.components.caveats import collected_warnings, warn
from polylib.models import Calibrated, HighDannerK12, Recommended
from polylib.models.equilibrium import BORDERLINE, ONE_LIQUID, TWO_LIQUIDS, TwoLiquidsWarning
from polylib.models.plausibility import NoEnergiesWarning
from polylib.tools.cli import headline
from polylib.tools.cli.answers import print_as_csv, print_as_tables
from polylib.tools.cli.output import note, printable
from polylib.tools.cli.questions import Answer, Question, split_sentence

NO_ENERGIES = "The model knows only the molecules' sizes, and can be far off for unlike ones."
ONE_PHASE = "Activities are for one phase, and uptakes for the polymer-rich one."
SPLITS = {
    TWO_LIQUIDS: f"The model predicts two liquids at some compositions. {ONE_PHASE}",
    BORDERLINE: "The model predicts two liquids, but the split is too shallow to be sure of.",
}


def present(
    question: Question, answers: list[Answer], refusals: dict[str, str], named: set[str], *, csv: bool
) -> None:
    """Prints the answers. Only the leading one, and the models that the user `named`, give warnings."""
    by_name = {each.model.name: each for each in answers}
    lead = by_name.get(Calibrated.name) or by_name.get(Recommended.name)
    asked = [each for name, each in by_name.items() if each is lead or name in named]
    warnings = [str(w) for each in asked for w in each.warnings if not isinstance(w, TwoLiquidsWarning)]
    remarks = {name: _remarks(each, warnings) for name, each in by_name.items()}
    opening = headline.opening_lines(question, lead) if lead else []
    if csv:
        if lead:
            remarks[lead.model.name] |= dict.fromkeys(opening[1:], "")
        print_as_csv(question, answers, remarks)
    else:
        print(printable(headline.system_line(question)))
        if lead:
            print("", *map(printable, opening), sep="\n")
            remarks = {lead.model.name: {}, **remarks}  # its row comes first
        no_results = {name: {reason: "no result"} for name, reason in refusals.items() if name not in named}
        print_as_tables(question, answers, remarks | no_results)
    sys.stdout.flush()  # so that the answer comes first where both streams go to one place

    for text in warnings:
        warn(text)
    for name, each in by_name.items():
        if name in named and each.liquids != ONE_LIQUID and (csv or each is not lead):
            with collected_warnings():  # they were given above
                note(f"warning: {split_sentence(question, each)} {ONE_PHASE}")
    # A CSV has no row in which to say why a model refuses.
    unsaid = {name: why for name, why in refusals.items() if csv or name in (*named, Recommended.name)}
    for reason in dict.fromkeys(unsaid.values()):
        names = [name for name in unsaid if unsaid[name] == reason]
        note(f"{'error' if named.issuperset(names) else 'note'}: no result from {', '.join(names)}. {reason}")


def _remarks(answer: Answer, warned: list[str]) -> dict[str, str]:
    """Each sentence with its mark, but for those that the user is `warned` of."""
    marked = TwoLiquidsWarning, NoEnergiesWarning
    remarks = {str(w): "caution" for w in answer.warnings if not (isinstance(w, marked) or str(w) in warned)}
    if not answer.model.has_energies:
        remarks[NO_ENERGIES] = "no energies"
    if isinstance(answer.model, HighDannerK12):
        remarks[answer.model.training()] = "trained"
    if answer.liquids in SPLITS:
        remarks[SPLITS[answer.liquids]] = answer.liquids
    return remarks
