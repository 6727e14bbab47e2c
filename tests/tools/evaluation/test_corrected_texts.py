"""`fst-pipe evaluate` on texts with their corrections."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import run

from fst_pipe.tools.evaluation.corrected_texts import CorrectedText, count_errors
from fst_pipe.tools.evaluation.words import differences, words_of

# Two errors are mended, one is left, one is changed to another, and a right word is broken.
TEXTS = [
    ("Il aporte du pain à l'école.", "Il apporte du pain à l’école !"),
    ("Le gouvernment parle de la mer.", "Le gouvernement parle de la terre."),
    ("Son ortografe est bonne.", "Sa grammaire est bonne."),
    ("Voici le dévelopement.", "Voici le dévelopement."),
]
FIGURES = """\
texts                          4
words                         20
errors before                  5
errors after                   4
errors removed                 1     20.00 %
right words                   15
right words broken             1     66.67 per 1000
"""
TYPED, MEANT = ("\n\n".join(side) + "\n" for side in zip(*TEXTS, strict=True))


def records(texts=TEXTS, fields=("text", "corrected")):
    rows = (dict(zip(fields, text, strict=True)) for text in texts)
    return "".join(json.dumps(row, ensure_ascii=False) + "\n" for row in rows)


@pytest.fixture
def evaluate(tmp_path):
    """Runs the command on files, given by their names."""

    def evaluate(files, *flags, status=0):
        for name, content in files.items():
            (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return run("evaluate", *files, *flags, status=status, cwd=tmp_path)

    return evaluate


@pytest.mark.parametrize(
    ("files", "flags"),
    [
        ({"a.jsonl": records()}, []),
        ({"a.txt": records()}, []),
        ({"a.jsonl": records().replace("\n", "\r\n\r\n").encode("utf-8-sig")}, []),
        ({"a.jsonl": records().encode("utf-16")}, []),
        ({"a.jsonl": records(fields="xy")}, ["--field", "x", "--corrected-field", "y"]),
        ({"a.txt": TYPED, "b.txt": MEANT}, []),
        ({"a.txt": TYPED.replace("\n", "\r\n").encode("cp1252"), "b": MEANT.encode("utf-16")}, []),
        ({"a.txt": TYPED, "b.txt": MEANT.replace("\n\n", "\n")}, []),
        ({"a.txt": TYPED, "b.txt": MEANT.replace(" du ", "\ndu ")}, []),
        ({"a.txt": TYPED.replace("parle", "par-\nle"), "b.txt": MEANT}, []),
        ({"a.csv": TYPED, "b.csv": MEANT}, ["--kind", "texts"]),
    ],
)
def test_figures(evaluate, files, flags):
    assert evaluate(files, *flags).stdout == FIGURES


def test_misses_say_what_became_of_each_word(evaluate):
    misses, _, figures = evaluate({"a.jsonl": records()}, "--misses").stdout.partition("\n\n")
    assert [line.split("\t") for line in misses.split("\n")] == [
        ["2", "left", "mer", "terre", "gouvernement parle de la mer"],
        ["3", "left", "son", "sa", "son orthographe est bonne"],
        ["3", "miscorrected", "orthographe", "grammaire", "son orthographe est bonne"],
        ["4", "broken", "développement", "dévelopement", "voici le développement"],
    ]
    assert figures == FIGURES


def test_the_flags_of_convert_are_honoured(evaluate, tmp_path):
    assert " 0.00 %" in evaluate({"a.jsonl": records()}, "--no-correct").stdout
    (tmp_path / "keep").write_text("dévelopement", "utf-8")
    assert " 40.00 %" in evaluate({"a.jsonl": records()}, "--keep", "keep").stdout
    chat = {"a.jsonl": records([("I will see u at home.", "I will see you at home.")])}
    assert " 0.00 %" in evaluate(chat, "--lang", "en").stdout
    assert "100.00 %" in evaluate(chat, "--lang", "en", "--noise", "casual").stdout


def test_a_text_without_errors_has_no_share_removed(evaluate):
    done = evaluate({"a.txt": TYPED, "b.txt": TYPED})
    assert "only harm is measured" in done.stderr
    assert "%" not in done.stdout


def test_swapped_files_are_noticed(evaluate):
    assert "seem swapped" in evaluate({"a": TEXTS[0][1], "b": TEXTS[0][0]}).stderr


LINES = ["Il pleut.", "Nous partons demain matin.", "Qui vient ?", "Tout va bien ici.", "Adieu !"]


@pytest.mark.parametrize(
    ("files", "message"),
    [
        ({"a.jsonl": "\n"}, "a.jsonl: the file is empty. Give lines such as"),
        ({"a.jsonl": records() + '{"text": "a'}, "a.jsonl:5: not JSON"),
        ({"a.jsonl": "[" * 100_000}, "a.jsonl:1: not JSON"),
        ({"a.json": '[{"text": "a"}]'}, "a.json:1: not a JSON object. Write one"),
        ({"a.jsonl": '{"text": "a"}'}, "a.jsonl:1: no field is named 'corrected' (found: 'text')"),
        ({"a.jsonl": records([("a", None)])}, "a.jsonl:1: the field 'corrected' must hold a str"),
        ({"a.jsonl": records([("a", "")])}, "a.jsonl:1: the field 'corrected' is empty"),
        ({"a.jsonl": records([("?", "!")])}, "a.jsonl: the texts hold no word"),
        ({"a.jsonl": b"%PDF-1.4"}, "a.jsonl: this is a PDF document"),
        ({"a.txt": TYPED}, "for a plain text, name its corrected copy after it"),
        ({"a": TYPED, "b": ""}, "b: the file is empty"),
        ({"a": "\n".join(LINES), "b": "\n".join(LINES[:3])}, "a:4: b ends before this line"),
        (
            {"a": "\n".join(LINES), "b": "\n".join(LINES[:1] + LINES[2:])},
            "b:2: this line is no corrected copy of a:2, and the file has 4 lines of text, not 5",
        ),
        ({"a": "\n".join(LINES), "b": "\n".join(LINES[1:] + LINES[:1])}, "b:1: this line is no"),
    ],
)
def test_bad_files(evaluate, files, message):
    assert message in evaluate(files, status=1).stderr


def test_bad_usage(evaluate):
    assert "one such file at a time" in evaluate({"a.tsv": "", "b.tsv": ""}, status=2).stderr
    assert "only for texts in JSON" in evaluate({"a.tsv": ""}, "--field", "x", status=2).stderr


def test_case_punctuation_and_typography_are_not_judged():
    assert words_of("L’Œuvre, dé-\r\nje\u0300s ﬁnie…") == words_of("l'oeuvre déjès finie")


def test_a_long_text_counts_as_its_sentences_do():
    typed, meant = "one two tree four five six alot of ", "one two three four five six a lot of "
    counts = count_errors([CorrectedText(typed * 3000, meant * 3000)], [typed * 3000])
    assert (counts.before, counts.after, counts.broken) == (9000, 9000, 0)


def test_a_long_text_stays_in_step_after_a_long_gap():
    words = [str(number) for number in range(5000)]
    assert differences(words, words[:1000] + words[1500:]) == [(range(1000, 1500), range(0))]


@given(*[st.lists(st.sampled_from("abc"), max_size=12)] * 2)
def test_the_differences_turn_one_text_into_the_other(old, new):
    patched = list(old)
    for removed, added in reversed(differences(old, new)):
        patched[removed.start : removed.stop] = new[added.start : added.stop]
    assert patched == new
