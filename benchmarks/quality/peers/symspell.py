"""symspellpy, with the bundle's own words and frequencies, at its default of two edits."""

from collections.abc import Iterable
from functools import cache
from typing import Any

from benchmarks.word_index import RAREST_INDEXED, frequent_words, symspell_of
from fst_pipe import Pipeline
from fst_pipe.lattice import Arc
from fst_pipe.lattice.surface import cased_like
from fst_pipe.tools.evaluation.misspellings import Suggest
from fst_pipe.tools.evaluation.words import folded, unhyphenated


@cache
def _speller(lang: str) -> Any:
    """In lower case, since case is not judged. A word has the frequency of its commonest form."""
    dearest_first = sorted(frequent_words(lang).items(), key=lambda entry: -entry[1])
    return symspell_of({folded(form): cost for form, cost in dearest_first if form.isalpha()})


def suggester(lang: str, answers: Iterable[str]) -> Suggest:
    """The nearest words first, and of those the commonest.

    The words without a frequency are too many to index, and the peer must not lose for that. So it
    is also given, as the rarest of all, those of the right `answers` that the bundle knows.
    """
    from symspellpy import Verbosity

    common, literal = _speller(lang), Pipeline.load(lang, correct=False)
    lacking = sorted({w for w in answers if w.isalpha() and folded(w) not in common.words})
    known = (word for word in lacking if _is_known(word, literal))
    rare = symspell_of(dict.fromkeys(map(folded, known), RAREST_INDEXED))

    @cache
    def suggest(word: str) -> list[str]:
        hits = common.lookup(folded(word), Verbosity.ALL)
        # An answer that is known only with its capital must not vouch for a misspelling.
        hits += (hit for hit in rare.lookup(folded(word), Verbosity.ALL) if hit.distance)
        return [hit.term for hit in sorted(hits, key=lambda hit: (hit.distance, -hit.count))]

    return suggest


def _is_known(word: str, literal: Pipeline) -> bool:
    return all(arc.kind != "unknown" for lattice in literal(word) for arc in lattice.best())


class Corrector:
    """Replaces each unknown word of a text with symspellpy's first choice.

    symspellpy has no tokenizer. fst-pipe, with its own correction off, says which words are
    unknown, so that rare words, elisions, URLs and code are safe from both alike. Capitalised
    words are left as names: correcting them too breaks far more right words, for little gain.
    """

    def __init__(self, lang: str, answers: Iterable[str] = ()) -> None:
        self._literal = Pipeline.load(lang, correct=False)
        self._suggest = suggester(lang, answers)

    def best_path(self, text: str) -> list[Arc]:
        return [self._corrected(arc, text) for each in self._literal(text) for arc in each.best()]

    def correct(self, text: str) -> str:
        text = unhyphenated(text)
        for arc in reversed(self.best_path(text)):
            if arc.kind == "correction":
                word = cased_like(text[arc.start : arc.end], arc.form)
                text = text[: arc.start] + word + text[arc.end :]
        return text

    def _corrected(self, arc: Arc, text: str) -> Arc:
        typed = text[arc.start : arc.end]
        if arc.kind != "unknown" or not typed.isalpha() or not typed.islower():
            return arc
        first = next(iter(self._suggest(typed)), typed)
        return arc if first == typed else arc._replace(form=first, kind="correction")
