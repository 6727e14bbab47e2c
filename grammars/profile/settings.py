"""How the kernel weighs the evidence for each language."""

from ..build import Build, Parts
from .labels import WORD_EDGE

# Any word may be a loan or a quotation, so none counts for more than this against a language.
_STRONGEST_WORD = 7.0
# The cost of a word that a profile does not list: a little more than that of its rarest word.
_UNLISTED = 17.5
# Letters are weaker evidence than a listed word: their costs are scaled, and bounded.
_SPELLING_SHARE = 0.4
_STRONGEST_SPELLING = 4.0
# A capital suggests a name, which any language may hold; less so at the start of a sentence.
_CAPITAL_SHARE = 0.25
_FIRST_WORD_SHARE = 0.5
# The penalty for a change of language. A name or a stray `OK` is weaker evidence, and follows its
# neighbours; one word that is typical of a language is stronger.
_CHANGE = 3.0
# Evidence for another language that is stronger than a foreign name or title gives, with its two or
# three grammatical words.
_SURE_CHANGE = 25.0
# This many characters at a passage's start decide whether its language is clear.
_OPENING = 200


def evidence(_: Build) -> Parts:
    return {
        "settings/evidence": {
            "strongest_word": _STRONGEST_WORD,
            "unlisted": _UNLISTED,
            "spelling_share": _SPELLING_SHARE,
            "strongest_spelling": _STRONGEST_SPELLING,
            "capital_share": _CAPITAL_SHARE,
            "first_word_share": _FIRST_WORD_SHARE,
            "change": _CHANGE,
            "sure_change": _SURE_CHANGE,
            "opening": _OPENING,
            "word_edge": WORD_EDGE,
            # Frequency lists have `-t-il` as `t` and `il`, and `l'` as `l`.
            "hyphen": "-",
        }
    }
