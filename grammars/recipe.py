"""The order in which a language's bundle is made."""

from .build import Step
from .build.language import Language
from .corpus import corpus_data
from .entities.steps import LOCAL_GRAMMARS
from .ranker.steps import RANKER
from .sentences.steps import SEGMENTATION
from .spelling.context import context
from .spelling.steps import CASCADE
from .tagging.steps import TAGGING
from .words.steps import WORDS


def steps_of(language: Language) -> tuple[Step, ...]:
    """The shared steps, and those that language.toml names. A later one may replace a part."""
    return (
        *language.steps("word_steps"),
        *WORDS,
        *language.steps("morphology_steps"),
        *CASCADE,
        *([context] if language.has("context.tsv.xz") else []),
        *language.steps("rarer_word_steps"),
        *RANKER,
        *LOCAL_GRAMMARS,
        *SEGMENTATION,
        corpus_data,
        *TAGGING,
        *language.steps("tagger_steps"),
    )
