"""How the library warns, and how a caller collects what it says.

A call gives its warnings every time. Their texts name a range and never the call's own numbers, and all are
issued from one line, so Python's default filter shows each once however long the loop.
"""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from polylib.errors import PolylibWarning

Collector = tuple[type[PolylibWarning], list[PolylibWarning]]

# Innermost first. Unlike the filters of `warnings`, these belong to one thread.
_collectors: ContextVar[tuple[Collector, ...]] = ContextVar("collectors", default=())


def warn(message: str, category: type[PolylibWarning] = PolylibWarning) -> None:
    """Gives a warning to the innermost `collected_warnings` that takes its kind, or else to Python.

    An empty message is no warning.
    """
    if not message:
        return
    for kind, collected in _collectors.get():
        if issubclass(category, kind):
            if message not in map(str, collected):
                collected.append(category(message))
            return
    warnings.warn(message, category, stacklevel=1)


@contextmanager
def collected_warnings(kind: type[PolylibWarning] = PolylibWarning) -> Iterator[list[PolylibWarning]]:
    """Lists this thread's warnings from components and models, each once, instead of showing them.

    >>> with collected_warnings() as said:
    ...     warn("Dry PS is a glass.")
    >>> said
    [PolylibWarning('Dry PS is a glass.')]
    """
    collected: list[PolylibWarning] = []
    token = _collectors.set(((kind, collected), *_collectors.get()))
    try:
        yield collected
    finally:
        _collectors.reset(token)
