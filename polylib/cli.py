"""The path by which the `polylib` script of an earlier installation starts the command line."""

from polylib.tools.cli import main

__all__ = ["main"]
