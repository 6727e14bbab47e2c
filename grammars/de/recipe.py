"""How the German bundle is made."""

from ..annotation.steps import ANNOTATION
from ..build import Recipe
from ..corpus import corpus_data
from ..local.steps import LOCAL_GRAMMARS
from ..spelling.steps import SPELLING
from ..tagged.steps import SEGMENTATION
from ..words.steps import WORDS
from .compounding import productive_compounds
from .word_lists import igerman98

RECIPE = Recipe(
    "German",
    steps=(
        igerman98,
        *WORDS,
        productive_compounds,
        *SPELLING,
        *LOCAL_GRAMMARS,
        *SEGMENTATION,
        corpus_data,
        *ANNOTATION,
    ),
)
