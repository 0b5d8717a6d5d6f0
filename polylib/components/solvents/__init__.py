"""Solvents: their names, groups, densities and vapour pressures."""
