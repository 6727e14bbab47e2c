"""What a treebank shows of the forms of numbers, on which CLDR is silent."""

import re
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence

from fst_pipe.reading.treebank import TreebankWord

from .locales import Cldr
from .spellouts import Spellouts

# The value of UD's `Gender` for each of CLDR's.
GENDERS = {
    "masculine": "Masc",
    "feminine": "Fem",
    "neuter": "Neut",
    "common": "Com",
    "reale": "Com",
}
# A noun that the treebanks lack has the gender that nearly all have which end like it.
_ENDING = 3
_LEAST_NOUNS = 3
_LEAST_SHARE = 0.9
_YEAR_DIGITS = 4


class NounGenders:
    """Gives the form of the number before a noun. `forms` has that of each gender."""

    def __init__(self, words: Sequence[TreebankWord], forms: Mapping[str, str], usual: str) -> None:
        self._usual = usual
        self._listed: dict[str, str] = {
            word.lemma.lower(): forms[word.feats["Gender"]]
            for word in words
            if word.upos == "NOUN" and word.feats.get("Gender") in forms
        }
        self._endings: dict[str, Counter[str]] = defaultdict(Counter)
        for lemma, form in self._listed.items():
            for ending in set(_endings(lemma)):
                self._endings[ending][form] += 1

    def __call__(self, name: str) -> str:
        noun = re.split("[ -]", name)[0]
        guessed = (
            form
            for counts in map(self._endings.__getitem__, _endings(noun))
            for form, count in counts.items()
            if count >= max(_LEAST_NOUNS, _LEAST_SHARE * counts.total())
        )
        return self._listed.get(noun) or next(guessed, self._usual)


def _endings(noun: str) -> list[str]:
    return [noun[-length:] for length in range(_ENDING, 0, -1)]


def ordinals_in_dates(
    words: Sequence[TreebankWord], cldr: Cldr, spellouts: Spellouts
) -> dict[str, str]:
    """CLDR's rules for a `day` and a `year`, if figures beside a month are mostly adjectives."""
    months = {name for own in cldr.months("wide") for name in own}
    seen: dict[str, Counter[str]] = defaultdict(Counter)
    for at, month in enumerate(words):
        for word in words[max(at - 1, 0) : at + 2] if month.form.lower() in months else ():
            if word.form.isdecimal():
                kind = "year" if len(word.form) == _YEAR_DIGITS else "day"
                seen[kind][_rules_for(word, spellouts) if word.upos == "ADJ" else ""] += 1
    return {kind: rules for kind, own in seen.items() if (rules := own.most_common(1)[0][0])}


def _rules_for(ordinal: TreebankWord, spellouts: Spellouts) -> str:
    """The set of rules whose name has most of the word's features, and no others."""
    features = {value.lower()[:3] for value in ordinal.feats.values()}
    named = {name: {part[:3] for part in name.split("-")[2:]} for name in spellouts.ordinal}
    fitting = (name for name in named if named[name] <= features)
    return max(fitting, key=lambda name: len(named[name]), default="")
