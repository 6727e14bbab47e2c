"""How the Italian bundle is made."""

from ..borders import borders
from ..build import Recipe
from ..words.enclitics import enclitics
from ..words.steps import WORDS
from .word_lists import dictionary_and_enclitics

RECIPE = Recipe(
    "Italian",
    steps=(dictionary_and_enclitics, *WORDS, enclitics, borders),
)
