"""The channel: every way in which what is typed may differ from what the lexicon has."""

import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from enum import Enum, auto
from itertools import product
from typing import NamedTuple

import pynini
from pywrapfst import Arc

from fst_pipe.reading.tables import Row
from fst_pipe.stages.words import alphabet
from fst_pipe.stages.words.alphabet import ANY, CONTEXT_FOLLOWS, EDGE, FIRST_RULE, LETTER, folded
from fst_pipe.stages.words.cascade import ChannelPart, ChannelRule

from ..spelling.instances import OTHER, instances
from ..spelling.rule import CAPITAL, CAPITALS, LINE_END, SHORTHAND, SPACE, VARIANT, Rule
from ..words.costs import ACCENT_LEFT_OFF, TYPOGRAPHY
from .settings import Settings


class Category(Enum):
    """What the filter tells apart. The first five keep a label as it is typed."""

    KEPT = auto()
    KEPT_HYPHEN = auto()
    KEPT_APOSTROPHE = auto()
    KEPT_CAPITAL = auto()
    KEPT_CAPITALS = auto()
    # Variants, which correct nothing.
    DROPPED_CAPITAL = auto()
    DROPPED_CAPITALS = auto()
    TYPOGRAPHY = auto()
    BARE_CAPITAL = auto()  # `E` for `É`.
    # Corrections.
    CASE = auto()
    ACCENT = auto()
    DOUBLE = auto()
    MARK = auto()
    SPACE = auto()
    ELISION = auto()
    CONFUSION = auto()  # An edit that often gives another word.
    SHORTHAND = auto()
    EDIT = auto()


CORRECTIONS = frozenset(category for category in Category if category.value >= Category.CASE.value)
_EDITS = CORRECTIONS - {Category.CASE, Category.ACCENT, Category.DOUBLE}
_LIGHT = {Category.ACCENT, Category.MARK, Category.ELISION}
# Those that may change a known word, where the noise is of a kind that does.
_RIVALS = frozenset({*_LIGHT, Category.DOUBLE, Category.CONFUSION, Category.SHORTHAND})
KEPT = "-'" + alphabet.CAPITAL + alphabet.CAPITALS

_CATEGORIES = {
    "case": Category.CASE,
    "accent": Category.ACCENT,
    "ligature": Category.ACCENT,
    "double": Category.DOUBLE,
    "stretch": Category.DOUBLE,
    "mark": Category.MARK,
    "space": Category.SPACE,
    "elision": Category.ELISION,
    "confusion": Category.CONFUSION,
    SHORTHAND: Category.SHORTHAND,
}
LABELS = str.maketrans(
    {
        CAPITAL: alphabet.CAPITAL,
        CAPITALS: alphabet.CAPITALS,
        SPACE: alphabet.SPACE,
        LINE_END: alphabet.LINE_END,
    }
)
# A word's edge is also where a joint begins.
_EDGES = EDGE + "-'" + alphabet.SPACE + alphabet.LINE_END


class Firing(NamedTuple):
    """What the filter reads when a rule fires."""

    category: Category
    composition: float


class Channel(NamedTuple):
    """Its FSTs, the rules that their labels stand for, and the labels that the filter reads."""

    fsts: dict[ChannelPart, pynini.Fst]
    rules: list[ChannelRule]
    firings: dict[Firing, int]


def variant_rules(typography: Iterable[Row], accents_left_off: str) -> list[Rule]:
    """The rows for case and typography. Their kind is the name of their category."""
    rules = [
        Rule(CAPITAL, "", "^", "", 0, 0, "DROPPED_CAPITAL"),
        Rule(CAPITALS, "", "^", "", 0, 0, "DROPPED_CAPITALS"),
        Rule(CAPITALS, CAPITAL, "^", "", TYPOGRAPHY, 0, "KEPT_CAPITALS"),
    ]
    for row in typography:
        typed, meant = folded(row[0]), folded(row[1])
        # A row in capitals only adds something if it is cheaper than its twin in lower case.
        kind = "BARE_CAPITAL" if row[0][0].isupper() else "TYPOGRAPHY"
        if typed != meant:
            rules.append(Rule(typed, meant, "", "", row.number(2, default=TYPOGRAPHY), 0, kind))
    for char in accents_left_off:
        bare = unicodedata.normalize("NFD", char)[0]
        rules.append(Rule(bare, char, "", "", ACCENT_LEFT_OFF, 0, "BARE_CAPITAL"))
    return list(dict.fromkeys(rules))


