"""Printed against computed: the `ledger`, the notebooks' `display`, their `runner`, and the `handouts`."""

from polylib.lazy import on_first_use

# Loaded on first use, so that the commands that only print do not wait for matplotlib and IPython.
__all__, __getattr__ = on_first_use(
    __name__,
    {
        "display.notebook": ("Report", "say", "show_table"),
        "display.points": ("draw_published", "public_points"),
        "display.style": ("draw_reference", "line", "marks", "subplots"),
        "ledger.deviations": ("DeviationRow", "Deviations"),
        "ledger.paper": ("Paper",),
        "ledger.table": ("PrintedTable",),
        "ledger.verdicts": ("Tolerance", "read_findings", "read_ledger", "scoreboard"),
    },
)
