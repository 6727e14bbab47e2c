import pytest
from support import run

PATTERN = '[patterns]\nsure = [\n  "ok",\n  "{}",\n]\n'


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        (PATTERN.format("[a] [b]"), 4, "matches the empty string"),
        (PATTERN.format("a <[b]>"), 4, "matches the empty string"),
        (PATTERN.format("a <b"), 4, "one < and then one >"),
        (PATTERN.format("a {0 digits}"), 4, "at least one"),
        (PATTERN.format("(a b"), 4, "nothing closes ("),
        (PATTERN.format("{numbre}"), 4, "Did you mean 'number'?"),
        (PATTERN.format("a {_DOZE}"), 4, "no grammar writes _DOZE"),
        (PATTERN.format("a {_BAD}"), 4, "goes round in a circle"),
        (PATTERN.format("a {!b} c"), 4, "start or end"),
        (PATTERN.format("a{x=1}"), 4, "not one of the `fields`"),
        (PATTERN.format("{a}") + '[parts]\na = "x[ {a}]"\n', 7, "holds itself"),
        (
            'fields = ["f"]\n' + PATTERN.format("b{a*}") + '[parts]\na = "{f=1}"\n',
            5,
            "may read nothing",
        ),
        (PATTERN.format("a") + '[parts]\nunused = "{nothing}"\n', 7, "no part, list or slot"),
        (PATTERN.format("{a}") + '[lists]\na = "absent.txt"\n', 7, "there is no file"),
        ('\nfields = ["f"]\n' + PATTERN.format("a"), 2, "no pattern fills the field 'f'"),
        ('value = "{f}"\n' + PATTERN.format("a"), 1, "none of the fields"),
        ('special_word = "dose"\n' + PATTERN.format("a"), 1, "an underscore and capitals"),
        ('\n[pattern]\nsure = "a"\n', 2, "Did you mean 'patterns'?"),
        ('[patterns]\ncertain = "a"\n', 2, "no grade 'certain'"),
        ("[patterns]\nsure = [a]\n", 2, "not TOML"),
        ('[parts]\ncafé = "a"\n', 2, "has accents in quotes"),
        ("", 1, "no pattern"),
        (
            PATTERN.format("a") + '[tests]\nmatch = [\n  "ok",\n  "no",\n]\n',
            9,
            "nothing matches in “no”",
        ),
        (
            PATTERN.format("a") + '[tests]\nno_match = ["It is ok."]\n',
            7,
            "“ok” matches, and must not",
        ),
        (
            PATTERN.format("a") + '[tests]\nmatch = [{ text = "OK", value = "a" }]\n',
            7,
            "value is 'ok', not 'a'",
        ),
    ],
)
def test_the_file_the_line_and_the_cause(tmp_path, text, line, cause):
    (grammar := tmp_path / "bad.toml").write_text(text)
    error = run(
        "compile", "--base", "it", "--grammar", grammar, "-o", tmp_path / "b", status=1
    ).stderr
    assert f"bad.toml:{line}: " in error
    assert cause in error
