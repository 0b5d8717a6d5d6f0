"""The path from which the released notebooks import this."""

from polylib.measurements.sources.standins import handbook_entries as handbook_entries
