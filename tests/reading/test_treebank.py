import pytest

from fst_pipe.errors import FstPipeError
from fst_pipe.reading.treebank import TreebankWord, read_treebank, running_text


def row(index, form, head="_", misc="_"):
    return f"{index}\t{form}\t_\t_\t_\t_\t{head}\t_\t_\t{misc}\n"


def read(tmp_path, content):
    path = tmp_path / "gold.conllu"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return list(read_treebank(path))


def test_words_carry_their_annotation(tmp_path):
    [sentence] = read(tmp_path, "1\tViens\tvenir\tVERB\t_\tMood=Imp|Person=2\t0\troot\t_\t_\n")
    feats = {"Mood": "Imp", "Person": "2"}
    assert sentence.words == [TreebankWord(1, "Viens", "venir", "VERB", feats, 0, "root")]


def test_tokens_are_placed_in_the_running_text(tmp_path):
    first = "# text = du  pain\n" + row("1-2", "du") + row(1, "de") + row(2, "le") + row(3, "pain")
    second = row(1, "10 000", misc="SpaceAfter=No") + row("1.1", "sont") + row(2, ".")
    third = "# newpar\n# text = not the tokens\n" + row(1, "Fin")
    sentences = read(tmp_path, "\ufeff" + "\n".join([first, second, third]).replace("\n", "\r\n"))
    text = running_text(sentences)
    assert text == "du  pain 10 000.\n\nFin"
    assert [text[s.start : s.end] for s in sentences] == ["du  pain", "10 000.", "Fin"]
    tokens = [token for sentence in sentences for token in sentence.tokens]
    assert [text[t.start : t.end] for t in tokens] == ["du", "pain", "10 000", ".", "Fin"]
    assert [word.form for word in tokens[0].words] == ["de", "le"]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("Plain text.\n", ":1: not CoNLL-U"),
        (row(1, "a") + row(1, "b"), ":2: expected word 2"),
        (row("one", "a"), ":1: the ID"),
        (row(1, " "), ":1: the FORM"),
        (row(1, "a", head="x"), ":1: the HEAD"),
        (row("1-2", "du") + row(1, "de"), ":2: word 2 of the last range"),
        (row("1-2", "du") + row("1-2", "du"), ":2: the range"),
        (b"# text\n1\t\xe9", ":2: not UTF-8"),
    ],
)
def test_errors_name_the_line(tmp_path, content, message):
    with pytest.raises(FstPipeError, match=f"gold.conllu{message}"):
        read(tmp_path, content)
