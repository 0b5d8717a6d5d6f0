"""A solvent's vapour pressure in Pa, checked at its boiling point. docs/solvents.md has the errors."""

import math
from dataclasses import replace
from functools import partial

import numpy as np

from polylib.components.correlation import Correlation, continued, pointwise
from polylib.components.quantities import Values
from polylib.components.solvents import tables
from polylib.components.solvents.records import PERRY, PRESSURE, Record, borrowed, by_thermo, thermo_property
from polylib.components.units import ATMOSPHERE
from polylib.errors import InputError

# thermo's names, in order of preference. These hold from the triple point to the critical point.
WHOLE_RANGE = (PERRY, "VDI_PPDS", "HEOS_FIT", "WAGNER_MCGARRY", "WAGNER_POLING", "IAPWS_PSAT")
# These hold over some 100 K, and are worse than an estimate beyond.
SHORT_RANGE = ("ANTOINE_POLING", "LANDOLT", "ANTOINE_WEBBOOK", "ANTOINE_EXTENDED_POLING")
POLYNOMIAL = "HEOS_FIT"

USUAL_RANGE = (280.0, 450.0)  # K: of two short fits, the one that covers more of this is taken
BOILING_TOLERANCE = 0.3  # in ln P, about 10 K of boiling point
SLOPE_TOLERANCE = 0.15  # and this share of the change in ln P, where a fit stops short of the boiling point
ACENTRIC_FACTORS = (-0.4, 1.8)  # from helium to the longest alkanes on record

FROM_BOILING_POINT = (
    "Ambrose and Walton's equation through the measured boiling point. At room temperature one such estimate "
    "in ten is off by a factor of more than 2"
)
FROM_NOTHING = (
    "Ambrose and Walton's equation, with no measured pressure or boiling point. One such estimate in ten is "
    "off by a factor of more than 4, and one in a hundred by more than 100"
)


def dippr_101(C1: float, C2: float, C3: float, C4: float, C5: float, T: Values) -> Values:
    return np.exp(C1 + C2 / T + C3 * np.log(T) + C4 * T**C5)


def vapour_pressure(record: Record, method: str | None) -> Correlation | None:
    """The vapour pressure by the method named, or else by the best one. None if there is none."""
    if record.stand_in:
        ordinary = vapour_pressure(record.stand_in, method)
        return ordinary and borrowed(PRESSURE, record, ordinary)
    if method is None:
        return _best(record) if record.cas else None
    fit = _named(record, method)
    if misses_boiling_point(record, fit):
        raise InputError(
            f"The {fit.what} by {fit.source} is far from one atmosphere at the boiling point. "
            "Name another method, or none."
        )
    return fit


def _best(record: Record) -> Correlation | None:
    # Perry's fits are checked once, in the tests, to keep the everyday solvents quick.
    if cells := tables.row(tables.PERRY_PRESSURE, record.cas):
        curve = partial(dippr_101, *(float(cells[f"C{i}"]) for i in range(1, 6)))
        T_range = float(cells["Tmin"]), float(cells["Tmax"])
        return Correlation(f"vapour pressure of {record.name}", curve, f"thermo's method {PERRY}", T_range)
    available = thermo_property(PRESSURE, record).all_methods
    whole, short = ([m for m in methods if m in available] for methods in (WHOLE_RANGE, SHORT_RANGE))
    short.sort(key=lambda method: -_usual_kelvins(_named(record, method)))
    estimate = estimated(record)
    for method in whole + short:
        fit = _named(record, method)
        if misses_boiling_point(record, fit):
            continue
        if estimate and method in (*SHORT_RANGE, POLYNOMIAL):
            return replace(fit, function=partial(continued, fit, estimate.function))
        return fit
    return estimate


def _named(record: Record, method: str) -> Correlation:
    return by_thermo(PRESSURE, record, method, (*WHOLE_RANGE, *SHORT_RANGE, "VDI_TABULAR"))


def _usual_kelvins(fit: Correlation) -> float:
    return min(fit.T_range[1], USUAL_RANGE[1]) - max(fit.T_range[0], USUAL_RANGE[0])


def misses_boiling_point(record: Record, fit: Correlation) -> bool:
    """Whether `fit` is far from one atmosphere at every measured boiling point, if there is any."""

    def misses(Tb: float) -> bool:
        nearest = min(max(Tb, fit.T_range[0]), fit.T_range[1])
        with np.errstate(all="ignore"):
            at_boiling, at_nearest = np.log(fit.function(np.array([Tb, nearest])) / ATMOSPHERE)
        if at_nearest > 0 and Tb < nearest:
            return False  # a fit for higher pressures, as that of carbon dioxide, which sublimes
        return not abs(at_boiling) < BOILING_TOLERANCE + SLOPE_TOLERANCE * abs(at_nearest) * (nearest != Tb)

    boiling_points = tables.measured_values("Tb", record.cas)
    return bool(boiling_points) and all(map(misses, boiling_points))


def estimated(record: Record) -> Correlation | None:
    """Corresponding states, with the acentric factor that the boiling point implies."""
    from chemicals import LK_omega, Pc, Tb

    boiling, Tc, critical_pressure = Tb(record.cas), record.critical_temperature, Pc(record.cas)
    if not (boiling and Tc and critical_pressure and boiling < Tc):
        return None
    omega = LK_omega(boiling, Tc, critical_pressure)
    if not ACENTRIC_FACTORS[0] < omega < ACENTRIC_FACTORS[1]:
        return None
    curve = partial(pointwise, partial(_ambrose_walton, Tc, critical_pressure, omega), smooth=True)
    source = FROM_BOILING_POINT if tables.measured_values("Tb", record.cas) else FROM_NOTHING
    return Correlation(f"vapour pressure of {record.name}", curve, source, estimated=True)


def _ambrose_walton(Tc: float, Pc: float, omega: float, T: float) -> float:
    from chemicals import Ambrose_Walton

    return Ambrose_Walton(T, Tc, Pc, omega) if Tc >= T else math.nan
