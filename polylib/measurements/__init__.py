"""Measurements: reference data (`sources`), and errors and fits (`scoring`).

`__init__.pyi` lists the public names. They load on first use, so that `polylib predict` does not wait for
pandas, and a notebook that reads no file does not load the reader.
"""

from polylib.lazy import on_first_use

__all__, __getattr__, __dir__ = on_first_use(__name__, __file__)
