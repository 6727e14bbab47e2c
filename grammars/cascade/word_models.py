"""The FSTs that tell a new word or a loan from a misspelling."""

from itertools import islice

from fst_pipe import kernel
from fst_pipe.stages.words.cascade import USUAL_RARITY

from ..build import Build, Parts
from ..strings import weighted_words
from ..words.frequencies import Frequencies
from ..words.known_words import VOUCHED, unaccented
from .costs import PARTICLE_LEAD
from .letter_model import letter_model
from .names import LETTERS, LOANS
from .settings import settings_of

# The commonest words of a frequency list; further down, it fills with misspellings and names.
_MODEL_WORDS = 80_000
_LOAN_WORDS = 30_000
# The misspellings among these are far rarer than their right words, and are corrected all the same.
_ATTESTED_WORDS = 150_000
_LONGEST_PARTICLE = 3
# The cascade marks an attested word up, as it may be a misspelling. A dictionary's word is none.
_VOUCHED_LEAD = 3


def word_models(build: Build) -> Parts:
    known = kernel.Fst(build.data("lexicon").write_to_string()).transduce
    own = Frequencies(build).listed
    common = islice(own, _MODEL_WORDS)
    words = [w for w in common if w.isalpha() and (known(w) or known(w.capitalize()))]
    languages = settings_of(build).loan_languages
    # Without its accents, a word of the language is no loan, though another language has it.
    bare = {unaccented(word) for word in words if not word.isascii() and known(word)}
    loans: dict[str, float] = {}
    lists = [(Frequencies(build, lang).listed, _LOAN_WORDS) for lang in languages]
    for listed, size in (own, _ATTESTED_WORDS), *lists:
        for word, cost in islice(listed.items(), size):
            if word.isalpha() and word not in bare and not known(word):
                is_particle = len(word) <= _LONGEST_PARTICLE and cost <= USUAL_RARITY
                price = round(cost) - PARTICLE_LEAD * is_particle
                loans[word] = min(price, loans.get(word, price))
    for word, cost in build.data(VOUCHED).items():
        if not known(word):
            loans[word] = min(round(cost) - _VOUCHED_LEAD, loans.get(word, cost))
    return {LETTERS: letter_model(words), LOANS: weighted_words(loans)}
