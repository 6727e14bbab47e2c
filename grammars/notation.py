"""Parses the notation that the templates of entities, of speech and of users' grammars share."""

import re
from collections import deque
from collections.abc import Iterable
from functools import reduce
from typing import NamedTuple, TypeAlias

import pynini

from .strings import text

# A slot, an exact string, a run of ordinary characters, or any other single character.
_SYMBOL = re.compile(r"\{[^{}]+\}|`[^`]+`|[^{}`()\[\]|<>~+ ]+|.", re.DOTALL)
_CLOSERS = {"(": ")", "[": "]"}
_REPEATS = "?*+"
_DIGITS = re.compile(r"(\d+)(?:-(\d+))? digits?")


class NotationError(ValueError):
    """A fault in a template. Whoever compiles it adds the file and the template to the message."""


class Slot(NamedTuple):
    """What stands between braces."""

    text: str
    repeat: str = ""  # `?`, `*`, `+` or nothing.


class Choice(NamedTuple):
    """Alternatives, in order. The first branch of `[a]` is empty."""

    branches: list[list["Item"]]


# A string is one symbol: some characters, a quoted string, a space, or one of `<>~+`.
Item: TypeAlias = str | Slot | Choice


def parse(template: str) -> list[Item]:
    symbols = deque(_SYMBOL.findall(template))
    choice = _choice(symbols)
    if symbols:
        raise NotationError(f"nothing opens {symbols[0]}. To match the sign, write `{symbols[0]}`")
    return choice.branches[0] if len(choice.branches) == 1 else [choice]


def in_sequence(pieces: Iterable[pynini.Fst]) -> pynini.Fst:
    return reduce(pynini.Fst.concat, pieces, text(""))


def repeated(fst: pynini.Fst, repeat: str) -> pynini.Fst:
    if repeat == "?":
        return fst.ques
    if repeat == "*":
        return fst.star
    return fst.plus if repeat == "+" else fst


def _choice(symbols: deque[str]) -> Choice:
    """Consume branches parted by `|`, up to a closing bracket or the end."""
    branches: list[list[Item]] = [[]]
    while symbols and symbols[0] not in _CLOSERS.values():
        symbol = symbols.popleft()
        if symbol == "|":
            branches.append([])
        elif symbol in _CLOSERS:
            inner = _choice(symbols).branches
            if not symbols or symbols.popleft() != _CLOSERS[symbol]:
                raise NotationError(f"nothing closes {symbol}")
            branches[-1].append(Choice([[], *inner] if symbol == "[" else inner))
        elif symbol in ("{", "}", "`"):
            raise NotationError(f"{symbol} lacks its pair")
        elif symbol.startswith("{"):
            repeat = symbol[-2] if symbol[-2] in _REPEATS else ""
            branches[-1].append(Slot(symbol[1:-1].removesuffix(repeat), repeat))
        else:
            branches[-1].append(symbol)
    return Choice(branches)


def digit_counts(slot: str) -> tuple[int, int] | None:
    """The fewest and the most digits of a slot such as `{1-5 digits}`, or None for any other."""
    if not (found := _DIGITS.fullmatch(slot)):
        return None
    fewest, most = int(found[1]), int(found[2] or found[1])
    if most == 0:
        raise NotationError("a slot of digits must allow at least one")
    return fewest, most
