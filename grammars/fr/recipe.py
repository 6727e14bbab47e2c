"""How the French bundle is made."""

from .. import steps
from ..build import Recipe
from .word_lists import lefff_and_dela

RECIPE = Recipe(
    "French",
    steps=(
        lefff_and_dela,
        *steps.WORDS,
        *steps.LOCAL_GRAMMARS,
        *steps.SEGMENTATION,
    ),
)
