"""Legends name authors, and leave bare DOIs to the caption."""

import pytest

from polylib import Polymer, Solvent
from polylib.measurements import DataUnavailable, Isotherm, Published
from polylib.report import Report, draw_published, public_points, subplots
from polylib.report.display import notebook

BAUGHAN = "10.1039/TF9484400495"


@pytest.fixture
def shown(tmp_path, monkeypatch):
    outputs = []
    monkeypatch.setattr(notebook, "display", lambda data, **_: outputs.append(data["text/plain"]))
    monkeypatch.setattr(notebook, "_show_warnings_as_notes", lambda: None)
    monkeypatch.setattr(notebook, "ROOT", tmp_path)
    monkeypatch.setenv("POLYLIB_FIGURES", str(tmp_path / "figures"))
    monkeypatch.delenv("POLYLIB_NEED_DATA", raising=False)
    return outputs


def made_up(doi, T=300):
    return Published(Isotherm.from_activity(Solvent("benzene"), Polymer("PIB"), T, [0.1], [0.4]), doi)


def test_a_source_keeps_its_number_in_every_panel_and_the_caption_resolves_it(shown):
    figure, (left, right) = subplots(1, 2)
    draw_published(left, [made_up("10.1/a"), made_up(BAUGHAN), made_up("10.1/b")], 300, others="")
    draw_published(right, [made_up("10.1/b", 310)], 300, others="")
    Report("toy").figure(figure, 1, "A caption.", "Points.")
    assert left.get_legend_handles_labels()[1] == ["source 1", "Baughan (1948)", "source 2"]
    assert right.get_legend_handles_labels()[1] == ["source 2, 310 K"]
    assert shown[-1].endswith("source 1 is doi:10.1/a; source 2 is doi:10.1/b.")


@pytest.mark.parametrize("doi", ["10.1/a_b", BAUGHAN])
def test_the_caption_is_the_same_without_the_data(shown, doi):
    online, axes = subplots()
    draw_published(axes, [made_up(doi)], 300)
    offline, _ = subplots()
    with public_points(offline):
        raise DataUnavailable("No network.")
    for figure in (online, offline):
        Report("toy").figure(figure, 1, "A caption.", "Points.")
    first, second = (each for each in shown if "A caption" in each)
    assert first == second and ("doi:" in first) == (doi != BAUGHAN)
