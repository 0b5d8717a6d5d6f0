"""Whether a solvent dissolves a polymer: the prediction, its reliability, and what has been measured."""

from polylib.components import Component
from polylib.components.quantities import ZERO_CELSIUS
from polylib.datafiles import read_rows
from polylib.models.band import why_no_band
from polylib.models.calibrated import Calibrated, measured_pair
from polylib.models.equilibrium import BORDERLINE, ONE_LIQUID, TWO_LIQUIDS, miscibility
from polylib.models.recommended import Recommended

GOOD_CHI, POOR_CHI = 0.5, 1.0  # in nearly dry polymer; between them lie both solvents and non-solvents
NEAR = 15.0  # K within which a dilute solution speaks for another temperature

_PREDICTION = {
    ONE_LIQUID: "predicted to dissolve (unless crystalline or cross-linked)",
    BORDERLINE: "borderline (a shallow split into two liquids is predicted)",
    TWO_LIQUIDS: "predicted to form two liquids",
}


def solubility_note(model: Recommended, T: float) -> str:
    """Whether the model's solvent dissolves its polymer at `T` in K, with the best evidence that we have."""
    verdict, (solvent, polymer) = miscibility(model, T), model.components
    predicted = _PREDICTION[verdict]
    if verdict == ONE_LIQUID and _crystallises(polymer):
        predicted = f"predicted to dissolve the melt, but the crystals of solid {polymer.name} may resist"
    for row in read_rows("constants/dilute_solutions"):
        if (row["solvent"], row["polymer"]) == (solvent.name, polymer.name):
            dissolves = f"measured to dissolve at {row['t_C']} °C, with χ = {row['chi']} in dilute solution."
            if abs(T - ZERO_CELSIUS - float(row["t_C"])) > NEAR:
                return f"{predicted}. It was {dissolves}"
            return dissolves if verdict == ONE_LIQUID else f"{dissolves} Trust that over the model's split."
    measured = measured_pair(solvent, polymer, T)
    if measured and not GOOD_CHI < measured.chi < POOR_CHI:
        quality, opposite = ("good", TWO_LIQUIDS) if measured.chi <= GOOD_CHI else ("poor", ONE_LIQUID)
        link = ", but measurement points the other way: the" if verdict == opposite else ". The measured"
        return f"{predicted}{link} χ at {measured.T - ZERO_CELSIUS:.0f} °C is that of a {quality} solvent."
    if isinstance(model, Calibrated):
        return f"{predicted}. The measured χ does not decide it, since χ often falls on dilution."
    if why_no_band(model.components, 0):
        return f"not known. It is {predicted}, but we could not test the model on such a pair."
    record = {row["prediction"]: row for row in read_rows("fitted/solubility_record")}[verdict]
    good, poor = (100 * int(record[quality]) / int(record["pairs"]) for quality in ("good", "poor"))
    return f"{predicted}. Of measured solvents so predicted, {good:.0f} % were good and {poor:.0f} % poor."


def _crystallises(polymer: Component) -> bool:
    names = {row["name"] for row in read_rows("constants/polymers") if row["crystallises"]}
    return getattr(polymer, "full_name", None) in names
