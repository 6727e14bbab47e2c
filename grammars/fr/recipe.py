"""How the French bundle is made."""

from ..build import Recipe
from ..corpus import corpus_data
from ..entities.steps import LOCAL_GRAMMARS
from ..ranker.steps import RANKER
from ..sentences.steps import SEGMENTATION
from ..spelling.context import context
from ..spelling.steps import CASCADE
from ..tagging.steps import TAGGING
from ..words.steps import WORDS
from .compounds import inflected_compounds
from .grammalecte import grammalecte, reformed_spellings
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
        reformed_spellings,
        *RANKER,
        *LOCAL_GRAMMARS,
        *SEGMENTATION,
        corpus_data,
        *TAGGING,
        french_tagger,
    ),
)
