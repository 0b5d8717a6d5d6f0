"""Printed against computed: the ledger, and the tables and figures of the notebooks."""

from importlib import import_module
from typing import Any

# Loaded on first use, so that the commands that only print do not wait for matplotlib and IPython.
_HOMES = {
    "ledger.verdicts": ("Tolerance", "read_findings", "read_ledger", "scoreboard"),
    "display.notebook": ("Report", "say", "show_table"),
    "ledger.paper": ("Paper", "PrintedTable"),
    "display.style": ("draw_reference", "line", "marks", "subplots"),
}
__all__ = [name for names in _HOMES.values() for name in names]


def __getattr__(name: str) -> Any:
    for module, names in _HOMES.items():
        if name in names:
            return getattr(import_module(f"{__name__}.{module}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
