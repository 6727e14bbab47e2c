"""A tagger's dictionary, guessed from a Hunspell dictionary's flags.

Words that take the same affixes are mostly of one class. So a classifier learns, from the
treebank's words, which tags the flags of a stem and the suffix on it stand for.
"""

import zlib
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from fst_pipe.tools.training.tagger.model import PART, Analysis, read_model

from ..build import Build, Parts
from ..tagging.dictionary import Dictionary, Entry, dictionary_of
from ..tagging.tag_classifier import TagClassifier
from ..tagging.tagger import shipped_tagger
from ..words import dictionary as word_lists
from ..words.frequencies import Frequencies
from .automata import Hunspell
from .conditions import Conditions

# The commonest forms get entries. The guesser reads the others by their endings.
_MOST_FORMS = 120_000
_OPEN_TAGS = "NOUN", "VERB", "ADJ", "ADV", "PROPN"
_LEAST_LIKELY = 0.25
# A treebank's own word is judged by a classifier that has not seen its stem. The tagger then learns
# how far to trust the entries of new words.
_FOLDS = 5
_LEAST_SEEN = 2
_LONGEST_ENDING = 4


class _Parse(NamedTuple):
    """A form as a stem with its flags, and the suffix on it, if any."""

    stem: str
    flags: str
    suffix: str = ""  # Its flag, what it strips and what it adds.


def tagger_by_flags(build: Build) -> Parts:
    return shipped_tagger(build, _dictionary)


def _dictionary(build: Build) -> Dictionary:
    parser = _Parser(word_lists.dictionary_of(build))
    seen: dict[str, list[Analysis]] = defaultdict(list)
    for form, _, analysis in read_model(build.path("tagger.tsv")).words:
        seen[form.removeprefix(PART)].append(analysis)
    common = list(islice(Frequencies(build).listed, _MOST_FORMS))
    forms = dict.fromkeys([*seen, *common, *map(str.capitalize, common)])
    parses = {form: found for form in forms if (found := list(parser(form)))}
    return dictionary_of(build, _Guesser(parses, seen).entries())


class _Parser:
    """Takes one suffix off a form, in each way that leaves a stem of the dictionary."""

    def __init__(self, dictionary: Hunspell) -> None:
        written = dictionary.written
        self._stems: dict[str, list[tuple[str, str]]] = defaultdict(list)
        for stem, flags in dictionary.entries:
            self._stems[written(stem)].append((stem, flags))
        rules = defaultdict(list)
        for flag, affixes in dictionary.file.suffixes.items():
            for affix in affixes:
                rules[written(affix.add), written(affix.strip), flag].append(affix)
        self._by_ending: dict[str, dict[str, dict[str, Conditions]]] = defaultdict(dict)
        for (add, strip, flag), affixes in rules.items():
            conditions = Conditions(affixes, from_end=True, full_strip=True)
            self._by_ending[add].setdefault(strip, {})[flag] = conditions

    def __call__(self, form: str) -> Iterator[_Parse]:
        yield from (_Parse(form, flags) for _, flags in self._stems.get(form, ()))
        for at in range(1, len(form) + 1):
            root, add = form[:at], form[at:]
            for strip, classes in self._by_ending.get(add, {}).items():
                for listed, flags in self._stems.get(root + strip, ()):
                    for flag in flags:
                        if flag in classes and classes[flag].fitting(listed)[0]:
                            yield _Parse(root + strip, flags, f"{flag} {strip} {add}")


class _Guesser:
    """Gives each parse of a form the tags that are likely for it."""

    def __init__(self, parses: dict[str, list[_Parse]], seen: dict[str, list[Analysis]]) -> None:
        self._parses = parses
        self._features: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
        examples = []
        for form in filter(parses.__contains__, seen):
            for analysis in seen[form]:
                own = [p for p in parses[form] if p.stem == analysis.lemma] or parses[form]
                for parse in own if analysis.tag in _OPEN_TAGS else ():
                    examples.append((_fold(parse), _clues(form, parse), {analysis.tag: 1.0}))
                    self._features[parse.suffix, analysis.tag][analysis.features] += 1
        self._classifiers = [
            TagClassifier((clues, tags) for own, clues, tags in examples if own != fold)
            for fold in range(_FOLDS)
        ]

    def entries(self) -> Iterator[Entry]:
        for form, parses in self._parses.items():
            analyses = (
                Analysis(parse.stem, tag, self._feature_sets(parse, tag))
                for parse in parses
                for tag, share in self._classifiers[_fold(parse)](_clues(form, parse)).items()
                if share >= _LEAST_LIKELY
            )
            yield from ((form, analysis) for analysis in dict.fromkeys(analyses))

    def _feature_sets(self, parse: _Parse, tag: str) -> str:
        """Those that the treebank often gives words with the suffix. A bare stem may have any."""
        counts = self._features[parse.suffix, tag] if parse.suffix else {}
        return " ".join(sorted(sets for sets in counts if sets and counts[sets] >= _LEAST_SEEN))


def _fold(parse: _Parse) -> int:
    return zlib.crc32(parse.stem.encode()) % _FOLDS


def _clues(form: str, parse: _Parse) -> list[str]:
    stem, flags, suffix = parse
    kind = f"{form[0].isupper()} {suffix[:1]}"
    return [
        f"class {kind}",
        f"suffix {suffix}",
        f"flags {kind} {sorted(flags)}",
        *(f"flag {bool(suffix)} {flag}" for flag in sorted(set(flags))),
        *(f"ending {form[-length:]}" for length in range(1, _LONGEST_ENDING + 1)),
        *(f"stem {kind} {stem[-length:]}" for length in range(2, _LONGEST_ENDING)),
    ]
