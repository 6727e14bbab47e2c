import io
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import run
from udtools import udeval

from fst_pipe.reading.treebank import parse_treebank, running_text
from fst_pipe.tools.corpus.alignment import aligned_words

# `du=de+le` is a multiword token, and `~` glues a token to the next. Some cuts are unusual.
GOLD = [
    "Il parle du=de+le chat~ .",
    "Un titre coupé",
    "en deux~ .",
    "Elle mange des pommes au=à+le marché de l'église~ .",
    "Viendra~ -t~ -il aujourd'~ hui ?",
    "Le prix du pain monte~ .",
]


def conllu(sentences):
    lines = []
    for sentence in sentences:
        number = 1
        for token in sentence.split():
            form, _, parts = token.rstrip("~").partition("=")
            words = parts.split("+") if parts else [form]
            misc = "SpaceAfter=No" if token.endswith("~") else "_"
            if parts:
                lines.append(
                    f"{number}-{number + len(words) - 1}\t{form}" + "\t_" * 7 + f"\t{misc}"
                )
            for word in words:
                lines.append(f"{number}\t{word}\t{word}\tNOUN\t_\t_\t_\t_\t_\t{misc}")
                number += 1
        lines.append("")
    return "\n".join(lines) + "\n"


def official_scores(*files):
    """The scorer wants trees, so each word is made to hang from the one before."""
    loaded = []
    for content in files:
        rows = [line.split("\t") for line in content.splitlines()]
        for row in rows:
            if row[0].isdigit():
                row[6] = str(int(row[0]) - 1)
        text = "".join("\t".join(row) + "\n" for row in rows)
        loaded.append(udeval.load_conllu(io.StringIO(text), "", {}))
    return udeval.evaluate(*loaded)


def figures(printed):
    return {line.split()[0]: line.split()[1:] for line in printed.splitlines() if line}


@pytest.fixture
def gold(tmp_path):
    path = tmp_path / "gold.conllu"
    path.write_text(conllu(GOLD))
    return path


def test_figures_equal_the_official_scorers(gold):
    text = running_text(parse_treebank(conllu(GOLD).split("\n"), "gold"))
    converted = run("convert", "--tag", "--format", "conllu", stdin=text).stdout
    official = official_scores(conllu(GOLD), converted)
    ours = figures(run("evaluate", gold, "--tag").stdout)
    for name in "Sentences", "Tokens", "Words", "UPOS", "Lemmas":
        score = official[name]
        assert 0 < score.f1 < 1
        expected = [f"{100 * share:.2f}" for share in (score.precision, score.recall, score.f1)]
        assert ours[name.lower()] == [*expected, str(score.gold_total)]


def test_given_sentences_are_all_right(gold):
    assert figures(run("evaluate", gold, "--presplit").stdout)["sentences"][2] == "100.00"


def test_the_lattice_holds_readings_that_the_best_path_lacks(tmp_path):
    path = tmp_path / "gold.conllu"
    path.write_text(conllu(["Il parle à 1 200 amis du=de+le port"]))
    whole, best = (figures(run("evaluate", path, *f).stdout) for f in [(), ("--threshold", 0)])
    assert whole["gold"][-1] == "100.00"
    assert float(best["gold"][-1]) < 100
    assert float(whole["arcs"][-1]) > float(best["arcs"][-1])


def test_a_correction_is_needless_unless_the_treebank_marks_a_typo(tmp_path):
    path = tmp_path / "gold.conllu"
    content = conllu(["Le gouvernment parle vite"])
    for feats, expected in ("_", "250.00"), ("Typo=Yes", "0.00"):
        path.write_text(content.replace("ment\tNOUN\t_\t_", f"ment\tNOUN\t_\t{feats}"))
        assert figures(run("evaluate", path).stdout)["needless"][-1] == expected


@pytest.mark.parametrize(
    ("gold_words", "is_needless"),
    [("unproblème", True), ("un~ problème", False), ("unproblème=un+problème", False)],
)
def test_a_split_is_one_needless_correction_unless_the_treebank_splits_there(
    tmp_path, gold_words, is_needless
):
    path = tmp_path / "gold.conllu"
    path.write_text(conllu([f"Il a {gold_words} grave"]))
    printed = run("evaluate", path, "--misses").stdout.splitlines()
    needless = [line for line in printed if line.startswith("needless correction\t")]
    expected = "needless correction\tun problème\tIl a [unproblème] grave"
    assert needless == [expected] * is_needless


def test_a_token_with_a_space_is_scored_in_its_pieces(tmp_path):
    path = tmp_path / "gold.conllu"
    path.write_text(conllu(["Vive en EE. UU. ahora"]))
    assert figures(run("evaluate", path, "--lang", "es").stdout)["tokens"][2] == "100.00"


def test_an_empty_treebank_is_refused(tmp_path):
    (tmp_path / "empty.conllu").touch()
    assert "no sentence" in run("evaluate", tmp_path / "empty.conllu", status=1).stderr


@pytest.mark.parametrize("name", ["gold.txt", "gold.tsv", "gold"])
def test_a_treebank_may_have_any_name(gold, name):
    expected = run("evaluate", gold).stdout
    assert run("evaluate", gold.rename(gold.with_name(name))).stdout == expected


def test_a_treebank_may_come_through_a_pipe(gold):
    piped = run("evaluate", "/dev/stdin", stdin=gold.read_text())
    assert piped.stdout == run("evaluate", gold).stdout


def test_misses_come_before_the_same_figures(tmp_path):
    path = tmp_path / "gold.conllu"
    path.write_text(conllu(["Le gouvernment parle", "de l'église~ ."]))
    misses, _, rest = run("evaluate", path, "--tag", "--misses").stdout.partition("\n\n")
    assert rest == run("evaluate", path, "--tag").stdout
    assert set(misses.split("\n")) >= {
        "wrong upos\tDET for NOUN\t[Le] gouvernment parle de l'é",
        "needless correction\tgouvernement\tLe [gouvernment] parle de l'église.",
        "missed sentence end\t\tLe gouvernment parle[] de l'église.",
        "missed token\t\tLe gouvernment parle de [l'église].",
        "not in the lattice\tl'église\tLe gouvernment parle de [l'église].",
    }


@st.composite
def analyses(draw, text="abababab"):
    cuts = sorted({0, len(text), *draw(st.sets(st.integers(1, len(text) - 1)))})
    words = st.none() | st.lists(st.sampled_from(["a", "b", "A", "ab"]), min_size=2, max_size=3)
    tokens = [(text[a:b], draw(words)) for a, b in pairwise(cuts)]
    return conllu([" ".join(f"{t}={'+'.join(w)}~" if w else f"{t}~" for t, w in tokens)])


@settings(max_examples=200)
@given(analyses(), analyses())
def test_words_align_as_in_the_official_scorer(gold, found):
    [wanted], [given_] = (parse_treebank(text.split("\n"), "") for text in (gold, found))
    pairs = list(aligned_words(wanted.tokens, given_.tokens))
    assert len(pairs) == official_scores(gold, found)["Words"].correct
