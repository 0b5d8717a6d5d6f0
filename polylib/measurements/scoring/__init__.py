"""Models against points: errors and fits."""
