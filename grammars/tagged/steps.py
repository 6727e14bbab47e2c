"""The steps that cut tokens and sentences, and the grammars over tags."""

from ..borders import borders
from ..build import Step
from ..local.abbreviations import abbreviations
from .artefacts import hesitations, repetitions
from .foreign import foreign_phrases
from .foreign_words import foreign_words
from .names import acronyms, persons
from .sentences import sentences
from .tokens import classes

SEGMENTATION: tuple[Step, ...] = (
    borders,
    abbreviations,
    foreign_words,
    classes,
    sentences,
    hesitations,
    repetitions,
    acronyms,
    persons,
    foreign_phrases,
)
