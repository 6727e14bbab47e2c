import re

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import pipeline, run

from fst_pipe.tools.corpus.concordance import FormSearch, Line, TextSearch, lines


@pytest.mark.parametrize(
    ("pattern", "text", "expected"),
    [
        ("de le", "Il vient du port de le dire.", ["du", "de le"]),
        ("le", "Le chat lent va au lit.", ["Le", "au"]),
        ("_DATE", "Né le 3 mai 1950, il écrit _DATE.", ["3 mai 1950"]),
        ("_NUMBER amis", "Il a 1 200 amis et 3 chats.", ["1 200 amis"]),
        ("gouvernement", "Le gouvernment suit le gouvernement.", ["gouvernment", "gouvernement"]),
        ("l'idée", "L’idée plaît.", ["L’idée"]),
        ("dit-il", "Oui, dit-il.", ["dit-il"]),
        ("pomme de terre", "Une pomme\nde  terre.", ["pomme de terre"]),
        ("Xqzwkj", "Voici Xqzwkj et Wkjxqz.", ["Xqzwkj"]),
        ("chaton", "Le chat on le voit.", []),
    ],
)
def test_forms_are_found_on_any_path(pattern, text, expected):
    found = lines(FormSearch(pattern)(pipeline(newline="space")(text)), 10)
    assert [line.keyword for line in found] == expected


def test_context_is_aligned_and_crosses_sentences():
    printed = run("corpus", "concord", "chat", "--width", 12, stdin="Un chat dort.\n\nLe chat rit.")
    assert printed.stdout == "         Un chat dort. Le ch\nat dort. Le chat rit.\n"


def test_regular_expressions_see_single_spaces():
    text = "Les MIRACLES\n  du jour"
    printed = run("corpus", "concord", "--regex", "-i", r"mirac\w+ du", "--width", 3, stdin=text)
    assert printed.stdout == "es MIRACLES du jo\n"


def test_wide_characters_take_two_columns():
    assert Line("a漢字", "x", "").aligned(4) == "漢字x"


def test_a_terminal_gets_no_control_characters():
    assert "\x1b" not in run("corpus", "concord", "chat", stdin="Un joli chat \x1b[2J dort.").stdout


def test_bad_patterns_are_explained():
    assert "not a regular expression" in run("corpus", "concord", "--regex", "(", status=2).stderr
    assert "empty" in run("corpus", "concord", " ", status=2).stderr
    assert "--regex" in run("corpus", "concord", r"ch\w+", stdin="Un chat.").stderr


@given(st.text("ab \n", max_size=40), st.integers(0, 8))
def test_streaming_equals_searching_the_whole_text(text, width):
    whole = " ".join(text.split()) + " "
    expected = [
        (whole[max(0, m.start() - width) : m.start()], m[0], whole[m.end() : m.end() + width])
        for m in re.finditer("a+", whole)
    ]
    assert list(lines(TextSearch("a+")(text), width)) == expected
