"""How the German bundle is made."""

from ..annotation.steps import ANNOTATION
from ..build import Recipe
from ..cascade.steps import CASCADE
from ..context import context
from ..corpus import corpus_data
from ..local.steps import LOCAL_GRAMMARS
from ..tagged.steps import SEGMENTATION
from ..words.steps import WORDS
from .compounding import productive_compounds
from .tagger import german_tagger
from .wiktionary import wiktionary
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
        *LOCAL_GRAMMARS,
        *SEGMENTATION,
        corpus_data,
        *ANNOTATION,
        german_tagger,
    ),
)
