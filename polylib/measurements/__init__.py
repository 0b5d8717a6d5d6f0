"""Measurements: users' files (`reading`), reference data (`sources`), and errors and fits (`scoring`)."""

from polylib.lazy import on_first_use

# Loaded on first use, so that `polylib predict` does not wait for pandas.
__all__, __getattr__ = on_first_use(
    __name__,
    {
        "isotherm": ("Isotherm",),
        "reading.definitions": ("read_components",),
        "reading.table": ("Measurements", "read_measurements"),
        "scoring.evaluation": ("evaluate",),
        "scoring.fitting": ("Fit", "fit"),
        "sources.download": ("DataUnavailable",),
        "sources.infinite_dilution": ("infinite_dilution_set",),
        "sources.pair_curves": ("PairCurve", "fitted_pair_curves"),
        "sources.sorption": ("Published", "original_isotherms", "published_isotherms", "sorption_set"),
        "sources.standins": ("Estimate", "Reference", "reference_isotherm"),
    },
)
