"""The reader of CSpell's tries."""

import gzip

import pytest

from grammars.words.cspell import read_trie

HEADER = "#!/usr/bin/env cspell-trie reader\nTrieXv3\nbase=32\n# Data:\n__DATA__\n"
LONG = "x" * 33


@pytest.mark.parametrize(
    ("data", "words"),
    [
        ("", []),
        ("à$", ["à"]),
        ("cats$$r$<<do$<", ["cats", "cat", "car", "do"]),
        ("ca\nts$4\ndo$2", ["cats", "do"]),
        ("cats$$<2bat#3;<3", ["cats", "cat", "bats", "bat"]),
        (r"a\$$\#$\2$\\$<", ["a$", "a#", "a2", "a\\"]),
        # State 32 is written `10`, and has one more `x` and a `y` after it.
        (LONG + "y$9<9<9<7z#10;<", [LONG + "y", "zxy"]),
    ],
    ids=["empty", "one", "prefixes", "repeats", "jump", "escapes", "base"],
)
def test_a_trie_gives_its_words(data, words):
    fst = read_trie(gzip.compress((HEADER + data).encode()))
    assert sorted(fst.paths("utf8", "utf8").istrings()) == sorted(words)
