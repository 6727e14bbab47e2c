"""A bundle's grammars over words, in the order in which they run."""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from fst_pipe.engine.bundle import Bundle
from fst_pipe.engine.families import Family
from fst_pipe.errors import UsageError

SETTINGS = "settings/over_words"
_PREFIX = "over_words/"


class Attempt(NamedTuple):
    """The longest stretch of a text that a grammar has read."""

    start: int
    end: int
    places: list[tuple[int, int]]  # The states that it reached, each with a list's index or -1.
    is_ruled_out: bool  # The stretch was a match, but for what stands beside it.


def part_of(family: Family) -> str:
    return _PREFIX + family.name


def levels_of(
    data: Mapping[str, Any], names: Iterable[str]
) -> tuple[list[list[dict[str, Any]]], dict[str, str]]:
    """The grammars, each after those whose matches it reads.

    Also returns the special word of each grammar that can have no place, by its name.
    """
    waiting = [data[_PREFIX + name] for name in sorted(names)]
    levels = []
    while ready := [
        each for each in waiting if all(o["special_word"] not in each["reads"] for o in waiting)
    ]:
        levels.append(ready)
        waiting = [each for each in waiting if each not in ready]
    return levels, {each["name"]: each["special_word"] for each in waiting}


def word_grammar_choices(bundle: Bundle, families: Iterable[Family]) -> dict[str, Any] | None:
    """What the kernel needs to run those of `families` that are over words."""
    levels, _ = levels_of(bundle.data, (each.name for each in families if each.over == "words"))
    tagged = [each["name"] for level in levels for each in level if each["reads_tags"]]
    if tagged and "tagger" not in bundle:
        raise UsageError(
            f"the grammar {tagged[0]} reads lemmas or tags, and its bundle has no tagger. "
            "Give one with `compile --tagger`."
        )
    return bundle.data[SETTINGS] | {"levels": levels, "tags": bool(tagged)} if levels else None
