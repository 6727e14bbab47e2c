"""The importer of Hunspell dictionaries."""

import pynini
import pytest

from grammars.words.acceptors import strings
from grammars.words.hunspell import Dictionary, with_flags, without_flags

RULES = """
NEEDAFFIX h
ONLYINCOMPOUND o
FORBIDDENWORD d

PFX U Y 1
PFX U 0 un .

PFX L Y 1
PFX L 0 l' [aeiou]

SFX S Y 3
SFX S y ies [^aeiou]y
SFX S 0 s [aeiou]y
SFX S 0 s [^y]

SFX R N 1
SFX R 0 er/S .

SFX M Y 1
SFX M 0 's .

SFX J Y 1
SFX J 0 s/o .
"""


def forms(stems, choose=list):
    dictionary = Dictionary(RULES, f"1\n{stems}\n")
    with pynini.default_token_type("utf8"):
        return set(strings(dictionary.forms(choose(dictionary.words()))))


@pytest.mark.parametrize(
    ("stems", "expected"),
    [
        ("fly/S\nday/S\nélan/S", "fly flies day days élan élans"),
        ("do/US", "do dos undo undos"),
        ("lock/UR", "lock unlock locker lockers"),
        ("owl/LMJ", "owl"),
        ("scissor/hS", "scissors"),
        ("cran/o\nberri/dS\nberry", "berry"),
        ("# a comment\n/ another\nword/S\tNoun: countable", "word words"),
        ("y/S\na[b]/S", "y a[b] a[b]s"),
    ],
)
def test_forms(stems, expected):
    assert forms(stems) == set(expected.split())


def test_flags_select_entries_and_forms():
    stems = "do/US\ncat/S"
    assert forms(stems, lambda entries: with_flags(entries, "U")) == {"do", "dos", "undo", "undos"}
    assert forms(stems, lambda entries: without_flags(entries, "S")) == {"do", "undo", "cat"}
