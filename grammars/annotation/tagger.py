"""From a model file to the parts of a bundle that tag."""

from pathlib import Path

from fst_pipe.stages.tags.model import read_model

from ..build import Parts
from .guesser import guesser
from .morphology import Dictionary, morphology
from .transitions import transitions


def tagger_parts(model_file: Path, dictionary: Dictionary | None = None) -> Parts:
    """`dictionary` gives forms their analyses; without one, the treebank's words have to do."""
    model = read_model(model_file)
    return {
        "tagger": transitions(model),
        "morphology": morphology(model, dictionary or {}),
        "guesser": guesser(model, dictionary or {}),
        "tagger_credit": model.credit,
    }
