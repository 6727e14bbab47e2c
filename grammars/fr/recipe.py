"""How the French bundle is made."""

from ..annotation.steps import ANNOTATION
from ..build import Recipe
from ..corpus import corpus_data
from ..local.steps import LOCAL_GRAMMARS
from ..spelling.steps import SPELLING
from ..tagged.steps import SEGMENTATION
from ..words.steps import WORDS
from .tagger import sequoia_and_lefff
from .word_lists import lefff_and_dela

RECIPE = Recipe(
    "French",
    steps=(
        lefff_and_dela,
        *WORDS,
        *SPELLING,
        *LOCAL_GRAMMARS,
        *SEGMENTATION,
        corpus_data,
        *ANNOTATION,
        sequoia_and_lefff,
    ),
)
