"""Running text with a few of its words misspelt, and what a corrector changes in it."""

import random
import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from string import ascii_lowercase
from typing import NamedTuple

from fst_pipe import Pipeline
from fst_pipe.lattice import Arc, Lattice
from fst_pipe.reading.tables import read_table
from fst_pipe.tools.evaluation.changes import joined, runs_of_corrections
from fst_pipe.tools.evaluation.words import folded
from grammars.ranker.planting import Error

# A whole word that does not start its line.
WORD = re.compile(r"(?<= )[^\W\d_]+(?=[ ,.])")

Pair = tuple[str, str]
# A misspelling of a word, or None if there is none to give.
Misspell = Callable[[str, random.Random], str | None]
Decode = Callable[[Lattice], Sequence[Arc]]


class Mistyped(NamedTuple):
    """A text, with its errors in order."""

    text: str
    errors: Sequence[Error]


class Outcome(NamedTuple):
    """The errors that were put right, and the changes of other words."""

    fixed: list[Error]
    spoilt: list[Arc]


def pairs_in(path: Path) -> list[Pair]:
    """Every row, so that the odd ones are those on which no ranker was fitted."""
    return [(row[0], row[1]) for row in read_table(path)]


def from_list(pairs: Iterable[Pair], uses: int) -> Misspell:
    """Real misspellings, each given so many times at most."""
    unused: dict[str, list[str]] = defaultdict(list)
    for typed, meant in pairs:
        unused[meant] += [typed] * uses

    def misspell(word: str, chance: random.Random) -> str | None:
        left = unused.get(word)
        return left.pop(chance.randrange(len(left))) if left else None

    return misspell


def slip(word: str, chance: random.Random) -> str:
    """With a letter lost, added, replaced or swapped. The first stays. It needs three letters."""
    while True:
        at, letter = chance.randrange(1, len(word) - 1), chance.choice(ascii_lowercase)
        own, after = word[at], word[at + 1]
        middle = chance.choice([after, letter + own + after, letter + after, after + own])
        if middle != own + after:
            return word[:at] + middle + word[at + 2 :]


def mistyped(text: str, misspell: Misspell, words_per_error: int) -> Mistyped:
    """The same text always gets the same errors."""
    chance = random.Random(0)
    places = list(WORD.finditer(text))
    wanted = len(places) / words_per_error
    chance.shuffle(places)
    chosen: dict[tuple[int, int], str] = {}
    for place in places:
        if len(chosen) >= wanted:
            break
        if typed := misspell(place[0], chance):
            chosen[place.span()] = typed
    pieces, errors, done, growth = [], [], 0, 0
    for (start, end), typed in sorted(chosen.items()):
        pieces += [text[done:start], typed]
        errors.append(Error(start + growth, start + growth + len(typed), text[start:end]))
        done, growth = end, growth + len(typed) - (end - start)
    return Mistyped("".join(pieces) + text[done:], errors)


def outcome_of(pipeline: Pipeline, case: Mistyped, decode: Decode = Lattice.best) -> Outcome:
    errors = {error.start: error for error in case.errors}
    outcome = Outcome([], [])
    for change in _changes(pipeline, case.text, decode):
        if (error := errors.get(change.start)) is None:
            outcome.spoilt.append(change)
        elif folded(change.form) == folded(error.meant):
            outcome.fixed.append(error)
    return outcome


def _changes(pipeline: Pipeline, text: str, decode: Decode) -> Iterator[Arc]:
    """A split is one change. One of capitals or apostrophes alone is none."""
    for lattice in pipeline.stream([text]):
        for change in map(joined, runs_of_corrections(lattice, decode(lattice))):
            if _letters(change.form) != _letters(text[change.start : change.end]):
                yield change


def _letters(words: str) -> list[str]:
    return folded(words).replace("'", " ").split()
