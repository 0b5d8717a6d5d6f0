"""The errors and warnings that polylib raises on purpose, and what their messages share."""

from collections.abc import Iterable
from difflib import get_close_matches


class InputError(ValueError):
    """Input that polylib refuses. The message names the cause and, where there is one, the remedy."""


class FitError(InputError):
    """A fit that did not converge, or whose data cannot fix the parameters."""


class PolylibWarning(UserWarning):
    """A result that stands on weaker ground than usual, such as an extrapolated volume."""


def unknown(kind: str, name: object, known: Iterable[str], remedy: str = "") -> InputError:
    """The error for a name that is not among `known`, with its near matches."""
    spelling = {candidate.casefold(): candidate for candidate in known}
    near = get_close_matches(str(name).casefold(), spelling, n=4, cutoff=0.6)
    hint = f" Did you mean {' or '.join(repr(spelling[match]) for match in near)}?" if near else ""
    return InputError(f"Unknown {kind} {name!r}.{hint} {remedy}".strip())


def counted(number: int, noun: str) -> str:
    """Such as "1 point" or "3 points"."""
    return f"{number} {noun}" if number == 1 else f"{number} {noun}s"
