"""Which models a command runs, and which parameters go to each."""

from collections.abc import Mapping, Sequence
from typing import Any

from polylib.errors import InputError, unknown
from polylib.models import MODELS, PREDICTIVE_MODELS, TRAINED_MODELS, Model, model_class


def choose_models(
    names: Sequence[str] | None, parameters: Mapping[str, Any], *, fit: bool = False
) -> dict[type[Model], dict[str, Any]]:
    """The models asked for, or the default ones, each with those of `parameters` that it takes."""

    def own(kind: type[Model]) -> dict[str, Any]:
        takes = {*kind.parameters, *kind.options}
        return {name: value for name, value in parameters.items() if name in takes}

    if names:
        kinds = [model_class(name) for name in ([names] if isinstance(names, str) else names)]
    else:
        # Measurements that are to be scored may be the very ones that `calibrated` was fitted to.
        usual = MODELS.keys() - {"calibrated"} if fit else {*PREDICTIVE_MODELS, *TRAINED_MODELS}
        kinds = [kind for kind in MODELS.values() if kind.name in usual or own(kind)]
    chosen = {kind: own(kind) for kind in kinds}
    for name in parameters.keys() - {name for given in chosen.values() for name in given}:
        owners = [kind.name for kind in MODELS.values() if name in own(kind)]
        if owners:
            raise InputError(f"None of the chosen models has {name}. It belongs to {' and '.join(owners)}.")
        raise unknown("parameter", name, (each for kind in MODELS.values() for each in kind.parameters))
    return chosen
