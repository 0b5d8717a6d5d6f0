"""Sorption and desorption, kept apart in each of the ways that a file can tell them apart."""

from itertools import accumulate

import numpy as np

from polylib.components.quantities import Array, Mask
from polylib.errors import InputError
from polylib.tools.reading.choice import pick_desorption
from polylib.tools.reading.columns import Table
from polylib.tools.reading.headers import BRANCHES, COMPOSITION, VALUE, words
from polylib.tools.reading.layout import Column
from polylib.tools.reading.sheet import Cell, UnsavedFormula

SORPTION, DESORPTION = "sorption", "desorption"
_WORDS = BRANCHES | {"up": SORPTION, "down": DESORPTION}
_NO_VALUE = {"", "-", "–", "—", "--", "n/a", "na", "#n/a", "nan"}

# A balance's log holds each activity for many rows. An isotherm moves on with nearly every row.
_LOG_ROWS = 30  # at least
_HELD = 0.005  # a step in activity below this share of the largest
_LOG_SHARE = 0.8  # of the steps


def split_branches(table: Table) -> dict[str, Table]:
    """The part of the table for each branch. Where the file names none, all of it is under ""."""
    if not table.columns.keys() >= {COMPOSITION, VALUE}:
        return {"": table}
    if desorption := pick_desorption(table.recognised, table.columns):
        down = _filled(table, desorption[COMPOSITION])
        up = _filled(table, table.columns[COMPOSITION]) | (~down & table.is_plain)
        table.note_rows(~up & ~down, "no uptake, not read")
        parts = {SORPTION: table.part(up, table.columns), DESORPTION: table.part(down, desorption)}
        return {branch: part for branch, part in parts.items() if part.lines.size} or {"": table}
    if table.columns[COMPOSITION].meaning.desorption:
        return {DESORPTION: table}
    for column in table.others("branch"):
        labels = list(accumulate(table.cells(column), _continued))
        branch_of = {label: _branch_in(str(label)) for label in set(labels)}
        branches = np.array([branch_of[label] for label in labels])
        if any(branch_of.values()):
            table.use(column)
            table.note_rows(branches == "", f"{column.header!r} names neither sorption nor desorption")
            present = (branch for branch in (SORPTION, DESORPTION, "") if branch in branches)
            return {branch: table.part(branches == branch, table.columns) for branch in present}
    return {"": table}


def _continued(above: Cell, cell: Cell) -> Cell:
    """An empty cell continues the branch above it."""
    return cell or above


def _branch_in(text: str) -> str:
    found = {_WORDS[word] for word in words(text) if word in _WORDS}
    return found.pop() if len(found) == 1 else ""


def _filled(table: Table, column: Column) -> Mask:
    cells = table.cells(column)
    return np.array([str(c).casefold() not in _NO_VALUE or isinstance(c, UnsavedFormula) for c in cells])


def on_the_way_down(activity: Array) -> Mask:
    """The rows after a turn, in a run that rises and falls by two steps or more each way; else none."""
    steps = np.sign(np.diff(activity))
    moves = np.flatnonzero(steps)
    turns = np.flatnonzero(np.diff(steps[moves])) + 1
    lengths = np.diff([0, *turns, moves.size])
    if not turns.size or lengths.min() < 2:
        return np.zeros(activity.size, dtype=bool)
    # A row goes the way of the last move before it, and the first row the way of the first move.
    last_move = np.searchsorted(moves, np.arange(activity.size)) - 1
    return steps[moves][np.maximum(last_move, 0)] < 0


def refuse_a_log(table: Table, activity: Array) -> None:
    """A record over time is no isotherm, since most of its rows are far from equilibrium."""
    held = np.abs(np.diff(activity)) < _HELD * activity.max()
    if activity.size >= _LOG_ROWS and held.mean() > _LOG_SHARE and "time" in table.header_words:
        raise InputError(
            f"{table.name} looks like a record over time: {table.columns[VALUE].header!r} hardly changes "
            "from row to row. Keep the last row of each step, or export the instrument's isotherm report."
        )
