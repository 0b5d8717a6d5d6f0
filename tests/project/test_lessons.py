"""Each notebook is a lesson first and an audit second."""

import re
from statistics import median

import nbformat
import pytest

from polylib.tools.handouts.pages import tags

from helpers import NOTEBOOKS

LEDGER_CALL = r"\.(record|quote|explain|bound|finding|printed_table|audit)\(|Deviations\("


@pytest.fixture(params=NOTEBOOKS[1:], ids=lambda path: path.stem)
def cells(request):
    return nbformat.read(request.param, 4).cells


def test_the_code_that_a_student_sees_is_short_and_files_nothing(cells):
    seen = [cell for cell in cells if not {"audit", "bookkeeping", "solution"} & set(tags(cell))]
    code, prose = ([cell.source for cell in seen if cell.cell_type == kind] for kind in ("code", "markdown"))
    assert median(len(source.splitlines()) for source in code) <= 6
    assert len("".join(code)) < len("".join(prose))
    assert not re.findall(LEDGER_CALL, "\n".join(code))


def test_bookkeeping_is_folded(cells):
    folded = [cell.id for cell in cells if cell.metadata.get("jupyter", {}).get("source_hidden")]
    assert folded == [cell.id for cell in cells if "bookkeeping" in tags(cell)] != []


def test_the_students_code_ends_before_the_first_solution_or_audit(cells):
    """So a student's notebook runs if the instructor's does."""
    code = [cell for cell in cells if cell.cell_type == "code"]
    withheld = [bool({"solution", "audit"} & set(tags(cell))) for cell in code]
    assert withheld == sorted(withheld) and withheld[-1]
