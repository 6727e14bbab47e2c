"""From a model to the parts of a bundle that tag."""

import gc
from collections.abc import Callable
from pathlib import Path

from fst_pipe.stages.tags.model import Model, read_model

from ..build import Build, Parts
from .dictionary import Dictionary
from .morphology import guesser, morphology
from .prior import Prior
from .profiles import Profiles
from .transitions import transitions


def shipped_tagger(build: Build, dictionary: Callable[[Build], Dictionary]) -> Parts:
    # Millions of tuples are made and none is garbage: looking for some would double the time.
    gc.disable()
    try:
        return tagger_parts(build.path("tagger.tsv"), dictionary(build))
    finally:
        gc.enable()


def tagger_parts(model_file: Path, dictionary: Dictionary | None = None) -> Parts:
    """`dictionary` gives forms their analyses; without one, the treebank's words have to do."""
    return compiled(read_model(model_file), dictionary or {})


def compiled(model: Model, dictionary: Dictionary) -> Parts:
    profiles = Profiles(model, dictionary)
    prior = Prior(model, profiles)
    return {
        "tagger": transitions(model),
        "morphology": morphology(model, profiles, prior),
        "guesser": guesser(profiles, prior),
        "tagger_credit": model.credit,
    }
