"""The steps that compile the cascade. They come after the lexicon and the agglutinates."""

from ..build import Step
from .letter_model import letters
from .lexicon import lexicons
from .noises import noises

CASCADE: tuple[Step, ...] = (lexicons, letters, noises)
