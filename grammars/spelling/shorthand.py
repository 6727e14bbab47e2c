"""Shorthand such as `bcp`: a rule spells it out, and a small lexicon reads the resulting words."""

import re
from collections.abc import Iterable

import pynini
from pynini.lib.pynutil import delete

from fst_pipe.reading.tables import Row

from ..strings import costing, mapping, text
from . import costs
from .channel import LABELS
from .lexicon import WordClass
from .rule import CAPITAL, SHORTHAND, SPACE, Rule
from .rule_file import fault_of


def shorthand_rules(rows: Iterable[Row]) -> list[Rule]:
    """The rules of shorthand.tsv. A row has spellings, the words meant and, optionally, a cost."""
    rules = []
    for row in rows:
        meant = "".join(CAPITAL * char.isupper() + char.lower() for char in row[1])
        cost = row.number(2, default=0.0)
        for typed in row[0].split():
            rules.append(Rule(typed, meant.replace(" ", SPACE), "^", "$", cost, 0.0, SHORTHAND))
            if fault := fault_of(rules[-1]):
                raise row.error(fault)
    return rules


def phrases(rules: Iterable[Rule]) -> pynini.Fst:
    """A transducer from what the shorthand rules write to forms, with spaces between them."""
    forms = {
        rule.meant.translate(LABELS): _capitalised(rule.meant).replace(SPACE, " ")
        for rule in rules
        if rule.kind == SHORTHAND
    }
    return pynini.rmepsilon(
        costing(delete(text(WordClass.WORD.value)) + mapping(forms), costs.SPELT_OUT)
    )


def _capitalised(meant: str) -> str:
    return re.sub(f"{CAPITAL}(.)", lambda found: found[1].upper(), meant)
