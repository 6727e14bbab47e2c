from support import pipeline, run

from fst_pipe.reading.tables import read_table
from fst_pipe.tools.corpus.vocabulary import count_unknown


def test_files_are_counted_together(tmp_path):
    (tmp_path / "a.txt").write_text("Le chat voit le mur.")
    (tmp_path / "b.txt").write_text("Le chat dort.")
    assert run("corpus", "vocab", tmp_path, "--top", 3).stdout == (
        "# form\tcount\nle\t3\nchat\t2\ndort\t1\n"
    )
    printed = run("corpus", "vocab", tmp_path, "--level", "dirty", "--min-count", 2).stdout
    assert printed.splitlines()[1:] == [".\t2", "Le\t2", "chat\t2"]


def test_an_empty_corpus_gives_the_header():
    assert run("corpus", "vocab").stdout == "# form\tcount\n"


def test_unknown_words_are_those_that_the_lexicon_lacks():
    text = "Zorglumab agit. Le zorglumab de la Chaise coûte 1 200 euros, selon Xqzwkj."
    assert count_unknown(pipeline(correct=False)(text)) == {"zorglumab": 2, "Xqzwkj": 1}


def test_unknown_words_come_as_a_word_list_with_suggestions(tmp_path):
    output = tmp_path / "words.tsv"
    text = "Le gouvernment parle. Ce gouvernment aime le xqzwkj."
    run("corpus", "vocab", "--unknown", "-o", output, stdin=text)
    misspelt, strange = read_table(output)
    assert misspelt.fields[:2] == ("gouvernment", "2")
    assert misspelt[2].split(", ")[0] == "gouvernement"
    assert strange.fields == ("xqzwkj", "1")
    run("compile", "--lang", "fr", "--words", output, "-o", tmp_path / "mine")
    again = run("corpus", "vocab", "--unknown", "--bundle", tmp_path / "mine", stdin=text)
    assert again.stdout == "# form\tcount\tsuggestions\n"


def test_the_output_never_replaces_an_input(tmp_path):
    (tmp_path / "a.txt").write_text("Le chat.")
    run("corpus", "vocab", tmp_path, "-o", tmp_path / "a.txt", status=2)
    assert (tmp_path / "a.txt").read_text() == "Le chat."
