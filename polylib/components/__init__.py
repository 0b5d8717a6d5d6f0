"""Solvents and polymers: their groups, volumes and sources. `__init__.pyi` lists the public names."""

from polylib.lazy import on_first_use

__all__, __getattr__, __dir__ = on_first_use(__name__, __file__)
