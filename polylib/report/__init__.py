"""Printed against computed: the `ledger`, and the notebooks' `display`.

`__init__.pyi` lists the public names. They load on first use, so that the commands that only print do not
wait for matplotlib and IPython.
"""

from polylib.lazy import on_first_use

__all__, __getattr__, __dir__ = on_first_use(__name__, __file__)
