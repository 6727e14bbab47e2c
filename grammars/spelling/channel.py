"""The channel: every way in which what is typed may differ from what the lexicon has."""

import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from enum import Enum, auto
from functools import cache
from itertools import product
from typing import NamedTuple

import pynini
from pywrapfst import Arc

from fst_pipe.reading.tables import Row

from ..words.costs import ACCENT_LEFT_OFF, TYPOGRAPHY
from . import labels as alphabet
from .cascade import ChannelPart, ChannelRule
from .instances import OTHER, instances
from .labels import ANY, CONTEXT_FOLLOWS, EDGE, FIRST_RULE, LETTER, folded
from .rule import CAPITAL, CAPITALS, LINE_END, SHORTHAND, SPACE, VARIANT, Rule
from .settings import Settings


class Category(Enum):
    """The groups of rules that the filter allows or bars together.

    The order is stored in bundles. The first five leave a character as it was typed: any character,
    then each one of `KEPT_LABELS`.
    """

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
# The corrections that count towards a search's limit on edits.
_EDITS = CORRECTIONS - {Category.CASE, Category.ACCENT, Category.DOUBLE}
# The corrections that may change a known word, and the same under `change_known_words`.
_LIGHT = {Category.ACCENT, Category.MARK, Category.ELISION}
_LIGHT_IN_NOISY_TEXT = {*_LIGHT, Category.DOUBLE, Category.CONFUSION, Category.SHORTHAND}
# The labels for which the filter must know that they were left as typed.
KEPT_LABELS = "-'" + alphabet.CAPITAL + alphabet.CAPITALS

# The category of each kind of rule. Any other kind is an EDIT.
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
# From the signs of a rule file to the labels of the cascade.
LABELS = str.maketrans(
    {
        CAPITAL: alphabet.CAPITAL,
        CAPITALS: alphabet.CAPITALS,
        SPACE: alphabet.SPACE,
        LINE_END: alphabet.LINE_END,
    }
)
# In a rule's context, a hyphen, an apostrophe or a gap counts as the edge of a word.
_EDGES = EDGE + "-'" + alphabet.SPACE + alphabet.LINE_END


class Firing(NamedTuple):
    """What the filter reads when a rule fires."""

    category: Category
    composition: float


class Channel(NamedTuple):
    """A compiled channel: its FSTs, its numbered rules, and the filter's label for each firing."""

    fsts: dict[ChannelPart, pynini.Fst]
    rules: list[ChannelRule]
    firings: dict[Firing, int]


def variant_rules(typography: Iterable[Row], accents_left_off: str) -> list[Rule]:
    """The rules for case and typography. The kind of each is the name of its `Category`."""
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
    """Number the rules, and compile the channel and its two smaller parts."""
    firings: dict[Firing, int] = {}
    table: list[ChannelRule] = []

    def numbered(rule: Rule, category: Category) -> tuple[int, Rule]:
        label = firings.setdefault(Firing(category, rule.composition), len(firings) + 1)
        corrects, is_edit = category in CORRECTIONS, category in _EDITS
        capitalises = rule.meant.startswith(CAPITAL) and rule.left == "^"
        fields = label, category.value, rule.composition, corrects, is_edit, capitalises
        table.append(ChannelRule(rule.pattern, *fields, rule.kind))
        return len(table) - 1, rule

    # The kernel fires the first rules itself, for the characters that it leaves as typed.
    for category in list(Category)[: len(KEPT_LABELS) + 1]:
        numbered(Rule("", "", "", "", 0, 0, "kept"), category)
    varying = [numbered(rule._replace(kind=VARIANT), Category[rule.kind]) for rule in variants]
    varying += [numbered(rule, Category.TYPOGRAPHY) for rule in rules if rule.kind == VARIANT]
    correcting = [numbered(rule, _category(rule)) for rule in rules if rule.kind != VARIANT]
    categories = _LIGHT_IN_NOISY_TEXT if settings.change_known_words else _LIGHT
    light = [(number, rule) for number, rule in correcting if _category(rule) in categories]
    fsts = {
        ChannelPart.VARIANTS: _tree(varying, settings),
        ChannelPart.LIGHT: _tree(varying + light, settings),
        ChannelPart.ALL: _tree(varying + correcting, settings),
    }
    return Channel(fsts, table, firings)


def _category(correction: Rule) -> Category:
    return _CATEGORIES.get(correction.kind, Category.EDIT)


def _tree(rules: Iterable[tuple[int, Rule]], settings: Settings) -> pynini.Fst:
    """A prefix tree of numbered rules.

    A path reads the left context, what is typed and the right context. It then writes what is
    meant, and the rule's label.
    """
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
    """Each pair of strings that the rule's paths read and write."""
    # A variable that occurs only once, in what is meant, becomes a wildcard, which spares the
    # search many moves. In what is typed it is a letter with any accent, but no symbol such as `μ`.
    written = "".join(rule.change)
    if "N" not in written:
        for variable in (name for name in "XY" if written.count(name) == 1):
            typed, meant = rule.typed.replace(variable, LETTER), rule.meant.replace(variable, ANY)
            rule = rule._replace(typed=typed, meant=meant)
    letters = sorted({*settings.letters, *_with_accents(settings.letters)})
    for typed, left, right, spellings, _ in instances(rule, settings):
        if OTHER in typed + left + right:
            continue
        spelt = map("".join, product(*(letters if c == LETTER else c for c in typed)))
        typed_labels = [labels for each in spelt for labels in _typed_labels(each)]
        sides = product(typed_labels, *map(_context, (left, right)), spellings)
        for labels, before, after, meant in sides:
            read = before + labels + CONTEXT_FOLLOWS + after
            yield from ((read, each) for each in _meant_labels(meant))


@cache
def _with_accents(letters: str) -> list[str]:
    """The small letters of Western Europe that are one of these with an accent."""
    western = filter(str.islower, map(chr, range(0xDF, 0x100)))
    return [char for char in western if unicodedata.normalize("NFD", char)[0] in letters]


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
