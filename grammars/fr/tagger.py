"""The French tagger: the counts of three treebanks, with the Lefff's entries in UD's terms.

Words and compounds that only the DELA lists have no entry here. The tagger guesses such a word from
its ending, and takes such a compound for a noun without features.
"""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from itertools import product

from fst_pipe.tools.training.tagger.model import Analysis, parsed, spelt

from ..build import Build, Parts
from ..tagging.conventions import Conventions
from ..tagging.dictionary import Dictionary, Entry, dictionary_of
from ..tagging.tagger import shipped_tagger
from .word_lists import lefff_entries

# A lemma that is longer than its form by more than this spells out an abbreviation.
_MOST_LETTERS_DROPPED = 2


def french_tagger(build: Build) -> Parts:
    return shipped_tagger(build, dictionary)


def dictionary(build: Build) -> Dictionary:
    conventions = Conventions(build.rows("conventions.tsv"))
    entries = (
        (form, conventions(form, analysis) if analysis.tag in ("DET", "PRON") else analysis)
        for form, analysis in _entries(build)
    )
    return dictionary_of(build, entries)


def _entries(build: Build) -> Iterator[Entry]:
    categories = {row[0]: (row[1], row[2]) for row in build.rows("lefff_categories.tsv")}
    codes = {row[0]: parsed(row[1]) for row in build.rows("lefff_codes.tsv")}

    @cache
    def feature_sets(category: str, letters: str) -> list[str]:
        """Letters for the same feature are alternatives: `PS13s` is four analyses."""
        tag, own = categories[category]
        alternatives = defaultdict(list)
        # What follows an underscore describes a possessor.
        for letter in letters.partition("_")[0]:
            if letter in codes and (tag in ("VERB", "AUX") or "VerbForm" not in codes[letter]):
                feature = "VerbForm" if letter.isupper() else min(codes[letter])
                alternatives[feature].append(codes[letter])
        return [
            spelt(parsed(own) | {name: value for code in choice for name, value in code.items()})
            for choice in product(*alternatives.values())
        ]

    entries = [
        (form, category, lemma, letters)
        for form, category, lemma, letters in lefff_entries(build)
        if category in categories and "__" not in form and not form.startswith("_")
    ]
    # The Lefff files a participle used as an adjective under its verb, and UD under its masculine.
    masculine = {
        lemma: form
        for form, category, lemma, letters in entries
        if category == "adj" and letters in ("Kms", "Km")
    }
    for form, category, lemma, letters in entries:
        tag = categories[category][0]
        # The Lefff doubles the dot of an abbreviation that may end a sentence.
        if form.endswith("..") and form[0].isalnum():
            form = form[:-1]
        if category == "adj" and letters.startswith("K"):
            lemma = masculine.get(lemma, form)
        elif _is_own_lemma(form, category, lemma, tag):
            lemma = form
        for features in feature_sets(category, letters):
            yield form, Analysis(lemma.removesuffix("?") or form, tag, features)


def _is_own_lemma(form: str, category: str, lemma: str, tag: str) -> bool:
    """Whether UD takes the form for its lemma, where the Lefff has another.

    The Lefff translates names, spells out `km`, and names a clitic's case in place of its lemma.
    """
    abbreviated = tag == "NOUN" and len(lemma) > len(form) + _MOST_LETTERS_DROPPED
    return abbreviated or tag in ("PROPN", "PUNCT") or lemma == category
