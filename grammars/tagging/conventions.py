"""Rules that bring several treebanks, and a dictionary, to one way of annotating."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from fst_pipe.reading.tables import Row
from fst_pipe.tools.training.tagger.model import UPOS, Analysis, parsed, spelt


class _Rule(NamedTuple):
    """A rule of conventions.tsv: a word that passes all the tests gets the changes."""

    tests: dict[str, re.Pattern[str]]
    changes: dict[str, str]


class Conventions:
    """Applies conventions.tsv to an analysis. The file in lexicon/shared describes the columns."""

    def __init__(self, rows: Iterable[Row]) -> None:
        self._rules = [_rule(row) for row in rows]

    def __call__(self, form: str, analysis: Analysis) -> Analysis:
        word = {"form": form.lower(), "lemma": analysis.lemma, "tag": analysis.tag}
        word |= parsed(analysis.features)
        for tests, changes in self._rules:
            if all(test.fullmatch(word.get(name, "")) for name, test in tests.items()):
                word |= changes
        lemma, tag, _ = word.pop("lemma"), word.pop("tag"), word.pop("form")
        return Analysis(lemma or form, tag, spelt({k: v for k, v in word.items() if v}))


def _rule(row: Row) -> _Rule:
    tests, changes = (dict(item.partition("=")[::2] for item in row[n].split()) for n in (1, 2))
    if not changes or changes.get("tag", UPOS[0]) not in UPOS:
        raise row.error("column 3 must set features, a lemma or a UPOS tag, as `tag=DET` does.")
    try:
        patterns = {name: re.compile(test) for name, test in ({"tag": row[0]} | tests).items()}
    except re.error as error:
        raise row.error(f"a test is no regular expression: {error}.") from error
    return _Rule(patterns, changes)
