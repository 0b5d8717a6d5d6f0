"""Measurements and what stands in for them: reading, scoring and fitting."""

from polylib.measurements.isotherm import Isotherm
from polylib.measurements.reading.definitions import read_components
from polylib.measurements.reading.table import Measurements, read_measurements
from polylib.measurements.scoring.evaluation import evaluate
from polylib.measurements.scoring.fitting import Fit, fit
from polylib.measurements.sources.pair_curves import PairCurve, fitted_pair_curves
from polylib.measurements.sources.public import DataUnavailable, infinite_dilution_set
from polylib.measurements.sources.standins import Estimate, Reference, reference_isotherm

__all__ = [
    "DataUnavailable",
    "Estimate",
    "Fit",
    "Isotherm",
    "Measurements",
    "PairCurve",
    "Reference",
    "evaluate",
    "fit",
    "fitted_pair_curves",
    "infinite_dilution_set",
    "read_components",
    "read_measurements",
    "reference_isotherm",
]
