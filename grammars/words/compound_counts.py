"""compound_counts.tsv: how often a treebank marks each compound, between which words."""

from collections.abc import Iterable
from typing import NamedTuple

from ..build import Build
from ..corpus import stop_words

COUNTS = "compound_counts.tsv"
# Stands for a neighbour that is no function word, sign or number.
OTHER_WORD = "_"


class Count(NamedTuple):
    """How often a compound was seen between two words, and how often it was marked as one there.

    `agreeing` has the positions, from 1, of the words that a plural changes.
    """

    form: str
    before: str
    after: str
    marked: int
    seen: int
    agreeing: tuple[int, ...] = ()

    def line(self) -> str:
        """The count as a line of the file."""
        return "\t".join([*map(str, self[:5]), " ".join(map(str, self.agreeing))]).rstrip() + "\n"


def compound_counts(build: Build) -> list[Count]:
    """The rows of the language's file, or none if it has no such file."""
    counts = []
    for row in build.rows(COUNTS) if build.path(COUNTS).exists() else ():
        marked, seen, places = int(row.number(3)), int(row.number(4)), row[5].split()
        if marked > seen or not seen:
            raise row.error("a compound must be seen, and at least as often as it is marked")
        if not set(places) <= {str(place) for place, _ in enumerate(row[0].split(), 1)}:
            raise row.error(f"column 6 must number some words of the compound: {row[5]!r}")
        counts.append(Count(row[0], row[1], row[2], marked, seen, tuple(map(int, places))))
    return counts


def marked_forms(counts: Iterable[Count]) -> list[str]:
    return sorted({count.form for count in counts if count.marked})


def function_words(build: Build) -> set[str]:
    """The language's stop words, and their elided forms."""
    return {*stop_words(build), *build.toml("compounds.toml")["elided"].values()}
