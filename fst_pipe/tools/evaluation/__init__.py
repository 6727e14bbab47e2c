"""A pipeline, measured against a treebank, misspelling pairs or corrected texts."""

from fst_pipe.tools.evaluation.scores import Score
from fst_pipe.tools.evaluation.treebanks import Evaluation, evaluate

__all__ = ["Evaluation", "Score", "evaluate"]
