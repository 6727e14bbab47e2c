"""How the Spanish bundle is made."""

from ..annotation.steps import ANNOTATION
from ..build import Recipe
from ..cascade.steps import CASCADE
from ..context import context
from ..corpus import corpus_data
from ..local.steps import LOCAL_GRAMMARS
from ..tagged.steps import SEGMENTATION
from ..words.enclitics import enclitics
from ..words.steps import WORDS
from .tagger import spanish_tagger
from .word_lists import dictionary_and_enclitics

RECIPE = Recipe(
    "Spanish",
    steps=(
        dictionary_and_enclitics,
        *WORDS,
        enclitics,
        *CASCADE,
        context,
        *LOCAL_GRAMMARS,
        *SEGMENTATION,
        corpus_data,
        *ANNOTATION,
        spanish_tagger,
    ),
)
