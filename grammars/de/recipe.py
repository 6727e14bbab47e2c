"""How the German bundle is made."""

from ..build import Recipe
from ..corpus import corpus_data
from ..entities.steps import LOCAL_GRAMMARS
from ..ranker.steps import RANKER
from ..sentences.steps import SEGMENTATION
from ..spelling.context import context
from ..spelling.steps import CASCADE
from ..tagging.steps import TAGGING
from ..words.steps import WORDS
from .compounding import productive_compounds
from .tagger import german_tagger
from .wiktionary import rarer_words, wiktionary
from .word_lists import igerman98

RECIPE = Recipe(
    "German",
    steps=(
        igerman98,
        wiktionary,
        *WORDS,
        productive_compounds,
        *CASCADE,
        context,
        rarer_words,
        *RANKER,
        *LOCAL_GRAMMARS,
        *SEGMENTATION,
        corpus_data,
        *TAGGING,
        german_tagger,
    ),
)
