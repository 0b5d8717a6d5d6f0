"""The path from which the released notebooks import these."""

from polylib.measurements.scoring.row_prediction import controlled_tolerance as controlled_tolerance
from polylib.measurements.scoring.row_prediction import shuffles as shuffles
