"""How the French bundle is made."""

from ..annotation.steps import ANNOTATION
from ..build import Recipe
from ..cascade.steps import CASCADE
from ..context import context
from ..corpus import corpus_data
from ..local.steps import LOCAL_GRAMMARS
from ..tagged.steps import SEGMENTATION
from ..words.steps import WORDS
from .compounds import inflected_compounds
from .grammalecte import grammalecte
from .tagger import french_tagger
from .word_lists import lefff_and_dela

RECIPE = Recipe(
    "French",
    steps=(
        lefff_and_dela,
        grammalecte,
        inflected_compounds,
        *WORDS,
        *CASCADE,
        context,
        *LOCAL_GRAMMARS,
        *SEGMENTATION,
        corpus_data,
        *ANNOTATION,
        french_tagger,
    ),
)
