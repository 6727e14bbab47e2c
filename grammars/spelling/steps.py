"""The steps that compile the cascade. They come after the lexicon and the agglutinates."""

from ..build import Step
from .lexicon import lexicons
from .noises import noises
from .word_models import word_models

CASCADE: tuple[Step, ...] = (lexicons, word_models, noises)
