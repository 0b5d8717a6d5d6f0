"""What a release made public stays as it was.

Each line of released_interface.txt is a name and its arguments; one that ends in = is keyword-only.
"""

import inspect
from functools import reduce
from importlib import import_module

from helpers import ROOT

LINES = (ROOT / "tests" / "released_interface.txt").read_text(encoding="utf-8").splitlines()


def test_every_released_name_is_where_it_was_and_takes_the_same_arguments():
    for line in LINES:
        place, *arguments = line.split()
        module, _, path = place.partition(":")
        found = reduce(getattr, path.split("."), import_module(module))
        assert path.partition(".")[0] in import_module(module).__all__, line
        if not arguments:
            continue
        today = {name: each for name, each in inspect.signature(found).parameters.items() if name != "self"}
        positional = [name.lstrip("*") for name in arguments if name[-1] != "=" and name[:2] != "**"]
        assert list(today)[: len(positional)] == positional, line
        released = {name.strip("*=") for name in arguments}
        assert released <= set(today), line
        required = {name for name, each in today.items() if each.default is each.empty}
        assert required <= released, line
