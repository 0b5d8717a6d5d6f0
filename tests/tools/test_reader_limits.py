"""Each limit of the file reader, tried a thousandth inside and a thousandth outside."""

import pytest

from polylib import InputError, Solvent
from polylib.measurements import read_measurements

from helpers import run

TOLUENE = Solvent("toluene")
SYSTEM = {"solvent": "toluene", "polymer": "PIB", "temperature": 350.0, "molar_mass": 1e5}
SATURATION = TOLUENE.vapour_pressure(350.0)


@pytest.fixture
def remarks(tmp_path):
    """All that the reader says of a text: its error, or its notes and its reasons for skipping rows."""

    def said(text):
        (path := tmp_path / "data.csv").write_text(text, encoding="utf-8")
        try:
            data = read_measurements(path, **SYSTEM)
        except InputError as error:
            return str(error)
        return " ".join([*data.notes, *(each.reason for each in data.skipped)])

    return said


# The remark is made on one side of the limit alone: "above" it in size, or "below".
@pytest.mark.parametrize(
    ("limit", "side", "remark", "text"),
    [
        (250, "below", "has no unit. ", lambda T: f"T,w1,a1\n{T},0.1,0.3"),
        (1000, "below", "has no unit. ", lambda Mn: f"Mn,w1,a1\n{Mn:.1f},0.1,0.3"),
        (1.1, "above", "too high for an activity", lambda a1: f"w1,a1\n0.9,{a1}"),
        (0.02, "above", "a third component", lambda miss: f"w1,w2,a1\n0.1,{0.9 - miss},0.3"),
        (0.1, "below", "a dry row", lambda share: f"uptake (g/g),a1\n{-0.2 * share},0.01\n0.2,0.5"),
        (0.5, "below", "a dry row", lambda share: f"uptake (g/g),a1\n{0.2 * share},0\n0.2,0.5"),
        (0.2, "below", "round them to join", lambda step: f"T (K),w1,a1\n350,0.1,0.3\n{350 + step},0.2,0.5"),
        (
            0.5,
            "below",
            "their mean was used",
            lambda step: f"T (K),Mass change (%),p/p0\n350,10,0.3\n{350 + step},20,0.5",
        ),
        (
            0.05,
            "above",
            "times ours",
            lambda miss: f"w1,P (Pa),p0 (Pa)\n0.1,9000,{SATURATION * (1 + miss):.2f}",
        ),
        (
            0.005,
            "below",
            "holds the solvents' molar masses",
            lambda miss: f"probe,M (g/mol),omega_inf\ntoluene,{TOLUENE.molar_mass * (1 + miss):.6f},5",
        ),
    ],
)
def test_a_remark_starts_at_its_limit(remarks, limit, side, remark, text):
    made = [remark in remarks(text(factor * limit)) for factor in (0.999, 1.001)]
    assert made == [side == "below", side == "above"]


def test_a_bare_temperature_is_doubted_on_the_command_line_where_a_file_is_refused(capsys):
    errors = [run(capsys, "predict", "hexane", "PIB", "-m", "unifac", "-T", T).err for T in ("249.9", "250")]
    assert ["has no unit" in each for each in errors] == [True, False]
