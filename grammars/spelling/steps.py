"""The spelling steps of a recipe. They come after the lexicon and the agglutinates."""

from dataclasses import asdict
from itertools import islice

from fst_pipe.errors import FstPipeError
from fst_pipe.machines.table import Table
from fst_pipe.spelling.model import Settings

from ..build import Build, Parts, Step
from ..words.frequencies import Frequencies
from ..words.word_list import weighted_words
from .lexicons import lexicon_parts
from .likeness import character_model
from .machines import rule_parts
from .rule_file import parse_rules

# The commonest words of a frequency list; further down, it fills with misspellings and names.
_MODEL_WORDS = 80_000
_LOAN_WORDS = 30_000


def settings(build: Build) -> Parts:
    try:
        chosen = asdict(Settings(**build.toml("spelling.toml")))
    except TypeError as error:
        raise FstPipeError(f"{build.path('spelling.toml')}: {error}") from error
    return {"spelling": chosen}


def rules(build: Build) -> Parts:
    return rule_parts(parse_rules(build.rows("spelling.tsv")), Settings(**build.data("spelling")))


def lexicons(build: Build) -> Parts:
    chosen = Settings(**build.data("spelling"))
    return lexicon_parts(build.fst("lexicon"), build.fst("agglutinates"), chosen)


def new_words(build: Build) -> Parts:
    """What prices a word that the lexicon lacks: its letters, or its use in another language."""
    known = Table(build.data("spelling/lexicon")).transduce
    common = islice(Frequencies(build).listed, _MODEL_WORDS)
    loans: dict[str, float] = {}
    for lang in build.data("spelling")["loan_languages"]:
        for word, cost in islice(Frequencies(build, lang).listed.items(), _LOAN_WORDS):
            if word.isalpha():
                loans[word] = min(round(cost), loans.get(word, cost))
    return {
        "spelling/likeness": character_model(w for w in common if w.isalpha() and known(w)),
        "spelling/loans": weighted_words(loans),
    }


SPELLING: tuple[Step, ...] = (settings, rules, lexicons, new_words)
