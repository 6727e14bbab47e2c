"""How the English bundle is made."""

from ..build import Recipe
from ..corpus import corpus_data
from ..entities.steps import LOCAL_GRAMMARS
from ..ranker.steps import RANKER
from ..sentences.steps import SEGMENTATION
from ..spelling.context import context
from ..spelling.steps import CASCADE
from ..tagging.steps import TAGGING
from ..words.steps import WORDS
from .clitics import clitics
from .tagger import english_tagger
from .word_lists import american_and_british, regional_words

RECIPE = Recipe(
    "English",
    steps=(
        american_and_british,
        *WORDS,
        clitics,
        *CASCADE,
        context,
        regional_words,
        *RANKER,
        *LOCAL_GRAMMARS,
        *SEGMENTATION,
        corpus_data,
        *TAGGING,
        english_tagger,
    ),
)
