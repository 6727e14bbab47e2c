"""The steps that cut tokens and sentences, and the grammars over tags."""

from ..borders import borders
from ..build import Step
from ..local.abbreviations import abbreviations
from .sentences import sentences
from .tokens import classes

SEGMENTATION: tuple[Step, ...] = (borders, abbreviations, classes, sentences)
