"""The steps that cut tokens and sentences, and the grammars over tokens."""

from ..build import Step
from ..characters import characters
from ..entities.abbreviations import abbreviations
from ..settings import settings
from .artefacts import hesitations, repetitions
from .borders import borders
from .foreign import foreign_phrases
from .foreign_words import foreign_words
from .initials import initials
from .names import acronyms, persons
from .rules import sentences
from .token_rules import token_rules
from .tokens import classes

SEGMENTATION: tuple[Step, ...] = (
    characters,
    settings,
    borders,
    token_rules,
    abbreviations,
    foreign_words,
    classes,
    sentences,
    hesitations,
    repetitions,
    initials,
    acronyms,
    persons,
    foreign_phrases,
)
