"""The Italian tagger: the counts of four treebanks, with Morph-it's inflections."""

import re
from collections.abc import Iterator
from typing import Any

from ..build import Build, Parts
from ..tagging.dictionary import Codes, Dictionary, Entry, dictionary_of, inflections, paradigm
from ..tagging.tagger import shipped_tagger

_PERSONS = ("S3", "P3", "S1", "P1", "S2", "P2")
_AGREEMENTS = {"o": "MS", "a": "FS", "i": "MP", "e": "FP"}
# Of these adjectives, the source has only the shortened form, such as `bel`.
_LACKING = {
    **{f"{s}o": {"MP": f"{s}i", "FS": f"{s}a", "FP": f"{s}e"} for s in ("bell", "buon", "sant")},
    "grande": {"MP": "grandi", "FS": "grande", "FP": "grandi"},
}


def italian_tagger(build: Build) -> Parts:
    return shipped_tagger(build, dictionary)


def dictionary(build: Build) -> Dictionary:
    codes = Codes(build)
    entries = (
        *_nouns(inflections(build, "italian", "words"), codes),
        *_verbs(inflections(build, "italian", "verbs"), codes),
        *_adjectives(inflections(build, "italian", "adjectives"), codes),
    )
    return dictionary_of(build, entries)


def _nouns(nouns: dict[str, Any], codes: Codes) -> Iterator[Entry]:
    for lemma, noun in nouns.items():
        # Where the source gives a singular apart, it is an abbreviation, or there is none.
        forms = {"S": noun.get("S", lemma) and lemma, "P": noun["P"]}
        cells = ((form, codes[noun["G"], number]) for number, form in forms.items() if form)
        yield from paradigm(lemma, "NOUN", cells)


def _adjectives(adjectives: dict[str, Any], codes: Codes) -> Iterator[Entry]:
    for key, others in (adjectives | _LACKING).items():
        # The source files some adjectives in `-ista` under their feminine plural.
        lemma = re.sub("iste$", "ista", key) if str(others["MP"]).endswith("isti") else key
        forms = {cell: form for cell, form in others.items() if form} | {"MS": lemma}
        forms |= {"FS": lemma} if lemma != key else {}
        cells = [(form, codes[*cell]) for cell, form in forms.items()]
        stem = forms.get("MP", lemma)[:-1]
        if forms.get("MP", "").endswith("i"):
            cells += ((f"{stem}issim{e}", codes[*cell, "sup"]) for e, cell in _AGREEMENTS.items())
        yield from paradigm(lemma, "ADJ", cells)


def _verbs(verbs: dict[str, Any], codes: Codes) -> Iterator[Entry]:
    for key, moods in verbs.items():
        # UD files a reflexive verb under its plain infinitive.
        if (lemma := re.sub("rsi$", "re", key)).endswith("re"):
            yield from paradigm(lemma, "VERB", _verb_cells(lemma, moods, codes))


def _verb_cells(lemma: str, moods: dict[str, Any], codes: Codes) -> Iterator[tuple[str, str]]:
    # The source's infinitives and gerunds have clitics on them, which are words of their own.
    yield from ((form, codes["inf",]) for form in (lemma, re.sub("r?re$", "r", lemma)))
    if gerund := re.match(".*[ae]ndo", moods.get("ger", {}).get("pres", "")):
        yield gerund[0], codes["ger",]
    for tense, forms in moods.get("part", {}).items():
        for cell in filter(forms.__contains__, ("S", "SF", "P", "PF")):
            yield forms[cell], codes["part", tense, "M", *cell]
    for mood in ("ind", "sub", "cond", "impr"):
        for tense, forms in moods.get(mood, {}).items():
            for cell in filter(forms.__contains__, _PERSONS):
                yield forms[cell], codes[mood, tense, *cell]
