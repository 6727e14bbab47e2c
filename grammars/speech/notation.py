"""Parses the rules of speech.toml. lexicon/shared/speech.toml describes their notation.

written = spoken / left_right ; options
"""

import re
from typing import NamedTuple

from ..notation import Item, NotationError, Slot, parse
from . import costs

_EXACT = re.compile(r"`[^`]+`")
# By their keywords: whether the fact is wanted, and the cost if it is otherwise.
_CONDITIONS = {
    "if": (True, costs.BARRED),
    "unless": (False, costs.BARRED),
    "likely": (True, costs.UNLIKELY),
    "unlikely": (False, costs.UNLIKELY),
}
SILENT = "∅"
NO_EDGE = "…"


class Context(NamedTuple):
    items: list[Item]
    has_edge: bool = True  # Whether it starts or ends at the edge of a word.


class Options(NamedTuple):
    direction: str = ""  # `said` or `heard`, for a rule that does not go both ways.
    cost: float = 0
    conditions: tuple[tuple[str, bool, float], ...] = ()
    forms: tuple[str, ...] = ()  # The rule stands once for each.
    each: str = ""  # Or it stands for each `currency`, or for each form that a `unit` takes.
    keeps: bool = False


class Rule(NamedTuple):
    written: list[Item]
    spoken: list[Item]
    contexts: str
    options: Options


def parse_rule(rule: str) -> Rule:
    rule, options = _split(rule, " ; ")
    rule, contexts = _split(rule, " / ")
    written, spoken = _split(rule, " = ")
    items = parse_side(written)
    return Rule(
        items, parse_side(spoken) if spoken else _said(items), contexts, parse_options(options)
    )


def parse_contexts(contexts: str) -> tuple[Context, Context]:
    masked = re.sub(r"\{[^{}]*\}|`[^`]+`", lambda found: "." * len(found[0]), contexts or "_")
    if masked.count("_") != 1:
        raise NotationError("after ` / ` come the two contexts, with one _ between them")
    left, right = contexts[: masked.index("_")], contexts[masked.index("_") + 1 :]
    return (
        Context(parse_side(left.removeprefix(NO_EDGE)), not left.startswith(NO_EDGE)),
        Context(parse_side(right.removesuffix(NO_EDGE)), not right.endswith(NO_EDGE)),
    )


def parse_options(text: str) -> Options:
    options = Options()
    for option in filter(None, map(str.split, text.split(","))):
        match option:
            case ["said" | "heard" as direction]:
                options = options._replace(direction=direction)
            case ["keep"]:
                options = options._replace(keeps=True)
            case [grade] if grade in costs.GRADES:
                options = options._replace(cost=costs.GRADES[grade])
            case [keyword, fact] if keyword in _CONDITIONS:
                condition = fact, *_CONDITIONS[keyword]
                options = options._replace(conditions=(*options.conditions, condition))
            case ["each", "currency" | "unit" as each]:
                options = options._replace(each=each)
            case ["as", *forms] if forms:
                options = options._replace(forms=tuple(forms))
            case _:
                raise NotationError(f"there is no option {' '.join(option)!r}")
    return options


def parse_side(text: str) -> list[Item]:
    return parse(text.replace(SILENT, ""))


def name_and_form(slot: Slot) -> tuple[str, str]:
    name, _, form = slot.text.partition(":")
    return name, form


def _split(text: str, separator: str) -> tuple[str, str]:
    """Cut at the first separator that is not quoted."""
    at = _EXACT.sub(lambda found: "`" * len(found[0]), text).find(separator)
    return (text, "") if at < 0 else (text[:at], text[at + len(separator) :])


def _said(written: list[Item]) -> list[Item]:
    """A rule with one side says its slots and its whole words: not its signs, nor a suffix."""
    before: list[Item] = [" ", *written]
    return [
        item
        for item, last in zip(written, before, strict=False)
        if isinstance(item, Slot) or (isinstance(item, str) and item[0].isalpha() and last == " ")
    ]
