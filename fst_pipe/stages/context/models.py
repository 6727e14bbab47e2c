"""The models of context, as a bundle holds them. grammars/context.py compiles them."""

from typing import NamedTuple

from fst_pipe import kernel
from fst_pipe.bundle import Bundle
from fst_pipe.stages.words import alphabet
from fst_pipe.stages.words.cascade import cascade_data

TERMS = "context/terms"
WORDS = "context/words"
CLASSES = "context/classes"
MODELS = TERMS, WORDS, CLASSES
# The credit for the texts on which the models were counted.
CREDIT = "context/credit"


class _Settings(NamedTuple):
    """The context models and their weights, for the kernel."""

    # Reads a word backwards, between `capital` (if it has one) and `edge`. The costs add up to the
    # number of a term, which is a common word or an ending.
    terms: kernel.Fst
    # Back-off n-gram models, which start as after a sentence's end. `words` writes each word's
    # class.
    words: kernel.Fst
    classes: kernel.Fst
    word_scale: float
    class_scale: float
    rival_beam: float  # A correction that is this far behind the best path is dropped.
    # The search drops a history this far behind the best: two more words seldom make up for it.
    search_beam: float = 7.0
    capital: str = alphabet.CAPITAL
    digit: str = alphabet.PLAIN_DIGIT
    edge: str = alphabet.EDGE


def context_of(bundle: Bundle, noise: str) -> _Settings | None:
    """The kernel's settings for context, or None if the bundle has no context models."""
    if TERMS not in bundle:
        return None
    terms, words, classes = map(bundle.view, MODELS)
    return _Settings(terms, words, classes, **cascade_data(bundle, noise)["context"])
