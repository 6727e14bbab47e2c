"""How the English bundle is made."""

from ..annotation.steps import ANNOTATION
from ..build import Recipe
from ..cascade.steps import CASCADE
from ..context import context
from ..corpus import corpus_data
from ..local.steps import LOCAL_GRAMMARS
from ..tagged.steps import SEGMENTATION
from ..words.steps import WORDS
from .clitics import clitics
from .tagger import english_tagger
from .word_lists import american_and_british

RECIPE = Recipe(
    "English",
    steps=(
        american_and_british,
        *WORDS,
        clitics,
        *CASCADE,
        context,
        *LOCAL_GRAMMARS,
        *SEGMENTATION,
        corpus_data,
        *ANNOTATION,
        english_tagger,
    ),
)
