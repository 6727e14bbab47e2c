import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from nltk.collocations import BigramAssocMeasures, BigramCollocationFinder
from support import run

from fst_pipe.tools.corpus.collocations import collocations

TEXT = (
    "Un grand homme boit un thé fort. Un grand homme voit un petit chat. Le petit chat a un grand "
    "lit. Le petit lit cache un moteur puissant."
)


def rows(*flags):
    printed = run("corpus", "collocations", *flags, stdin=TEXT).stdout
    return [line.split("\t") for line in printed.splitlines()]


@settings(max_examples=100)
@given(st.lists(st.lists(st.sampled_from("abcdef"), max_size=12), max_size=8))
def test_measures_equal_nltks(sentences):
    # NLTK has no figure for a word that makes up more than half of a corpus.
    sentences = [*sentences, list("uvwxyz" * 16)]
    finder = BigramCollocationFinder.from_documents(sentences)
    ours = {pair[:2]: pair[2:] for pair in collocations(sentences)}
    assert {pair: figures[0] for pair, figures in ours.items()} == finder.ngram_fd
    for column, name in enumerate(["pmi", "student_t", "likelihood_ratio"], 1):
        for pair, score in finder.score_ngrams(getattr(BigramAssocMeasures, name)):
            assert ours[pair][column] == pytest.approx(score, abs=1e-9)


def test_a_corpus_of_one_word_has_figures():
    [pair] = collocations([["a"] * 4])
    assert pair.frequency == 3
    assert pair.mutual_information < 0


def test_pairs_are_ranked_by_the_chosen_measure():
    header, first = rows("--sort", "count", "--top", 1)
    assert header == ["# first", "second", "count", "mi", "t-score", "log-likelihood"]
    assert first[:3] == ["un", "grand", "3"]
    information = [float(row[3]) for row in rows("--sort", "mi", "--min-count", 2)[1:]]
    assert len(information) == 4
    assert information == sorted(information, reverse=True)


def test_word_preferences():
    assert rows("--compare", "Grand", "petit") == [
        ["# word", "grand", "petit", "t-score"],
        ["homme", "2", "0", "1.4142"],
        ["lit", "1", "1", "0.0000"],
        ["chat", "0", "2", "-1.4142"],
    ]
    assert [row[0] for row in rows("--compare", "grand", "petit", "--top", 1)[1:]] == [
        "homme",
        "chat",
    ]


def test_preferences_of_the_word_before():
    table = rows("--compare", "fort", "puissant", "--before")
    assert [row[:3] for row in table[1:]] == [["thé", "1", "0"], ["moteur", "0", "1"]]


def test_a_stop_word_cannot_be_compared_once_pruned():
    flags = "--compare", "le", "chat", "--level", "pruned"
    assert "'le' makes 0 tokens" in run("corpus", "collocations", *flags, status=2).stderr
