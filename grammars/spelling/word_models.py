"""The FSTs that tell a new word or a loan from a misspelling."""

from collections.abc import Iterable
from itertools import islice

from fst_pipe import kernel

from ..build import Build, Parts
from ..strings import weighted_words
from ..words.frequencies import Frequencies
from ..words.known_words import VOUCHED, unaccented
from .cascade import USUAL_RARITY
from .costs import PARTICLE_LEAD
from .letter_model import letter_model
from .settings import settings_of
from .unknown import LETTERS, LOANS

# How much of a frequency list trains the letter model, and how much of another language's list
# gives loans. Further down, a list fills with misspellings and names.
_MODEL_WORDS = 80_000
_LOAN_WORDS = 30_000
# How much of the language's own list gives loans. The misspellings among these are far rarer than
# their right words, and are corrected all the same.
_ATTESTED_WORDS = 150_000
_LONGEST_PARTICLE = 3
# The cascade scales a loan's cost up, as it may be a misspelling. A dictionary's word is not one,
# and gets this much back.
_VOUCHED_LEAD = 3


def word_models(build: Build) -> Parts:
    look_up = kernel.Fst(build.data("lexicon").write_to_string()).transduce
    own = Frequencies(build).listed
    common = islice(own, _MODEL_WORDS)
    words = [w for w in common if w.isalpha() and (look_up(w) or look_up(w.capitalize()))]
    # Without its accents, a word of the language is no loan, though another language has it.
    bare = {unaccented(word) for word in words if not word.isascii() and look_up(word)}
    attested = list(islice(own.items(), _ATTESTED_WORDS))
    for lang in settings_of(build).loan_languages:
        attested += islice(Frequencies(build, lang).listed.items(), _LOAN_WORDS)
    loans = _loan_costs(
        (w, cost) for w, cost in attested if w.isalpha() and w not in bare and not look_up(w)
    )
    for word, cost in build.data(VOUCHED).items():
        if not look_up(word):
            loans[word] = min(round(cost) - _VOUCHED_LEAD, loans.get(word, cost))
    return {LETTERS: letter_model(words), LOANS: weighted_words(loans)}


def _loan_costs(attested: Iterable[tuple[str, float]]) -> dict[str, float]:
    """The lowest cost of each word, in whole units. A common particle such as `von` costs less."""
    loans: dict[str, float] = {}
    for word, rarity in attested:
        is_particle = len(word) <= _LONGEST_PARTICLE and rarity <= USUAL_RARITY
        cost = round(rarity) - PARTICLE_LEAD * is_particle
        loans[word] = min(cost, loans.get(word, cost))
    return loans
