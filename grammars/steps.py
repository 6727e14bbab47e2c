"""The steps that every language shares, after it has imported its word list."""

from .borders import borders
from .build import Step
from .local.abbreviations import abbreviations
from .local.numbers import numbers
from .tagged.sentences import sentences
from .tagged.tokens import classes
from .words.agglutinates import agglutinates
from .words.compounds import compounds, listed_compounds
from .words.lexicon import lexicon
from .words.variants import variants

WORDS: tuple[Step, ...] = (lexicon, variants, agglutinates, listed_compounds, compounds)

LOCAL_GRAMMARS: tuple[Step, ...] = (numbers,)

SEGMENTATION: tuple[Step, ...] = (borders, abbreviations, classes, sentences)
