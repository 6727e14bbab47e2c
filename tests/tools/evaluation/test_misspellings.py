"""`fst-pipe evaluate` on misspelling pairs."""

import gzip

import pytest
from support import run

# The third correction is among the suggestions, but not first; the fourth is out of reach.
PAIRS = "aporte\tapporte\nlecole\tl’école\naporte\tporte\nortografe\tgrammaire\n"
FIGURES = """\
misspellings                   4
first choice right             2     50.00 %
right in the top five          3     75.00 %
"""


@pytest.fixture
def pairs(tmp_path):
    (tmp_path / "pairs.tsv").write_text(PAIRS, "utf-8")
    return tmp_path / "pairs.tsv"


@pytest.mark.parametrize(
    ("name", "content", "flags"),
    [
        ("pairs.tsv", PAIRS.encode(), []),
        ("PAIRS.TSV", PAIRS.replace("\n", "\r\n").encode("utf-8-sig"), []),
        ("pairs.tsv", PAIRS.encode("utf-16"), []),
        ("pairs.tsv", PAIRS.encode("mac-roman"), ["--encoding", "mac-roman"]),
        ("pairs.csv", ("typo;correction\n" + PAIRS.replace("\t", ";")).encode("cp1252"), []),
        ("pairs.tsv.gz", gzip.compress(PAIRS.encode(), mtime=0), []),
        ("pairs.txt", PAIRS.encode(), ["--kind", "pairs"]),
    ],
    ids=["plain", "Windows", "UTF-16", "named encoding", "spreadsheet", "packed", "named kind"],
)
def test_figures(tmp_path, name, content, flags):
    (tmp_path / name).write_bytes(content)
    assert run("evaluate", tmp_path / name, *flags).stdout == FIGURES


def test_misses_are_the_pairs_whose_first_choice_is_wrong(pairs):
    misses, _, figures = run("evaluate", pairs, "--misses").stdout.partition("\n\n")
    rows = [line.split("\t") for line in misses.split("\n")]
    assert [row[:2] for row in rows] == [["aporte", "porte"], ["ortografe", "grammaire"]]
    assert rows[1][2].startswith("orthographe")
    assert figures == FIGURES


def test_the_language_and_the_limit_are_honoured(pairs):
    pairs.write_text("recieve\treceive\n")
    assert "100.00" in run("evaluate", pairs, "--lang", "en").stdout
    assert "100.00" not in run("evaluate", pairs, "-l", "en", "--max-correction-cost", 0).stdout
    assert "one language" in run("evaluate", pairs, "--lang", "auto", status=2).stderr


def test_a_flag_for_sentences_is_said_to_be_ignored(pairs):
    done = run("evaluate", pairs, "--no-context")
    assert "--no-context is ignored" in done.stderr
    assert done.stdout == FIGURES
    assert not run("evaluate", pairs, "--noise", "casual", "--lang", "en-GB").stderr


@pytest.mark.parametrize(
    ("name", "content", "flags", "message"),
    [
        ("a.tsv", "", [], "a.tsv: no pair of a misspelling and its correction. Give one"),
        ("a.tsv", PAIRS + "seul\n", [], "a.tsv:5: 'seul' stands alone"),
        ("a.tsv", "apporte\taporte\n", [], "a.tsv: the columns seem swapped"),
        ("a.txt", PAIRS, [], "give --kind pairs"),
        ("a.tsv", '{"text": "a"}\n', ["--kind", "pairs"], "a.tsv:1: this looks like corrected"),
        ("a.tsv", "1\ta" + "\t_" * 8, ["--kind", "pairs"], "with --kind treebank"),
    ],
)
def test_bad_files(tmp_path, name, content, flags, message):
    (tmp_path / name).write_text(content, "utf-8")
    assert message in run("evaluate", tmp_path / name, *flags, status=1).stderr
