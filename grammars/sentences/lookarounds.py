"""Compiles regular expressions with lookarounds into acceptors.

An expression with a lookaround depends on the text around its match. So it becomes an acceptor of
whole texts, in which two labels mark the match: `before OPEN match CLOSE after`.
"""

from collections.abc import Iterable, Sequence
from functools import reduce
from typing import NamedTuple

import pynini
import regex
from pywrapfst import Arc

from ..strings import minimal

# The labels of an acceptor. Those from FIRST_CLASS on stand for classes of characters.
OPEN, CLOSE, _MIDDLE, END, FIRST_CLASS = range(1, 6)

_PIECE = regex.compile(
    r"""\(\?(?:[:=!]|<[=!]|i:) | \{\d*,?\d*\} | \\[pP]\{[^}]*\} | \\x\w\w | \\u\w{4} | \\U\w{8}
      | \\N\{[^}]*\} | \\. | (?P<set> \[ (?: \\. | [^\[\]\\] | (?&set) )* \] ) | .""",
    regex.VERBOSE | regex.DOTALL,
)
_WORD_EDGE = r"(?:(?<=\w)(?!\w)|(?<!\w)(?=\w))"
_REPEATS: dict[str, tuple[int, int | None]] = {"?": (0, 1), "*": (0, None), "+": (1, None)}
_UNSUPPORTED = regex.compile(r"[?*+]|\{[\d,]+\}|\\[1-9ABGKMRXZgmz]")


class Expression(NamedTuple):
    """A node of a parsed expression."""

    operator: str  # `set`, `|`, `sequence`, `repeat`, `^`, `$`, or a lookaround's opening.
    operands: tuple["Expression", ...] = ()
    characters: str = ""  # A set's own regular expression.
    times: tuple[int, int | None] = (1, 1)

    def sets(self) -> Iterable[str]:
        """The sets of characters that the expression names."""
        if self.characters:
            yield self.characters
        for operand in self.operands:
            yield from operand.sets()


def parsed(pattern: str) -> Expression:
    """Parse a valid regular expression. Raise ValueError for what no automaton can do."""
    return _alternatives(_pieces(pattern), ignores_case=False)


def _pieces(pattern: str) -> list[str]:
    """A stack of the pattern's pieces, with the first on top."""
    return [piece[0] for piece in _PIECE.finditer(pattern)][::-1]


def _alternatives(pieces: list[str], ignores_case: bool) -> Expression:
    """Read up to the bracket that closes the present group."""
    branches: list[list[Expression]] = [[]]
    while pieces and (piece := pieces.pop()) != ")":
        if piece == "|":
            branches.append([])
        else:
            branches[-1].append(_repeated(_atom(piece, pieces, ignores_case), pieces))
    return Expression("|", tuple(Expression("sequence", tuple(each)) for each in branches))


def _atom(piece: str, pieces: list[str], ignores_case: bool) -> Expression:
    if piece.startswith("("):
        group = _alternatives(pieces, ignores_case or piece == "(?i:")
        return Expression(piece, (group,)) if piece[-1] in "=!" else group
    if piece in ("^", "$"):
        return Expression(piece)
    if piece == r"\b":
        return parsed(_WORD_EDGE)
    if _UNSUPPORTED.fullmatch(piece):
        raise ValueError(f"{piece} is not supported here")
    return Expression("set", characters=f"(?i-f:{piece})" if ignores_case else piece)


def _repeated(atom: Expression, pieces: list[str]) -> Expression:
    if pieces and pieces[-1] in _REPEATS:
        return Expression("repeat", (atom,), times=_REPEATS[pieces.pop()])
    if pieces and len(pieces[-1]) > 1 and pieces[-1].startswith("{"):
        least, comma, most = pieces.pop()[1:-1].partition(",")
        most = most if comma else least
        return Expression("repeat", (atom,), times=(int(least or 0), int(most) if most else None))
    return atom


