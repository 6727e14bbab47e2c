"""The border rules, which cut text into tokens. After Giguet, a token lies between two cuts.

A rule is a border between two contexts, and is cut on both sides. The border nearest to the last
cut fires, and the longest of those that start there. So the order of the rules changes nothing,
and sets of rules merge by union.
"""

from collections.abc import Iterable, Sequence

import pynini
import regex

from ..build import Build, Parts
from ..ranges import range_table
from ..strings import minimal
from .lookarounds import CLOSE, END, FIRST_CLASS, OPEN, Compiler, Expression, labels, parsed

BORDERS = "borders"
_NOTHING = "∅"


def borders(build: Build) -> Parts:
    rules = []
    for row in build.rows("borders.tsv"):
        if len(row.fields) != 3:
            raise row.error(f"give left context, border and right context ({_NOTHING} for none)")
        rules.append(["" if field == _NOTHING else field for field in row.fields])
        try:
            _check(rules[-1])
        except (regex.error, ValueError) as error:
            raise row.error(f"bad regular expression: {error}") from error
    return border_parts(rules)


def rule_pattern(left: str, border: str, right: str) -> str:
    """The regular expression that matches a border between its two contexts."""
    return f"(?<={left})(?:{border})(?={right})"


def _check(rule: Sequence[str]) -> None:
    regex.compile(rule_pattern(*rule), regex.V1)
    Compiler([frozenset()]).in_context(parsed(rule_pattern(*rule)))


def border_parts(rules: Sequence[Sequence[str]]) -> Parts:
    """The rules, the classes of characters that they tell apart, and their acceptor.

    The acceptor reads the classes of a run of text, with OPEN and CLOSE around a border, then END.
    It reaches its final state as soon as the rest cannot matter.
    """
    expressions = [parsed(rule_pattern(*rule)) for rule in rules]
    classes, table = _classes(expressions)
    compiler = Compiler(classes)
    marked = (minimal(compiler.in_context(each) + labels([END])) for each in expressions)
    return {
        BORDERS: rules,
        f"{BORDERS}/acceptor": _ending_early(minimal(pynini.union(*marked)), len(classes)),
        f"{BORDERS}/classes": table,
        f"{BORDERS}/labels": {"open": OPEN, "close": CLOSE, "end": END},
    }


def _classes(expressions: Iterable[Expression]) -> tuple[list[frozenset[str]], pynini.Fst]:
    """The sets that each class of characters lies in, and the table of each character's class."""
    sets = sorted({each for expression in expressions for each in expression.sets()})
    numbers: dict[frozenset[int], int] = {}
    table = range_table(sets, lambda inside: numbers.setdefault(inside, FIRST_CLASS + len(numbers)))
    return [frozenset(sets[index] for index in inside) for inside in numbers], table


def _ending_early(acceptor: pynini.Fst, classes: int) -> pynini.Fst:
    """Make final the state that accepts whatever follows."""
    for state in acceptor.states():
        arcs = {arc.ilabel: arc.nextstate for arc in acceptor.arcs(state)}
        if END in arcs and list(arcs.values()).count(state) == classes:
            acceptor.delete_arcs(state).set_final(state)
    return acceptor
