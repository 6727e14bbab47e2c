"""compound_counts.tsv: how often a treebank marks each compound, between which words."""

from collections.abc import Iterable
from typing import NamedTuple

from ..build import Build

COUNTS = "compound_counts.tsv"
# Stands for a neighbour that is no function word, sign or number.
OTHER_WORD = "_"


class Count(NamedTuple):
    """One row. `agreeing` has the places, from 1, of the words that a plural changes."""

    form: str
    before: str
    after: str
    marked: int
    seen: int
    agreeing: tuple[int, ...] = ()

    def line(self) -> str:
        return "\t".join([*map(str, self[:5]), " ".join(map(str, self.agreeing))]).rstrip() + "\n"


def compound_counts(build: Build) -> list[Count]:
    """No rows, if the language has no such file."""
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
    """With their elided forms."""
    listed = " ".join(build.toml("corpus.toml")["stop_words"].values()).split()
    return {*listed, *build.toml("compounds.toml")["elided"].values()}
