"""The spelling steps of a recipe. They come after the lexicon and the agglutinates."""

import unicodedata
from collections.abc import Iterator
from dataclasses import asdict
from itertools import islice

from fst_pipe.errors import FstPipeError
from fst_pipe.machines.table import Table
from fst_pipe.stages.spelling.model import Settings

from ..build import Build, Parts, Step
from ..strings import one_of
from ..words.frequencies import Frequencies
from ..words.word_list import weighted_words
from .lexicons import lexicon_parts, neighbours
from .likeness import character_model
from .machines import rule_parts
from .rule_file import parse_rules

# The commonest words of a frequency list; further down, it fills with misspellings and names.
_MODEL_WORDS = 80_000
_LOAN_WORDS = 30_000
# A rare word is worth a search only if it is next to one of this many common words.
_WORDS_SLIPPED_ON = 6_000
# A word is suspect if it is at least this rare, and this much rarer than with other accents.
_SUSPECT_RARITY = 12.0
_SUSPECT_GAP = 2.5


def settings(build: Build) -> Parts:
    try:
        chosen = asdict(Settings(**build.toml("spelling.toml")))
    except TypeError as error:
        raise FstPipeError(f"{build.path('spelling.toml')}: {error}") from error
    return {"spelling": chosen}


def rules(build: Build) -> Parts:
    return rule_parts(parse_rules(build.rows("spelling.tsv")), _settings(build))


def lexicons(build: Build) -> Parts:
    return lexicon_parts(build.fst("lexicon"), build.fst("agglutinates"), _settings(build))


def word_models(build: Build) -> Parts:
    """What tells a misspelling from a new word or a loan, and from a rare word."""
    lexicon = build.data("spelling/lexicon")
    known = Table(lexicon).transduce
    common = dict(islice(Frequencies(build).listed.items(), _MODEL_WORDS))
    words = {word: cost for word, cost in common.items() if word.isalpha() and known(word)}
    lists = [common, *(Frequencies(build, lang).listed for lang in _settings(build).loan_languages)]
    loans: dict[str, float] = {}
    for listed in lists:
        for word, cost in islice(listed.items(), _LOAN_WORDS):
            if word.isalpha() and word not in known(word):
                loans[word] = min(round(cost), loans.get(word, cost))
    commonest = islice(words, _WORDS_SLIPPED_ON)
    return {
        "spelling/likeness": character_model(words),
        "spelling/loans": weighted_words(loans),
        "spelling/neighbours": neighbours(commonest, lexicon, _settings(build).letters),
        "spelling/suspects": one_of(_suspects(words)),
    }


def _suspects(rarities: dict[str, float]) -> Iterator[str]:
    """Known words that are more often a commoner word without its accents: `reparer`."""
    commonest: dict[bytes, float] = {}
    for word, rarity in rarities.items():
        bare = unicodedata.normalize("NFD", word).encode("ascii", "ignore") or word.encode()
        if rarity >= max(_SUSPECT_RARITY, commonest.setdefault(bare, rarity) + _SUSPECT_GAP):
            yield word


def _settings(build: Build) -> Settings:
    return Settings(**build.data("spelling"))


SPELLING: tuple[Step, ...] = (settings, rules, lexicons, word_models)
