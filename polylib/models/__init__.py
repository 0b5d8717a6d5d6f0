"""Activity models on one array interface. They do no input, output or plotting.

`__init__.pyi` lists the public names. They load on first use, so a notebook loads the models that it runs.
"""

from polylib.lazy import on_first_use

__all__, __getattr__, __dir__ = on_first_use(__name__, __file__)
