"""The steps that compile the cascade. They come after the lexicon and the agglutinates."""

from ..build import Step
from .lexicon import lexicons
from .rules import rules
from .word_models import word_models

CASCADE: tuple[Step, ...] = (lexicons, word_models, rules)
