"""Clues that a string which the lexicon lacks is a word all the same.

A clue is a transducer from the string to some bases, and an acceptor of those. The transducers are
held in one FST, in which a first label chooses among them.
"""

from typing import Any

import pynini
from pynini.lib.pynutil import delete, insert

from ..build import Build, Parts
from ..spelling.lexicon import LEXICON
from ..spelling.settings import settings_of
from ..strings import compact, one_of, text
from . import languages
from .attested import ACCEPTED, ATTESTED, COUNTED, KEYWORDS, LATIN, TERMS, VOUCHED_FOR
from .word_formation import END, WordFormation

CLUES = "ranker/clues"
_ANALYSES = "ranker/analyses"
_FIRST_KIND = 0xE200
_WESTERN_LETTERS = "àáâãäåæçèéêëìíîïñòóôõöøùúûüýÿœß"


def clues(build: Build) -> Parts:
    letters = {*settings_of(build).letters, *_WESTERN_LETTERS}
    formed = WordFormation(build.toml("word_formation.toml"), letters)
    labels = languages.labels_of_languages(build)
    english = labels.pop("en", None)

    def in_language(analysis: pynini.Fst, own: list[str]) -> tuple[pynini.Fst, str]:
        labelled = (one_of(letters) | insert(one_of(own)) + END).star
        return analysis @ labelled, languages.WORDS

    in_english = [english] if english else []
    tests = {
        "counted": (formed.unstretched(), COUNTED),
        "attested": (formed.as_it_is(), ATTESTED),
        "vouched": (formed.as_it_is(), VOUCHED_FOR),
        "keyword": (formed.as_it_is(), KEYWORDS),
        "accepted": (formed.as_it_is(), ACCEPTED),
        "english": in_language(formed.as_it_is(), in_english),
        "foreign": in_language(formed.as_it_is(), list(labels.values())),
        "latin": (formed.as_it_is(), LATIN),
        "term": (formed.term(), TERMS),
        "cognate": (formed.cognate(), TERMS),
        "borrowed": in_language(formed.borrowed(), in_english),
        "english_compound": in_language(formed.compound_term(), in_english),
        "bound": (formed.bound(), LEXICON),
        "prefixed": (formed.prefixed(), LEXICON),
        "combined": (formed.combined(), LEXICON),
        "learned": (formed.learned(), LEXICON),
        "suffixed": (formed.suffixed(), LEXICON),
        "inflected": (formed.inflected(), LEXICON),
        "compound": (formed.compound(), LEXICON),
        "neutral": (formed.neutral(), LEXICON),
    }
    described: dict[str, Any] = {}
    analyses = pynini.Fst()
    for kind, (name, (analysis, bases)) in enumerate(tests.items(), _FIRST_KIND):
        analyses |= delete(text(chr(kind))) + compact(analysis)
        described[name] = {"analyses": _ANALYSES, "kind": kind, "bases": bases}
    return {_ANALYSES: pynini.rmepsilon(analyses), CLUES: described}
