"""Compiles a tagger's model into the parts of a bundle."""

import gc
from collections.abc import Callable
from pathlib import Path

from fst_pipe.tools.training.tagger.model import Model, read_model

from ..build import Build, Parts
from .dictionary import Dictionary
from .evidence import FormIndex
from .morphology import guesser, morphology
from .prior import Prior
from .transitions import transitions


def shipped_tagger(build: Build, dictionary: Callable[[Build], Dictionary]) -> Parts:
    """The tagger of the language's tagger.tsv, with the dictionary that `dictionary` builds."""
    # Millions of tuples are made and none is garbage: collecting would double the time.
    was_collecting = gc.isenabled()
    gc.disable()
    try:
        return tagger_parts(build.path("tagger.tsv"), dictionary(build))
    finally:
        if was_collecting:
            gc.enable()


def tagger_parts(model_file: Path, dictionary: Dictionary | None = None) -> Parts:
    """The tagger of a model's file. Without a dictionary, it knows only the treebank's forms."""
    return compiled(read_model(model_file), dictionary or {})


def compiled(model: Model, dictionary: Dictionary) -> Parts:
    index = FormIndex(model, dictionary)
    prior = Prior(model, index)
    return {
        "tagger": transitions(model),
        "morphology": morphology(model, index, prior),
        "guesser": guesser(index, prior),
        "tagger_credit": model.credit,
    }
