"""How the German bundle is made."""

from ..borders import borders
from ..build import Recipe
from ..words.steps import WORDS
from .compounding import productive_compounds
from .word_lists import igerman98

RECIPE = Recipe(
    "German",
    steps=(igerman98, *WORDS, productive_compounds, borders),
)
