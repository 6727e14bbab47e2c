"""How the Spanish bundle is made."""

from ..build import Recipe
from ..corpus import corpus_data
from ..entities.steps import LOCAL_GRAMMARS
from ..ranker.steps import RANKER
from ..sentences.steps import SEGMENTATION
from ..spelling.context import context
from ..spelling.steps import CASCADE
from ..tagging.steps import TAGGING
from ..words.enclitics import enclitics
from ..words.steps import WORDS
from .tagger import spanish_tagger
from .word_lists import dictionary_and_enclitics, rarer_words

RECIPE = Recipe(
    "Spanish",
    steps=(
        dictionary_and_enclitics,
        *WORDS,
        enclitics,
        *CASCADE,
        context,
        rarer_words,
        *RANKER,
        *LOCAL_GRAMMARS,
        *SEGMENTATION,
        corpus_data,
        *TAGGING,
        spanish_tagger,
    ),
)
