"""How the Spanish bundle is made."""

from ..borders import borders
from ..build import Recipe
from ..words.enclitics import enclitics
from ..words.steps import WORDS
from .word_lists import dictionary_and_enclitics

RECIPE = Recipe(
    "Spanish",
    steps=(dictionary_and_enclitics, *WORDS, enclitics, borders),
)
