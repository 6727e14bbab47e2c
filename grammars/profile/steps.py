"""The steps of every language's profile. They need its frequencies and its border rules."""

from ..characters import characters
from ..sentences.borders import borders
from .letters import letter_sequences
from .settings import evidence
from .words import common_words

PROFILE = (characters, evidence, borders, common_words, letter_sequences)
