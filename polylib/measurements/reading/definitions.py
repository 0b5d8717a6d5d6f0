"""Users' own solvents and polymers, from a TOML file."""

import tomllib
from pathlib import Path
from typing import Any

from polylib.components import Component, Polymer, Solvent
from polylib.errors import InputError, unknown

FORMAT = 1
_KEYS = {
    "solvent": ("groups", "density", "molar_mass", "vapour_pressure", "critical_temperature", "source"),
    "polymer": ("groups", "density", "molar_mass", "repeat_mass", "source"),
}


def read_components(path: str | Path) -> list[Component]:
    """The components in tables `[solvent.NAME]` and `[polymer.NAME]`, with the keys of `from_groups`."""
    name = Path(path).name
    try:
        document = tomllib.loads(Path(path).read_text(encoding="utf-8-sig"))
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from None
    except UnicodeDecodeError:
        raise InputError(f"{name} is not UTF-8, which TOML requires. Save it as UTF-8.") from None
    except tomllib.TOMLDecodeError as error:
        raise InputError(f"{name} is not valid TOML: {error}.") from None
    if (version := document.pop("format", FORMAT)) != FORMAT:
        newer = isinstance(version, int) and version > FORMAT
        remedy = "Upgrade polylib" if newer else f"Write format = {FORMAT}"
        raise InputError(f"{name} has format {version!r}; this polylib reads format {FORMAT}. {remedy}.")
    components = []
    for kind, entries in document.items():
        if kind not in _KEYS or not isinstance(entries, dict):
            raise unknown(f"table in {name},", kind, _KEYS, "Write [solvent.NAME] or [polymer.NAME].")
        components += [_component(kind, label, entry, name) for label, entry in entries.items()]
    if not components:
        raise InputError(f"{name} defines no component. Write [solvent.NAME] or [polymer.NAME].")
    return components


def _component(kind: str, label: str, entry: Any, file: str) -> Component:
    if not isinstance(entry, dict) or not {"groups", "density"} <= entry.keys():
        raise InputError(f"[{kind}.{label}] in {file} needs `groups` and a `density` in g/cm³.")
    for key in entry.keys() - set(_KEYS[kind]):
        raise unknown(f"key of [{kind}.{label}] in {file},", key, _KEYS[kind])
    arguments = {"source": file, **entry}
    return (Solvent if kind == "solvent" else Polymer).from_groups(label, **arguments)


def solvent_named(name: str, own: list[Component]) -> Solvent:
    """The user's own solvent of this name, or else the one on record."""
    mine = (each for each in own if isinstance(each, Solvent) and each.name.casefold() == name.casefold())
    return next(mine, None) or Solvent(name)


def polymer_named(name: str, own: list[Component]) -> Polymer:
    """The user's own polymer of this name, or else the built-in one."""
    mine = (each for each in own if isinstance(each, Polymer) and each.name.casefold() == name.casefold())
    return next(mine, None) or Polymer(name)
