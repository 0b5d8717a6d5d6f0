"""Every unit's factor, against SciPy's constants."""

import pytest
from scipy import constants as si

from polylib.components.units import conversion, units_of
from polylib.datafiles import read_rows

CM3 = si.centi**3
MM_HG = 13595.1 * si.g * si.milli  # a millimetre of mercury of its conventional density, in kg/m³
STP = si.value("molar volume of ideal gas (273.15 K, 101.325 kPa)") / CM3
FRACTION = {"": 1, "1": 1, "fraction": 1, "%": si.centi}
FACTORS = {
    "omega": {"": 1, "dimensionless": 1},
    "molar mass": {"g/mol": 1, "kDa": si.kilo, "MDa": si.mega},
    "pressure": {
        **{"Pa": 1, "mbar": si.milli * si.bar, "kPa": si.kilo, "bar": si.bar, "MPa": si.mega, "atm": si.atm},
        **{"mmHg": MM_HG, "cmHg": MM_HG * si.centi / si.milli, "inHg": MM_HG * si.inch / si.milli},
        **{"Torr": si.torr, "mTorr": si.milli * si.torr, "psi": si.psi},
    },
    "density": {"g/cm³": 1, "kg/m³": CM3 / si.gram},
    "weight": FRACTION | {"ppm": si.micro},
    "volume": FRACTION,
    "mole": FRACTION,
    "activity": FRACTION,
    "uptake": {"g/g": 1, "mg/g": si.milli, "phr": si.centi, "μg/g": si.micro},
    "molar uptake": {"mol/g": 1, "mmol/g": si.milli, "μmol/g": si.micro, "cm³(STP)/g": 1 / STP},
    "uptake by volume": {"mmol/cm³": si.milli, "cm³(STP)/cm³": 1 / STP},
    "retention volume": {"mL/g": 1, "m³/kg": si.gram / CM3},
}


@pytest.mark.parametrize("quantity", FACTORS)
def test_each_factor_is_scipys_and_none_goes_unchecked(quantity):
    found = {unit: conversion(quantity, unit) for unit in FACTORS[quantity]}
    for unit, factor in FACTORS[quantity].items():
        assert found[unit] == pytest.approx((factor, 0), rel=1e-8), unit
    assert set(found.values()) == set(units_of(quantity).values())


def test_every_row_of_the_table_is_checked():
    for row in read_rows("reading/units"):
        assert {*FACTORS, "temperature"} & set(row["quantities"].split(";"))
        assert conversion(row["quantities"].split(";")[0], row["unit"]) == (
            float(row["factor"]),
            float(row["offset"]),
        )


@pytest.mark.parametrize("scale", ["Kelvin", "Celsius", "Fahrenheit"])
def test_each_scale_of_temperature_is_scipys(scale):
    factor, offset = conversion("temperature", scale)
    for degrees in (0, 212):
        assert factor * degrees + offset == pytest.approx(si.convert_temperature(degrees, scale, "Kelvin"))