def channel(variants: Sequence[Rule], rules: Sequence[Rule], settings: Settings) -> Channel:
    firings: dict[Firing, int] = {}
    table: list[ChannelRule] = []

    def numbered(rule: Rule, category: Category) -> tuple[int, Rule]:
        label = firings.setdefault(Firing(category, rule.composition), len(firings) + 1)
        effect = category in CORRECTIONS, category in _EDITS
        table.append(
            ChannelRule(rule.pattern, label, category.value, rule.composition, *effect, rule.kind)
        )
        return len(table) - 1, rule

    for category in list(Category)[: len(KEPT) + 1]:
        numbered(Rule("", "", "", "", 0, 0, "kept"), category)
    free = [numbered(r._replace(kind=VARIANT), Category[r.kind]) for r in variants]
    free += [numbered(r, Category.TYPOGRAPHY) for r in rules if r.kind == VARIANT]
    corrections = (rule for rule in rules if rule.kind != VARIANT)
    edits = [numbered(r, _CATEGORIES.get(r.kind, Category.EDIT)) for r in corrections]
    categories = _RIVALS if settings.change_known_words else _LIGHT
    light = [edit for edit in edits if _CATEGORIES.get(edit[1].kind) in categories]
    parts = zip(ChannelPart, (free, free + light, free + edits), strict=True)
    return Channel({part: _tree(rules, settings) for part, rules in parts}, table, firings)


def _tree(rules: Iterable[tuple[int, Rule]], settings: Settings) -> pynini.Fst:
    """It reads a context, what is typed and a context, then writes what is meant and the rule."""
    fst = pynini.Fst()
    states: dict[tuple[str, str], int] = {("", ""): fst.add_state()}
    final = fst.add_state()
    fst.set_start(0).set_final(final)

    def state_after(read: str, written: str) -> int:
        if (read, written) not in states:
            before = state_after(read, written[:-1]) if written else state_after(read[:-1], "")
            labels = (0, ord(written[-1])) if written else (ord(read[-1]), 0)
            states[read, written] = fst.add_state()
            fst.add_arc(before, Arc(*labels, 0, states[read, written]))
        return states[read, written]

    for number, rule in rules:
        for read, written in dict.fromkeys(_strings(rule, settings)):
            fst.add_arc(state_after(read, written), Arc(0, FIRST_RULE + number, rule.local, final))
    return fst


def _strings(rule: Rule, settings: Settings) -> Iterator[tuple[str, str]]:
    # A variable that stands only once need not be spelt out, which spares the search many moves.
    written = "".join(rule[:4])
    if "N" not in written:
        for variable in (name for name in "XY" if written.count(name) == 1):
            typed, meant = rule.typed.replace(variable, LETTER), rule.meant.replace(variable, ANY)
            rule = rule._replace(typed=typed, meant=meant)
    for typed, left, right, spellings, _ in instances(rule, settings):
        if OTHER not in typed + left + right:
            sides = product(_typed_labels(typed), *map(_context, (left, right)), spellings)
            for labels, before, after, meant in sides:
                read = before + labels + CONTEXT_FOLLOWS + after
                yield from ((read, each) for each in _meant_labels(meant))


def _typed_labels(typed: str) -> Iterator[str]:
    yield typed.translate(LABELS)
    # A run of capitals inside a word has a label after it too: `reaIIy`.
    if CAPITALS in typed[:-1]:
        yield typed.translate(LABELS) + alphabet.SMALL_LETTERS


def _meant_labels(meant: str) -> Iterator[str]:
    yield meant.translate(LABELS)
    # A letter that was meant as a capital may start a common word: `lch`.
    if meant[:1] == CAPITAL and meant[1:]:
        yield meant[1:].translate(LABELS)


def _context(characters: str) -> str:
    return characters.translate(LABELS).replace(EDGE, _EDGES) or ANY
