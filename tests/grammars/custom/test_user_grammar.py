import pytest

from fst_pipe.engine.bundle import Bundle
from fst_pipe.errors import FstPipeError
from fst_pipe.grammars.custom.draft import Draft
from fst_pipe.grammars.custom.guard import Limits
from fst_pipe.grammars.custom.user_grammar import user_grammar

MODULE = """import pynini
from fst_pipe.grammars.kit import *
SPECIAL_WORD = "_MINE"
def grammar():
    return {}
"""


@pytest.fixture(scope="module")
def compiled(tmp_path_factory):
    draft = Draft(Bundle.shipped("fr"), {})
    folder = tmp_path_factory.mktemp("grammars")

    def compile_source(source, name="mine.py"):
        (folder / name).write_text(source, "utf-8")
        return user_grammar(draft, folder / name, Limits(20, 4000)).parts

    return compile_source


@pytest.mark.parametrize(
    "expression",
    [
        'pynini.accep("pâté µg")',
        '(lower() | upper()).plus + "°"',
        'other_symbol() + text("[") + digit()',
        'pynini.cross("un", "①")',
    ],
)
def test_sound_grammars(compiled, expression):
    assert compiled(MODULE.format(expression))["family/mine"]["special_word"] == "_MINE"


@pytest.mark.parametrize(
    "expression, message",
    [
        ('text("β")', r"reads 'β' \(U\+03B2\).*Use lower\(\)"),
        ('text("l’")', 'Write "\'"'),
        ('text("≤")', "other_symbol"),
        ('pynini.accep("µg", token_type="byte")', "made of bytes"),
        ('pynini.cross("e", pynini.accep("é", token_type="byte"))', "made of bytes"),
        ('pynini.accep("[mg]")', "square brackets"),
        ('text("a") @ text("b")', "matches nothing"),
        ("pynini.Fst()", "matches nothing"),
        ("digit().star", "the empty string"),
        ('pynini.accep("a", weight=-1)', "negative weight"),
        ('pynini.accep("a", arc_type="log")', "has log arcs"),
        ('pynini.cross("a", "\\ue010")', "reserved"),
        ('"mg"', "returns a pynini.Fst"),
        ("1 / 0", r"mine\.py:5: ZeroDivisionError"),
        ('pynini.accep("[")', r"mine\.py:5: FstStringCompilationError"),
        ("exit(3)", r"mine\.py:5: SystemExit"),
        ("digit(", r"mine\.py:5: SyntaxError"),
    ],
)
def test_broken_grammars(compiled, expression, message):
    with pytest.raises(FstPipeError, match=message):
        compiled(MODULE.format(expression))


def test_names(compiled):
    sound = MODULE.format("digit()")
    with pytest.raises(FstPipeError, match="set SPECIAL_WORD"):
        compiled(sound.replace("_MINE", "dose"))
    with pytest.raises(FstPipeError, match="has a grammar named 'number'"):
        compiled(sound, "number.py")
    with pytest.raises(FstPipeError, match="name the file"):
        compiled(sound, "a,b.py")
