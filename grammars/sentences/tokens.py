"""Word classes, and the patterns over signatures that the grammars are written with."""

from collections import defaultdict
from collections.abc import Iterable

import pynini
from pynini.lib.pynutil import delete, insert

from fst_pipe.reading.typography import plain

from ..build import Build, Parts
from ..entities.abbreviations import is_cited
from ..family import marked
from ..signatures import CLASS_FOLLOWS, NO_CLASS, Gap, Shape, Status
from ..strings import costing, minimal, one_of

SPACED = (Gap.SPACE, Gap.ECHO, Gap.WRAP, Gap.LINE)
SAME_LINE = (Gap.GLUED, Gap.SPACE, Gap.ECHO, Gap.WRAP)
SMALL = (Shape.LOWER, Shape.CASELESS)
CAPITAL = (Shape.CAPITALISED, Shape.CAPITALS, Shape.INITIAL)
WORD = SMALL + CAPITAL
IN_LEXICON = (Status.KNOWN, Status.COMMON, Status.NAME_OR_COMMON)
# The statuses of a token that no grammar over characters has matched.
FREE = (*IN_LEXICON, Status.UNKNOWN)
ABBREVIATED = (Status.ABBREVIATION, Status.MAY_END, Status.FINAL)


def classes(build: Build) -> Parts:
    """The acceptor of each listed word followed by its label.

    Words that are in the same classes share a label. A word also has the classes of its lower-case
    form.
    """
    lists = {name: plain(words).split() for name, words in build.toml("classes.toml").items()}
    abbreviations = list(build.rows("abbreviations.tsv"))
    lists["abbreviation"] = [row[0] for row in abbreviations]
    lists["cited"] = [row[0] for row in abbreviations if is_cited(row)]
    lists |= build.data("_foreign_classes")
    listing: dict[str, set[str]] = defaultdict(set)
    for name, words in lists.items():
        for word in words:
            listing[word].add(name)
    sets = {
        word: tuple(sorted(names | listing.get(word.lower(), set())))
        for word, names in listing.items()
    }
    distinct = sorted({(), *sets.values()})
    labels = {names: chr(ord(NO_CLASS) + number) for number, names in enumerate(distinct)}
    entries = (word + CLASS_FOLLOWS + labels[names] for word, names in sets.items())
    return {
        "classes": minimal(one_of(entries)),
        "_class_labels": {
            name: "".join(label for names, label in labels.items() if name in names)
            for name in lists
        },
    }


class TokenPatterns:
    """Makes acceptors of one token's signature. What a call leaves out may be anything."""

    def __init__(self, build: Build) -> None:
        self._labels: dict[str, str] = build.data("_class_labels")

    def __call__(
        self,
        *classes: str,
        but: Iterable[str] = (),
        gap: Iterable[str] = Gap,
        shape: Iterable[str] = Shape,
        status: Iterable[str] = Status,
    ) -> pynini.Fst:
        """A token in one of `classes` and in none of `but`."""
        allowed = self._of(classes) if classes else self._of(self._labels) | {NO_CLASS}
        labels = one_of(sorted(allowed - self._of(but)))
        return (one_of(gap) + one_of(shape) + one_of(status) + labels).optimize()

    def other_than(self, pattern: pynini.Fst) -> pynini.Fst:
        """Any one token that `pattern` does not accept."""
        return pynini.difference(self(), minimal(pattern)).optimize()

    def _of(self, classes: Iterable[str]) -> set[str]:
        """The labels of the words that are in any of these classes."""
        return {label for name in classes for label in self._labels[name]}


def either(*patterns: pynini.FstLike) -> pynini.Fst:
    """The union of the patterns, deterministic and minimal."""
    return minimal(pynini.union(*patterns))


def rule(
    before: pynini.FstLike,
    body: pynini.FstLike,
    after: pynini.FstLike,
    cost: float,
    value: str = "",
) -> pynini.Fst:
    """A match of the tokens in `body`, between two contexts."""
    left, middle, right = (delete(either(part)) for part in (before, body, after))
    return costing(marked(left, middle + insert(value), right), cost)