def labels(numbers: Iterable[int]) -> pynini.Fst:
    """An acceptor of any one of these labels."""
    fst = pynini.Fst()
    fst.add_states(2)
    for number in numbers:
        fst.add_arc(0, Arc(number, number, 0, 1))
    fst.set_start(0).set_final(1)
    return fst


class Compiler:
    """Compiles expressions, given the sets of characters that each class lies in."""

    def __init__(self, classes: Sequence[frozenset[str]]) -> None:
        self._classes = dict(enumerate(classes, FIRST_CLASS))
        self._any = minimal(labels(self._classes).star)
        self._open, self._close = labels([OPEN]), labels([CLOSE])
        self._anywhere = self._marked(pynini.accep(""))

    def in_context(self, expression: Expression) -> pynini.Fst:
        """The acceptor of each text with one of the expression's matches marked."""
        if (alone := self._alone(expression)) is not None:
            return self._marked(alone)
        operands = [self.in_context(operand) for operand in expression.operands]
        match expression.operator:
            case "^":
                return minimal(self._open + self._close + self._any)
            case "$":
                return minimal(self._any + self._open + self._close)
            case "|":
                return minimal(pynini.union(*operands))
            case "sequence":
                return reduce(self._followed, operands)
            case "repeat":
                return self._repeated(operands[0], *expression.times)
        return self._lookaround(expression.operator, operands[0])

    def _alone(self, expression: Expression) -> pynini.Fst | None:
        """The acceptor of an expression's matches, or None if they depend on their context."""
        found = [self._alone(operand) for operand in expression.operands]
        operands = [operand for operand in found if operand is not None]
        match expression.operator if len(operands) == len(found) else "":
            case "set":
                return labels(
                    n for n, sets in self._classes.items() if expression.characters in sets
                )
            case "|":
                return minimal(pynini.union(*operands))
            case "sequence":
                return minimal(reduce(pynini.concat, operands, pynini.accep("")))
            case "repeat":
                least, most = expression.times
                # To pynini, 0 is no limit.
                once = pynini.accep("") if most == 0 else operands[0]
                return minimal(pynini.closure(once, least, most or 0))
        return None

    def _marked(self, match: pynini.Fst) -> pynini.Fst:
        return minimal(self._any + self._open + match + self._close + self._any)

    def _followed(self, first: pynini.Fst, second: pynini.Fst) -> pynini.Fst:
        """The matches of `first`, each with one of `second` that starts where it ends."""
        ordered = self._marked(self._any + labels([_MIDDLE]) + self._any)
        first = _ignoring(_relabelled(first, CLOSE, _MIDDLE), CLOSE)
        second = _ignoring(_relabelled(second, OPEN, _MIDDLE), OPEN)
        return minimal(_relabelled(ordered @ first @ second, _MIDDLE, 0))

    def _repeated(self, once: pynini.Fst, least: int, most: int | None) -> pynini.Fst:
        if most is None:
            raise ValueError("a lookaround cannot be repeated without a limit")
        optional = minimal(once | self._anywhere)
        return reduce(self._followed, [once] * least + [optional] * (most - least), self._anywhere)

    def _lookaround(self, opening: str, looked_for: pynini.Fst) -> pynini.Fst:
        far_end = OPEN if "<" in opening else CLOSE
        near_end = _ignoring(minimal(_relabelled(looked_for, far_end, 0)), far_end)
        found = minimal(self._anywhere @ near_end)
        return minimal(self._anywhere - found) if "!" in opening else found


def _relabelled(acceptor: pynini.Fst, old: int, new: int) -> pynini.Fst:
    relabelled: pynini.Fst = acceptor.copy().relabel_pairs([(old, new)], [(old, new)])
    return relabelled


def _ignoring(acceptor: pynini.Fst, label: int) -> pynini.Fst:
    """The acceptor, changed in place so that the label may come anywhere."""
    for state in acceptor.states():
        acceptor.add_arc(state, Arc(label, label, 0, state))
    acceptor.arcsort()
    return acceptor
