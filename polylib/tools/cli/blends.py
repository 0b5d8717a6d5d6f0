"""Mixed solvents as people type them: `70% toluene + 30% MEK`, or `toluene/MEK 70/30`."""

import math
import re

from polylib.errors import InputError
from polylib.tools.cli import parsing

EXAMPLES = "'70% toluene + 30% MEK' or 'toluene/MEK 70/30'"

_NUMBER = r"(?:\d+\.?\d*|\.\d+)"
_PERCENT = rf"{_NUMBER}\s*(?:wt|mass|weight|vol|mol)?\s*%"
# A sign inside brackets belongs to a name or a SMILES, as in (+)-limonene and [N+].
_OUTSIDE_BRACKETS = r"(?![^(\[]*[)\]])"
_RATIO_LAST = re.compile(rf"(.+?)\s+\(?({_NUMBER}(?:\s*[:/]\s*{_NUMBER})+)\s*(?:w/w|wt\s*%|%)?\)?")
_SHARE_FIRST = re.compile(rf"(?P<share>{_PERCENT})\s*(?P<name>.+)")
_SHARE_LAST = re.compile(rf"(?P<name>.+?)(?:\s*[:=]\s*|\s+(?={_PERCENT}))(?P<share>{_PERCENT}|{_NUMBER})")


def read_blend(text: str) -> tuple[list[str], list[float] | None]:
    """The solvents' names, and their shares by weight, which sum to 1; None if a blend gives no shares.

    >>> read_blend("toluene:MEK 3:1"), read_blend("(+)-limonene")
    ((['toluene', 'MEK'], [0.75, 0.25]), (['(+)-limonene'], [1.0]))
    """
    text = text.strip()
    if (ratio := _RATIO_LAST.fullmatch(text)) and len(names := _split(ratio[1], "[+:/]")) > 1:
        return names, _shares(_split(ratio[2], "[:/]"), names, text)
    parts = _split(text, r"\+")
    if len(parts) == 1 or not all(parts):
        if re.search(r"\b(v/v|vol|mol)\b", text) and re.search(rf"{_NUMBER}\s*[:/]\s*{_NUMBER}", text):
            raise InputError(f"Give the shares in {text!r} by weight, as in {EXAMPLES}.")
        return [text], [1.0]
    found = [_SHARE_FIRST.fullmatch(part) or _SHARE_LAST.fullmatch(part) for part in parts]
    if not any(found):
        return parts, None
    names = [match["name"] if match else part for match, part in zip(found, parts, strict=True)]
    return names, _shares([match["share"] for match in found if match], names, text)


def _split(text: str, separator: str) -> list[str]:
    return [part.strip() for part in re.split(separator + _OUTSIDE_BRACKETS, text)]


def _shares(given: list[str], names: list[str], text: str) -> list[float]:
    """Bare numbers are parts of any whole; percentages must make 100."""
    percentages = sum("%" in share for share in given)
    if len(given) != len(names) or 0 < percentages < len(given):
        raise InputError(f"Give every solvent in {text!r} one share, all written alike, as in {EXAMPLES}.")
    try:
        parts = [parsing.quantity(share, "weight") for share in given]
    except InputError:
        raise InputError(f"Give the shares in {text!r} by weight, as in {EXAMPLES}.") from None
    total = sum(parts)
    if min(parts) <= 0:
        raise InputError(f"Every share in {text!r} must be above zero.")
    # Three thirds, each typed as 33.3 %, still pass.
    if percentages and not math.isclose(total, 1, abs_tol=2e-3):
        raise InputError(f"The shares in {text!r} add up to {100 * total:g} %, not to 100 %.")
    return [part / total for part in parts]
