"""The steps that compile the ranker. They come after the cascade."""

from ..build import Step
from .attested import latin, own_words, terms
from .clues import clues
from .languages import languages
from .model import rankers

RANKER: tuple[Step, ...] = (own_words, terms, latin, languages, clues, rankers)
