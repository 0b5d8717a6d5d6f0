"""Every model, by its name on the command line."""

from collections.abc import Mapping
from types import MappingProxyType

from polylib.errors import unknown
from polylib.models.base import Model
from polylib.models.calibrated import Calibrated
from polylib.models.cheng import Cheng
from polylib.models.elbro import ElbroFV
from polylib.models.entropic_fv import EntropicFV, EntropicFV12
from polylib.models.flory_huggins import FloryHugginsSegment, FloryHugginsVolume
from polylib.models.hard_sphere import HardSphere
from polylib.models.high_danner import HighDanner
from polylib.models.high_danner_k12 import HighDannerK12
from polylib.models.kumar import Kumar
from polylib.models.panayiotou_vera import PanayiotouVera
from polylib.models.pfennig_prausnitz import PfennigPrausnitz
from polylib.models.recommended import Recommended
from polylib.models.unifac import Unifac
from polylib.models.unifac_fv import UnifacFV
from polylib.models.uniquac import UniquacFV

_CLASSES: tuple[type[Model], ...] = (
    FloryHugginsSegment,
    FloryHugginsVolume,
    ElbroFV,
    UniquacFV,
    Unifac,
    UnifacFV,
    EntropicFV,
    EntropicFV12,
    Cheng,
    HardSphere,
    PfennigPrausnitz,
    PanayiotouVera,
    Kumar,
    HighDanner,
    Recommended,
    HighDannerK12,
    Calibrated,
)

MODELS: Mapping[str, type[Model]] = MappingProxyType({model.name: model for model in _CLASSES})
"""Every model, by its name on the command line."""

TRAINED_MODELS = (HighDannerK12.name,)
"""The names of the models that we trained on the public sets. Each says how in its `training()`."""

PREDICTIVE_MODELS = tuple(
    name
    for name, model in MODELS.items()
    if name not in (*TRAINED_MODELS, Calibrated.name)
    and all(each.default is not None for each in model.parameters.values())
)
"""The names of the untrained models that need nothing but the components."""


def model_class(name: str) -> type[Model]:
    """The model with this command-line name, in any letter case."""
    if (key := str(name).strip().casefold()) not in MODELS:
        raise unknown("model", name, MODELS, "See `polylib list models`.")
    return MODELS[key]
