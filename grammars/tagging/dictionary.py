"""An inflected lexicon in UD's terms: each form's lemmas, tags and features."""

import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain
from typing import Any

from fst_pipe.tools.training.tagger.model import UPOS, Analysis, parsed, spelt

from ..build import Build

# An analysis may give several sets of features, with spaces between them.
Dictionary = Mapping[str, Sequence[Analysis]]
Entry = tuple[str, Analysis]


def dictionary_of(build: Build, entries: Iterable[Entry]) -> Dictionary:
    """The entries by form. A form of morphology.tsv has the analyses of that file alone."""
    listed = _by_form(chain(entries, _table(build, "closed_classes.tsv")))
    listed.update(_by_form(_table(build, "morphology.tsv")))
    return listed


def inflections(build: Build, language: str, name: str) -> dict[str, Any]:
    """The table of one of npm's packages of inflections, such as `german-verbs`."""
    [content] = build.source(f"{language}-{name}").read(f"package/dist/{name}.json")
    return dict(json.loads(content))


def _table(build: Build, name: str) -> Iterator[Entry]:
    for row in build.rows(name):
        if row[2] not in UPOS:
            raise row.error(f"column 3 must be a UPOS tag, not {row[2]!r}.")
        for form in row[0].split():
            yield form, Analysis(form if row[1] == "=" else row[1], row[2], row[3])


def _by_form(entries: Iterable[Entry]) -> dict[str, list[Analysis]]:
    analyses: dict[str, list[Analysis]] = {}
    for form, analysis in entries:
        analyses.setdefault(form, []).append(analysis)
    return analyses


def completed(analysis: Analysis, listed: Iterable[Analysis]) -> Analysis:
    """A treebank's analysis, with the features that all the entries which agree with it share."""
    own = parsed(analysis.features)
    entries = [
        features
        for lemma, tag, sets in listed
        if (lemma, tag) == analysis[:2]
        for features in map(parsed, sets.split(" "))
        if all(own.get(name, value) == value for name, value in features.items())
    ]
    shared = set.intersection(*(set(entry.items()) for entry in entries)) if entries else set()
    return analysis._replace(features=spelt(dict(shared) | own))


def paradigm(lemma: str, tag: str, cells: Iterable[tuple[str, str]]) -> Iterable[Entry]:
    """A lemma's entries, one for each distinct form. Each cell is a form and its features."""
    features: dict[str, str] = {}
    for form, own in cells:
        features[form] = f"{features[form]} {own}" if form in features else own
    return ((form, Analysis(lemma, tag, own)) for form, own in features.items())


class Codes(dict[tuple[str, ...], str]):
    """Maps a sequence of a source's codes to UD features, by morphology_codes.tsv."""

    def __init__(self, build: Build) -> None:
        self._features = {row[0]: parsed(row[1]) for row in build.rows("morphology_codes.tsv")}

    def __missing__(self, codes: tuple[str, ...]) -> str:
        self[codes] = spelt({k: v for code in codes for k, v in self._features[code].items()})
        return self[codes]
