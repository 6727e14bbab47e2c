"""How the English bundle is made."""

from ..borders import borders
from ..build import Recipe
from ..words.steps import WORDS
from .clitics import clitics
from .word_lists import american_and_british

RECIPE = Recipe(
    "English",
    steps=(american_and_british, *WORDS, clitics, borders),
)
