"""Productive morphology, as transducers from a new word to the words that it is made of.

Each reads a word in lower case, and writes `END` after each base. It only proposes: the kernel
looks the bases up, so no copy of the lexicon is multiplied by the affixes.
"""

import unicodedata
from collections.abc import Iterable, Mapping
from typing import Any

import pynini
from pynini.lib.pynutil import delete, insert

from ..spelling.labels import CAPITAL, SPACE
from ..spelling.lexicon import WordClass
from ..spelling.rule import NOTHING
from ..strings import compact, costing, inputs, mapping, one_of, text

END = SPACE

# Shorter bases turn up inside misspellings by chance.
_SHORTEST_BASE = 4
_SHORTEST_STEM = 3
_SHORTEST_COGNATE = 4
_MOST_ROOTS = 4
# Each affix, root or changed letter costs this. The ranker sees the sum, with the bases' rarity.
_STEP = 1.0
_VOWELS = "aeiouyàáâäèéêëìíîïòóôöùúûü"


class WordFormation:
    """The rules of one language's word_formation.toml."""

    def __init__(self, data: Mapping[str, Any], letters: Iterable[str]) -> None:
        self._data = data
        self._letters = sorted(letters)
        self._letter = one_of(self._letters)
        self._bare = mapping((c, unicodedata.normalize("NFD", c)[0]) for c in self._letters)

    def as_it_is(self) -> pynini.Fst:
        return self._letter.plus + insert(END)

    def unstretched(self) -> pynini.Fst:
        """The word, in which a letter typed three times or more may count once: `mdrrr`."""
        runs = (char + delete(text(char) ** 2 + text(char).star) for char in self._letters)
        return pynini.union(self._letter, *runs).plus + insert(END)

    def term(self) -> pynini.Fst:
        """An English word, with any inflection."""
        inflection = _step(delete(one_of(["s", "es", "ed", "ing", "ly"])))
        return self._at_least(_SHORTEST_STEM) + inflection.ques + insert(END)

    def cognate(self) -> pynini.Fst:
        """To the English spelling of a learned word: `nefrologico` to `nephrological`."""
        letter = pynini.invert(self._respelling())
        endings = _replacements(self._data["cognate_endings"])
        english = letter**_SHORTEST_COGNATE + letter.star + endings
        return (self._bare.star @ compact(english)) + insert(END)

    def bound(self) -> pynini.Fst:
        """A prefix or a linked root on its own, as before a hyphen."""
        return delete(self._learned("learned_prefixes") | self._linked_root())

    def prefixed(self) -> pynini.Fst:
        """`antiviral`; and `acardiac`, whose prefix goes only with some adjectives."""
        consonant = one_of(char for char in self._letters if char not in _VOWELS)
        adjective = self._at_least(_SHORTEST_STEM) + self._listed("privative_endings")
        negated = delete("a") + _word(consonant + adjective)
        negated |= delete("an") + _word(one_of(set(_VOWELS) & set(self._letters)) + adjective)
        return self._prefix() ** (1, 2) + _word(self._at_least(_SHORTEST_BASE)) | _step(negated)

    def combined(self) -> pynini.Fst:
        """Roots before a word: `cervicodorsal`."""
        roots = _step(delete(self._linked_root())) ** (1, 2)
        return self._prefix().ques + roots + _word(self._at_least(_SHORTEST_BASE + 1))

    def learned(self) -> pynini.Fst:
        """A chain of Greek and Latin roots, which needs no word: `brachiocephalic`."""
        opening = _step(delete(self._learned("learned_prefixes") | self._linked_root()))
        root = _step(delete(self._learned("roots")))
        ending = delete(self._with_any_accents(self._listed("learned_endings")))
        return (opening | root) + opening ** (0, _MOST_ROOTS - 2) + root + ending

    def suffixed(self) -> pynini.Fst:
        """`bombeos`, `reserotyping`. The base may have an accent that the suffix has moved."""
        endings = pynini.Fst()
        for rule in self._data["derivations"]:
            suffixes = _listed(rule["suffixes"]) + _listed(rule["inflections"])
            endings |= delete(suffixes) + insert(_listed(rule["replacing"]))
        letter = self._letter | _step(pynini.invert(self._bare))
        stem = letter**_SHORTEST_STEM + letter.star
        return self._prefix().ques + _word(stem + endings)

    def inflected(self) -> pynini.Fst:
        """Another form of a word, which the lexicon lacks."""
        sets = map(_listed, self._data["paradigms"])
        endings = pynini.union(pynini.Fst(), *(delete(each) + insert(each) for each in sets))
        return _word(self._at_least(_SHORTEST_BASE) + endings)

    def compound(self) -> pynini.Fst:
        word = _word(self._at_least(_SHORTEST_BASE))
        return word + delete(self._listed("compound_links")) + word

    def compound_term(self) -> pynini.Fst:
        """Two English words, as programs' names have them."""
        return (self._at_least(_SHORTEST_STEM) + insert(END)) ** 2

    def borrowed(self) -> pynini.Fst:
        """A verb made from an English word, which may drop an `e` or double its last letter."""
        doubled = (char + delete(char) for char in self._letters if char not in _VOWELS)
        last = pynini.union(self._letter + insert("e").ques, *doubled)
        prefix = delete(self._listed("loan_prefixes")) | self._prefix()
        english = self._at_least(_SHORTEST_STEM - 1) + last
        return prefix + english + delete(self._listed("loan_endings")) + insert(END)

    def neutral(self) -> pynini.Fst:
        """A word with a gender-neutral ending."""
        return _word(self._at_least(_SHORTEST_STEM) + _replacements(self._data["neutral_endings"]))

    def _at_least(self, letters: int) -> pynini.Fst:
        return self._letter**letters + self._letter.star

    def _listed(self, key: str) -> pynini.Fst:
        return _listed(self._data[key])

    def _prefix(self) -> pynini.Fst:
        return _step(delete(self._listed("prefixes") | self._learned("learned_prefixes")))

    def _linked_root(self) -> pynini.Fst:
        return self._learned("roots") + self._with_any_accents(self._listed("linking_vowels"))

    def _learned(self, key: str) -> pynini.Fst:
        """The language's spellings of some learned elements."""
        respelt = pynini.project(self._listed(key) @ self._respelling().star, "output")
        return self._with_any_accents(respelt)

    def _with_any_accents(self, bare: pynini.Fst) -> pynini.Fst:
        return inputs(self._bare.star @ bare)

    def _respelling(self) -> pynini.Fst:
        """From a letter of an English learned word, or a few, to the language's."""
        return self._letter | _step(_replacements(self._data["spellings"]))


def _step(fst: pynini.Fst) -> pynini.Fst:
    return costing(fst, _STEP)


def _strings(listed: str) -> list[str]:
    return [item.replace(NOTHING, "") for item in listed.split()]


def _listed(listed: str) -> pynini.Fst:
    return one_of(_strings(listed))


def _replacements(table: Mapping[str, str]) -> pynini.Fst:
    return mapping((_strings(old)[0], new) for old in table for new in _strings(table[old]))


def _word(base: pynini.Fst) -> pynini.Fst:
    """A base as the cascade's lexicon reads it. It may have a capital there."""
    return insert(text(WordClass.WORD.value) + text(CAPITAL).ques) + base + insert(END)
