"""The annotation steps of every recipe. A language that ships a tagger adds a step for it."""

from ..build import Step
from .chunks import chunker

TAGGING: tuple[Step, ...] = (chunker,)
