"""The Lefff's own compounds, and the singulars and plurals of those that a treebank marks."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from difflib import get_close_matches
from itertools import product

from ..build import Build, Parts
from ..words.compound_counts import compound_counts
from .word_lists import lefff_entries

_Lemma = tuple[str, str]  # With its category.
_OTHER_NUMBER = {"s": "p", "p": "s"}
# The least share of letters that a singular and its plural have in common: `mal`, `maux`.
_LEAST_SIMILARITY = 0.55


def inflected_compounds(build: Build) -> Parts:
    """Each form of a marked compound with its headword; and the Lefff's compounds.

    Those are chosen with more care than the DELA's, so the odds of compounds treat them as a class.
    """
    entries = list(lefff_entries(build))
    paradigms = _Paradigms(entries)
    headwords: dict[str, str] = {}
    for count in compound_counts(build):
        if count.agreeing:
            forms = {count.form, *paradigms.in_other_number(count.form.split(), count.agreeing)}
            headwords |= dict.fromkeys(sorted(forms), min(forms))
    core = sorted({form for form, *_ in entries if " " in form})
    return {"_inflected_compounds": headwords, "_core_compounds": core}


class _Paradigms:
    """The Lefff's nouns and adjectives, indexed to go from a singular to its plural and back."""

    def __init__(self, entries: Iterable[Sequence[str]]) -> None:
        self._lemmas: dict[tuple[str, str, str], list[_Lemma]] = defaultdict(list)
        self._forms: dict[tuple[_Lemma, str, str], list[str]] = defaultdict(list)
        for form, category, lemma, letters in entries:
            if category in ("nc", "adj"):
                # An entry leaves out a feature that it does not show.
                genders = [letter for letter in "mf" if letter in letters] or "mf"
                numbers = [letter for letter in "sp" if letter in letters] or "sp"
                for gender, number in product(genders, numbers):
                    self._lemmas[form, gender, number].append((lemma, category))
                    self._forms[(lemma, category), gender, number].append(form)

    def in_other_number(self, words: Sequence[str], agreeing: Sequence[int]) -> Iterator[str]:
        """`homme d'affaires` for `hommes d'affaires`, if the words at those places agree."""
        for gender, number in product("mf", "sp"):
            changed = [
                self._other(word, gender, number) if place in agreeing else word
                for place, word in enumerate(words, 1)
            ]
            if all(changed):
                yield " ".join(changed)

    def _other(self, word: str, gender: str, number: str) -> str:
        """The word in the other number, or an empty string.

        A lemma has abbreviations among its forms, so the one most like the word is chosen.
        """
        forms = [
            form
            for lemma in self._lemmas.get((word, gender, number), ())
            for form in self._forms.get((lemma, gender, _OTHER_NUMBER[number]), ())
        ]
        nearest = get_close_matches(word, forms, n=1, cutoff=_LEAST_SIMILARITY)
        return nearest[0] if nearest else ""
