"""Parses the rules of speech.toml. docs/reference/speech.md describes their notation.

written = spoken / left_right ; options
"""

import re
from collections import deque
from typing import NamedTuple, TypeAlias

from . import costs

# A slot, an exact string, a run of ordinary characters, or any other single character.
_SYMBOL = re.compile(r"\{[^{}]*\}|`[^`]+`|[^{}`()\[\]|~+_ ]+|.")
_EXACT = re.compile(r"`[^`]+`")
_SLOT = re.compile(r"\{(?P<name>[^:]+?)(?::(?P<form>\w+))?(?P<repeat>[?*+]?)\}")
_CLOSERS = {"(": ")", "[": "]"}
# By their keywords: whether the fact is wanted, and the cost if it is otherwise.
_CONDITIONS = {
    "if": (True, costs.BARRED),
    "unless": (False, costs.BARRED),
    "likely": (True, costs.UNLIKELY),
    "unlikely": (False, costs.UNLIKELY),
}
SILENT = "∅"
NO_EDGE = "…"


class RuleError(ValueError):
    """A fault in a rule. The compiler adds the file and the rule to the message."""


class Slot(NamedTuple):
    name: str
    form: str
    repeat: str  # `?`, `*`, `+` or nothing.


class Choice(NamedTuple):
    """Alternatives, of which the first is the usual one."""

    branches: list[list["Item"]]


# A string is one symbol: some characters, a quoted string, a space, `~` or `+`.
Item: TypeAlias = str | Slot | Choice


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
        raise RuleError("after ` / ` come the two contexts, with one _ between them")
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
                raise RuleError(f"there is no option {' '.join(option)!r}")
    return options


def parse_side(text: str) -> list[Item]:
    symbols = deque(_SYMBOL.findall(text.replace(SILENT, "")))
    choice = _choice(symbols)
    if symbols:
        raise RuleError(f"nothing opens {symbols[0]}")
    return choice.branches[0] if len(choice.branches) == 1 else [choice]


def _split(text: str, separator: str) -> tuple[str, str]:
    """Cut at the first separator that is not quoted."""
    at = _EXACT.sub(lambda found: "`" * len(found[0]), text).find(separator)
    return (text, "") if at < 0 else (text[:at], text[at + len(separator) :])


def _choice(symbols: deque[str]) -> Choice:
    branches: list[list[Item]] = [[]]
    while symbols and symbols[0] not in _CLOSERS.values():
        symbol = symbols.popleft()
        if symbol == "|":
            branches.append([])
        elif symbol in _CLOSERS:
            inner = _choice(symbols).branches
            if not symbols or symbols.popleft() != _CLOSERS[symbol]:
                raise RuleError(f"nothing closes {symbol}")
            branches[-1].append(Choice([[], *inner] if symbol == "[" else inner))
        elif slot := _SLOT.fullmatch(symbol):
            branches[-1].append(Slot(slot["name"], slot["form"] or "", slot["repeat"]))
        elif symbol in ("{", "}", "`", "{}"):
            raise RuleError(f"{symbol} lacks its pair, or its name")
        else:
            branches[-1].append(symbol)
    return Choice(branches)


def _said(written: list[Item]) -> list[Item]:
    """A rule with one side says its slots and its whole words: not its signs, nor a suffix."""
    before: list[Item] = [" ", *written]
    return [
        item
        for item, last in zip(written, before, strict=False)
        if isinstance(item, Slot) or (isinstance(item, str) and item[0].isalpha() and last == " ")
    ]
