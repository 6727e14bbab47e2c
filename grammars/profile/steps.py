"""The steps of every language's profile. They need its frequencies and its border rules."""

from ..borders import borders
from .letters import letter_sequences
from .words import common_words

PROFILE = (borders, common_words, letter_sequences)
