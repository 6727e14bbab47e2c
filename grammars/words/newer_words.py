"""What the dictionaries lack: names of people and places, and words taken from English.

wordfreq alone would not do, since it counts misspellings too. So one source vouches for a form,
and wordfreq says how much the language uses it.

A form that could be a misspelling of a commoner word stays out of the lexicon, where it would hide
that error. Such a loan is only "vouched": it is read as an unknown word, is corrected only if a
candidate wins clearly, and is never a candidate itself. By kind of word:

- Names of people and places enter the lexicon if they have four letters or more and are common
  enough. One that is an edit away from a far commoner word gets the highest cost. German leaves it
  out, since it may be a misspelt noun.
- Everyday English words enter the lexicon if they are common, about as frequent as in English, and
  not close to the language's own words: `webinar`. Other loans of this kind are only vouched.
- Learned English words (`clonus`) and computing terms (`stdin`) are only vouched.

fr/grammalecte.py and de/wiktionary.py add newer words of those languages in the same two ways.
"""

import re

from ..build import Build, Parts
from .borrowing import Borrowing
from .frequencies import UNLISTED, Frequencies
from .known_words import KnownWords
from .names import people, places

# A form of under four letters is a slip away from too many words.
_PLAIN_NAME = re.compile(r"[A-Za-zÀ-ÖØ-öø-ž]{4,}")
_RAREST_NAME = 16.0
# Of two spellings that are a slip apart, one that is this much commoner is no slip for the other,
# and may own most of the other's count.
_FAR_COMMONER = 2.0
# A loan gets into the lexicon only if any word that is a slip away is this much rarer.
_CLEAR_OF_NEIGHBOURS = 1.0


def newer_words(build: Build) -> Parts:
    """Add the names and the settled loans to the word list, and vouch for the other loans."""
    frequencies = Frequencies(build)
    known = KnownWords(build, frequencies)
    borrowing = Borrowing(build, frequencies)
    forms = _loans(borrowing, known, frequencies) | _names(build, borrowing, known, frequencies)
    vouched = {
        word
        for word in borrowing.loans()
        if _is_own_spelling(word, known, frequencies) and word.title() not in forms
    }
    return known.extended(forms, vouched)


def _is_own_spelling(form: str, known: KnownWords, frequencies: Frequencies) -> bool:
    """Whether a form is more than a known word that has lost its capital or its accents."""
    twin = known.twin_cost(form)
    return twin == UNLISTED or frequencies.cost(form) + _FAR_COMMONER <= twin


def _loans(borrowing: Borrowing, known: KnownWords, frequencies: Frequencies) -> dict[str, float]:
    """The settled loans that could hide no misspelling, and their plurals, with their costs."""
    forms = {
        word: frequencies.cost(word)
        for word in borrowing.settled_loans()
        if _is_own_spelling(word, known, frequencies)
        # With a twin, the word is known already, in a rarer spelling.
        if known.twin_cost(word) < UNLISTED or known.neighbours_lead(word) <= -_CLEAR_OF_NEIGHBOURS
    }
    # A plural needs no such check, since its singular has passed it.
    return forms | {w: frequencies.cost(w) for w in borrowing.plurals(forms) if w not in known}


def _names(
    build: Build, borrowing: Borrowing, known: KnownWords, frequencies: Frequencies
) -> dict[str, float]:
    """The names of people and places that the language uses, with their costs."""
    forms = {}
    capitalised_nouns = build.toml("tagged.toml")["capitalised_nouns"]
    for name in filter(_PLAIN_NAME.fullmatch, places(build) | people(build)):
        cost = frequencies.cost(name)
        # `Tres` is more often `très`, and `Energy` no town.
        if cost > _RAREST_NAME or cost >= known.twin_cost(name) or borrowing.is_english(name):
            continue
        if known.neighbours_lead(name) < _FAR_COMMONER:
            forms[name] = cost
        elif not capitalised_nouns:
            # So rare a form keeps its neighbours as alternatives, and draws no corrections.
            forms[name] = UNLISTED
    return forms
