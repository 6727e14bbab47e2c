"""The models of context, as a bundle holds them. grammars/context.py compiles them."""

from typing import NamedTuple

from fst_pipe import kernel
from fst_pipe.bundle import Bundle
from fst_pipe.stages.words import alphabet
from fst_pipe.stages.words.cascade import part_for

TERMS = "context/terms"
WORDS = "context/words"
CLASSES = "context/classes"
MODELS = TERMS, WORDS, CLASSES
# The texts that they were counted on.
CREDIT = "context/credit"


class _Settings(NamedTuple):
    """What the kernel is told of the models."""

    # Reads a word backwards, between `capital` (if it has one) and `edge`. The costs add up to the
    # number of a term, which is a common word or an ending.
    terms: kernel.Fst
    # Back-off models, which start after a sentence's end. That of words writes their classes.
    words: kernel.Fst
    classes: kernel.Fst
    word_scale: float
    class_scale: float
    rival_beam: float  # A correction that is this far behind the best path is dropped.
    # A history this far behind is given up: the next two words hardly ever make up for it.
    search_beam: float = 7.0
    capital: str = alphabet.CAPITAL
    digit: str = alphabet.PLAIN_DIGIT
    edge: str = alphabet.EDGE


def context_of(bundle: Bundle, noise: str) -> _Settings | None:
    """None if the bundle has no such models."""
    if TERMS not in bundle:
        return None
    terms, words, classes = map(bundle.view, MODELS)
    return _Settings(terms, words, classes, **bundle.data[part_for(noise)]["context"])
