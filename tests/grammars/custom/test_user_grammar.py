from pathlib import Path

import pynini
import pytest

from fst_pipe import Pipeline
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


LIMITS = Limits(seconds=20, megabytes=4000)


@pytest.fixture(scope="module")
def base():
    return Bundle.shipped("it")


@pytest.fixture
def compiled(tmp_path, base):
    def compile_source(source, name="mine.py", limits=LIMITS):
        (tmp_path / name).write_text(source, "utf-8")
        with pynini.default_token_type("utf8"):
            return user_grammar(Draft(base, {}), tmp_path / name, limits)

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
    assert compiled(MODULE.format(expression)).parts["family/mine"]["special_word"] == "_MINE"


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
        ('digit() + pynini.cross("", "x").star', "write without end"),
        ('open("absent.txt")', r"mine\.py:5: FileNotFoundError.*absent\.txt"),
        ('__import__("os")._exit(3)', "ended abruptly, with status 3"),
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


def test_a_long_list_is_kept_and_is_no_input(compiled, tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    source = MODULE.format('one_of(f"x{n}" for n in range(5000))')
    first, again = compiled(source), compiled(source)
    assert len(list(tmp_path.rglob("*.zip"))) == 1
    assert not any(path.is_relative_to(tmp_path / "cache") for path in again.files_read)
    assert len({each.parts["local/mine"].write_to_string() for each in (first, again)}) == 1
    assert compiled(source.replace("5000", "5001")).parts["local/mine"] != first.parts["local/mine"]


def test_names(compiled):
    sound = MODULE.format("digit()")
    with pytest.raises(FstPipeError, match="set SPECIAL_WORD"):
        compiled(sound.replace("_MINE", "dose"))
    with pytest.raises(FstPipeError, match="has a grammar named 'number'"):
        compiled(sound, "number.py")
    with pytest.raises(FstPipeError, match="name the file"):
        compiled(sound, "a,b.py")


@pytest.mark.parametrize(
    "expression, name",
    [
        ('one_of(open("units.txt").read().split())', "units.txt"),
        ('pynini.string_file("units.txt")', "units.txt"),
        ('one_of(__import__("units").UNITS)', "units.py"),
        ('one_of(path.stem for path in Path().glob("*.txt"))', ""),
        ('text("a" if Path("extra.txt").exists() else "b")', "extra.txt"),
    ],
)
def test_what_is_read_beside_a_grammar_is_noted(compiled, tmp_path, expression, name):
    (tmp_path / "units.txt").write_text("mg\n")
    (tmp_path / "units.py").write_text("UNITS = ['mg']")
    result = compiled("from pathlib import Path\n" + MODULE.format(expression))
    assert result.is_reusable and tmp_path / name in result.files_read
    assert Path.cwd() != tmp_path and not (tmp_path / "__pycache__").exists()


@pytest.mark.parametrize(
    "expression",
    [
        'pynini.Fst.read("unit.fst")',
        'text(__import__("os").environ.get("UNIT", "mg"))',
        'text(open("project/unit.txt").read())',
    ],
    ids=["an FST", "the environment", "the current folder"],
)
def test_what_cannot_be_watched_is_not_reused(compiled, tmp_path, monkeypatch, expression):
    pynini.accep("mg").write(str(tmp_path / "unit.fst"))
    (tmp_path / "here/project").mkdir(parents=True)
    (tmp_path / "here/project/unit.txt").write_text("mg")
    monkeypatch.chdir(tmp_path / "here")
    assert not compiled(MODULE.format(expression)).is_reusable


@pytest.mark.parametrize(
    "name, source, message",
    [
        ("units", "\nUNITS = 1 / 0", r"units\.py:2: ZeroDivisionError"),
        ("units", "\nUNITS = (", r"units\.py:2: SyntaxError"),
        ("string", "UNITS = []", r"mine\.py:1: ImportError.*rename your string\.py"),
    ],
)
def test_a_broken_neighbour(compiled, tmp_path, name, source, message):
    (tmp_path / f"{name}.py").write_text(source)
    with pytest.raises(FstPipeError, match=message):
        compiled(f"from {name} import UNITS")


@pytest.mark.parametrize(
    "expression, message",
    [
        ('(digit().star + "1" + digit() ** 40).optimize()', r"mine\.py:5: .* over 1 s"),
        ('digit().star + "1" + digit() ** 40', r"mine\.py: .* over 1 s"),
        ('"x" * 10**10', r"mine\.py:5: .* over 4000 MB"),
    ],
)
def test_growth_is_stopped(compiled, expression, message):
    with pytest.raises(FstPipeError, match=message):
        compiled(MODULE.format(expression), limits=Limits(seconds=1, megabytes=4000))


def test_a_space_matches_any_run_of_white_space(compiled, base, tmp_path):
    draft = Draft(base, {})
    draft.update(compiled(MODULE.format('text("zig zag") + text(" ").plus + "zog"')).parts)
    draft.write(tmp_path / "bundle")
    convert = Pipeline.load(bundle=tmp_path / "bundle")

    def values(text):
        return [arc.value for lattice in convert(text) for arc in lattice.entities]

    for space in " ", "   ", "\t", " \r\n  ", "\xa0 ", "\u2003\u202f":
        assert values(f"zig{space}zag  zog") == ["zig zag  zog"]
    assert not values("zigzag zog") and not values("zig\n\nzag zog")
