"""The order in which a language's bundle is made."""

from .borrowed import terms_and_latin
from .build import Step
from .build.language import Language
from .corpus import corpus_data
from .entities.steps import LOCAL_GRAMMARS
from .hunspell.tagging import tagger_by_flags
from .ranker.attested import latin, terms
from .ranker.steps import RANKER
from .sentences.own_signs import own_signs
from .sentences.steps import SEGMENTATION
from .speech.steps import SPEECH
from .spelling.context import context
from .spelling.steps import CASCADE
from .tagging.steps import TAGGING
from .words.dictionary import dictionary_words, productive_compounds
from .words.endings import split_endings
from .words.steps import WORDS
from .words.unlisted import unlisted_words

_WITH_BORROWED_WORDS = (terms_and_latin, *(step for step in RANKER if step not in (terms, latin)))


def steps_of(language: Language) -> tuple[Step, ...]:
    """The shared steps, and those that language.toml names. A later one may replace a part."""
    is_hunspell = bool(language.settings["dictionary"])
    guesses_tags = is_hunspell and language.has("tagger.tsv")
    return (
        *([dictionary_words, unlisted_words] if is_hunspell else []),
        *language.steps("word_steps"),
        *WORDS,
        *([productive_compounds, split_endings] if is_hunspell else []),
        *language.steps("morphology_steps"),
        *CASCADE,
        *([context] if language.has("context.tsv.xz") else []),
        *language.steps("rarer_word_steps"),
        *(RANKER if language.is_shipped else _WITH_BORROWED_WORDS),
        *LOCAL_GRAMMARS,
        *([own_signs] if is_hunspell else []),
        *SEGMENTATION,
        *SPEECH,
        corpus_data,
        *TAGGING,
        *(language.steps("tagger_steps") or ([tagger_by_flags] if guesses_tags else [])),
    )
