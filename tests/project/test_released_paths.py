"""The released notebooks import these names from inside the packages, so they stay where they were."""

from importlib import import_module

import pytest

PATHS = {
    "components.bondi": "bondi_sizes",
    "components.hard_cores": "bondi_group",
    "measurements.scoring.benchmark": "compare doubts inside_band ln_errors resampled_mean system_quantile",
    "measurements.scoring.rows": "controlled_tolerance shuffles",
    "measurements.scoring.rows_candidates": "completed_isotherms smooth_isotherms",
    "measurements.sources.handbook": "handbook_entries",
    "measurements.sources.pair_curves": "pair_points",
    "measurements.sources.selection": "infinite_dilution_rows sorption_rows",
    "report.display.explorer": "explore",
    "report.display.text": "fixed markdown_text",
}


@pytest.mark.parametrize("path", PATHS)
def test_a_released_notebook_finds_what_it_imports(path):
    module = import_module(f"polylib.{path}")
    assert [name for name in PATHS[path].split() if not hasattr(module, name)] == []
