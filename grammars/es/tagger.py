"""The Spanish tagger: the counts of three treebanks, with the Hunspell dictionary's inflections.

That dictionary gives each form's stem, and no features. The endings tell them.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cache

from fst_pipe.tools.training.tagger.model import Analysis

from ..build import Build, Parts
from ..hunspell import selections, word_file
from ..tagging.dictionary import Codes, Dictionary, Entry, dictionary_of, paradigm
from ..tagging.tagger import shipped_tagger
from ..words.frequencies import Frequencies

# The dictionary's flags for conjugations, participles, the plural and the feminine.
_CONJUGATIONS, _PARTICIPLE, _PLURAL, _FEMININE = "REIX", "D", "S", "G"
_PERSONS = ("1S", "2S", "3S", "1P", "2P", "3P")
_AGREEMENTS = ("MS", "FS", "MP", "FP")
# How many letters of a verb's root are analysed with its ending: enough for any irregular ending.
_CONTEXT = 4
# How a stem changes before `-ísimo`: `riquísimo`, `facilísimo`, `amabilísimo`.
_UNSTRESSED = str.maketrans("áéíóú", "aeiou")
_BEFORE_I = {"co": "qu", "go": "gu", "z": "c", "ble": "bil"}
_STEM_END = re.compile(f"({'|'.join(_BEFORE_I)}|i?o|e)$")


def spanish_tagger(build: Build) -> Parts:
    return shipped_tagger(build, dictionary)


def dictionary(build: Build) -> Dictionary:
    source = selections.Dictionary.read(build, "hunspell-es", "es/es")
    words = [entry for entry in source.with_prefixes(source.words()) if entry.stem.islower()]
    codes = Codes(build)
    entries = [*_nominals(source, words, codes), *_Conjugator(build, codes).entries(source, words)]
    superlatives = dict(_superlatives(entries, codes, Frequencies(build)))
    # The dictionary takes a few superlatives for lemmas.
    others = (entry for entry in entries if entry[0] not in superlatives)
    return dictionary_of(build, (*others, *superlatives.items()))


def _nominals(
    source: selections.Dictionary, words: list[word_file.Entry], codes: Codes
) -> Iterator[Entry]:
    """Nouns and adjectives. The dictionary does not tell them apart, so most words are both."""
    for lemma, flags in dict.fromkeys(words):
        plurals = _suffixed(source, lemma, _PLURAL) if _PLURAL in flags else []
        if _FEMININE in flags:
            cells = [(lemma, codes["M", "S"]), *((form, codes["M", "P"]) for form in plurals)]
            for form in _suffixed(source, lemma, _FEMININE):
                cells.append((form, codes["F", "P" if form.endswith("s") else "S"]))
        elif _PLURAL in flags:
            cells = [(lemma, codes["S",]), *((form, codes["P",]) for form in plurals)]
        else:
            continue
        yield from paradigm(lemma, "NOUN", cells)
        if _FEMININE in flags or not lemma.endswith(("o", "ón", "ad")):
            yield from paradigm(lemma, "ADJ", cells)


def _superlatives(entries: list[Entry], codes: Codes, frequencies: Frequencies) -> Iterator[Entry]:
    """The forms in `-ísimo` that texts use. Of lemmas with one stem, the commonest has them."""
    adjectives = {own.lemma for _, own in entries if own.tag == "ADJ"}
    adjectives |= {form for form, own in entries if form[-1] == "o" and "=Part" in own.features}
    by_stem = {}
    for lemma in sorted(adjectives, key=lambda lemma: (-frequencies.cost(lemma), lemma)):
        if not lemma.endswith(("a", "ísimo")):
            plain = lemma.translate(_UNSTRESSED)
            by_stem[re.sub(_STEM_END, lambda end: _BEFORE_I.get(end[0], ""), plain)] = lemma
    for stem, lemma in by_stem.items():
        endings = zip(("o", "a", "os", "as"), _AGREEMENTS, strict=True)
        cells = [(f"{stem}ísim{ending}", codes[*cell, "superlative"]) for ending, cell in endings]
        if stem and any(form in frequencies.listed for form, _ in cells):
            yield from paradigm(lemma, "ADJ", cells)


def _suffixed(source: selections.Dictionary, stem: str, flag: str) -> list[str]:
    """The forms that one of the dictionary's flags makes of a stem."""
    root, endings = source.inflection(word_file.Entry(stem, flag))
    return sorted({root + ending for ending in endings} - {stem})


class _Conjugator:
    """Gives a verb's forms their features, by morphology_verbs.tsv."""

    def __init__(self, build: Build, codes: Codes) -> None:
        # The three kinds of row: by conjugation (`-ar`), by verb (`ser`), by its end (`*poner`).
        self._endings: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
        self._whole: dict[str, list[tuple[str, str]]] = defaultdict(list)
        self._replaced: list[tuple[str, str, str]] = []
        for row in build.rows("morphology_verbs.tsv"):
            forms = row[2].split()
            cells = {1: [""], 4: _AGREEMENTS, 6: _PERSONS}.get(len(forms))
            if not cells:
                raise row.error("column 3 must have 1 form, 4 of a participle, or 6 persons.")
            for verb in row[0].split():
                for cell, spellings in zip(cells, forms, strict=True):
                    for form in spellings.split("/") if spellings != "_" else ():
                        self._add(verb, form, codes[row[1], *cell])
        # Verbs that end alike and have the same endings are analysed once.
        self._analysed = cache(self._analyse)

    def _add(self, verb: str, form: str, features: str) -> None:
        if verb[0] == "-":
            self._endings[verb[1:]][form].append(features)
        elif verb[0] == "*":
            self._replaced.append((verb[1:], form, features))
        else:
            self._whole[verb].append((form, features))

    def entries(
        self, source: selections.Dictionary, words: list[word_file.Entry]
    ) -> Iterator[Entry]:
        verbs: dict[str, set[str]] = defaultdict(set)
        for lemma, flags in selections.with_flags(words, _CONJUGATIONS):
            verbs[lemma].update(flag for flag in flags if flag in _CONJUGATIONS + _PARTICIPLE)
        for lemma, cells in self._whole.items():
            verbs.pop(lemma, None)
            yield from paradigm(lemma, "VERB", cells)
        for lemma, own in verbs.items():
            root, endings = source.inflection(word_file.Entry(lemma, "".join(sorted(own))))
            start, context = root[:-_CONTEXT], root[-_CONTEXT:]
            for end, features in self._analysed(lemma[len(start) :], context, endings):
                yield start + end, Analysis(lemma, "VERB", features)
            for infinitive, form, features in self._replaced:
                if lemma.endswith(infinitive):
                    yield lemma.removesuffix(infinitive) + form, Analysis(lemma, "VERB", features)

    def _analyse(self, lemma: str, root: str, endings: frozenset[str]) -> list[tuple[str, str]]:
        """Each form with its features.

        Of the listed endings that a form has, the one that leaves the stem's consonants wins, or
        else the longest.
        """
        table = self._endings[lemma[-2:].replace("í", "i")]
        stem = _consonants(lemma[:-2])
        analysed = []
        for form in sorted(root + ending for ending in endings):
            if cuts := [at for at in range(len(form)) if form[at:] in table]:
                cut = next((at for at in cuts if _consonants(form[:at]) == stem), cuts[0])
                analysed.append((form, " ".join(table[form[cut:]])))
        return analysed


def _consonants(stem: str) -> str:
    return re.sub("[aeiouáéíóúü]", "", stem)
