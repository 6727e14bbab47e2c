"""The steps that follow a language's import of its word list."""

from ..build import Step
from .agglutinates import agglutinates
from .compound_odds import compound_odds
from .compounds import compounds, listed_compounds
from .lexicon import lexicon
from .variants import variants

WORDS: tuple[Step, ...] = (
    lexicon,
    variants,
    agglutinates,
    listed_compounds,
    compounds,
    compound_odds,
)
