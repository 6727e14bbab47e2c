"""symspellpy, with the bundle's own words and frequencies, at its default of two edits."""

from functools import cache
from typing import Any

from benchmarks.word_index import frequent_words, symspell_of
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


def suggester(lang: str) -> Suggest:
    """The nearest words first, and of those the commonest."""
    from symspellpy import Verbosity

    speller = _speller(lang)
    return lambda word: [hit.term for hit in speller.lookup(folded(word), Verbosity.ALL)]


class Corrector:
    """Replaces each unknown word of a text with symspellpy's first choice.

    symspellpy has no tokenizer. fst-pipe, with its own correction off, says which words are
    unknown, so that rare words, elisions, URLs and code are safe from both alike. Capitalised
    words are left as names: in English and German, correcting them too removes at most 3% more
    of the errors, and breaks up to four times as many right words.
    """

    def __init__(self, lang: str) -> None:
        self._literal = Pipeline.load(lang, correct=False)
        self._suggest = suggester(lang)

    def best_path(self, text: str) -> list[Arc]:
        return [self._mended(arc, text) for each in self._literal(text) for arc in each.best()]

    def correct(self, text: str) -> str:
        text = unhyphenated(text)
        for arc in reversed(self.best_path(text)):
            if arc.kind == "correction":
                word = cased_like(text[arc.start : arc.end], arc.form)
                text = text[: arc.start] + word + text[arc.end :]
        return text

    def _mended(self, arc: Arc, text: str) -> Arc:
        typed = text[arc.start : arc.end]
        if arc.kind != "unknown" or not typed.isalpha() or not typed.islower():
            return arc
        first = next(iter(self._suggest(typed)), typed)
        return arc if first == typed else arc._replace(form=first, kind="correction")
