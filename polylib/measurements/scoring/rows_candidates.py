"""The path from which the released notebooks import these."""

from polylib.measurements.scoring.candidate_isotherms import completed_isotherms as completed_isotherms
from polylib.measurements.scoring.candidate_isotherms import smooth_isotherms as smooth_isotherms
