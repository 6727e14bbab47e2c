"""The importer of Hunspell dictionaries."""

from pathlib import Path

import pynini
import pytest

from grammars.hunspell.affix_file import AffixFile
from grammars.hunspell.selections import Dictionary, with_flags, without_flags
from grammars.hunspell.word_file import read_entries
from grammars.words.acceptors import strings

RULES = """
SET UTF-8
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
    file = AffixFile(RULES.encode(), Path("toy.aff"))
    dictionary = Dictionary(file, read_entries(f"1\n{stems}\n".encode(), Path("toy.dic"), file))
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
