"""`--lm`: a user's n-gram model, composed with lattices."""

import gzip
import random
import re
import subprocess
import sys
from math import log

import pytest
from lattice_support import lattice_of, needs
from support import assert_valid, best, run

from fst_pipe import FstPipeError, Pipeline, read_lattices, write_lattices

# `a b` is missing under `a b c`, and backing off from `<s>` is cheaper than the bigram `<s> b`.
SMALL = """\\data\\
ngram 1=5
ngram 2=2
ngram 3=1

\\1-grams:
-99\t<s>\t-0.1
-1\t</s>
-0.5\ta\t-0.25
-0.75\tb
-2\tc

\\2-grams:
-3\t<s> b
-0.125\tc </s>

\\3-grams:
-0.5\ta b c

\\end\\
"""
WORDS = ["il", "elle", "veut", "du", "de", "le", "pain", "lait", "fenêtre", "pomme_de_terre", "."]
LN10 = log(10)
irstlm = needs("irstlm", "irstlm")


@pytest.fixture
def small(tmp_path):
    (tmp_path / "small.arpa").write_text(SMALL)
    return tmp_path / "small.arpa"


@pytest.fixture(scope="module")
def trained(tmp_path_factory):
    """A trigram model from IRSTLM, with the FST that Kaldi makes of it."""
    folder, dice = tmp_path_factory.mktemp("model"), random.Random(1)
    lines = [" ".join(dice.choices(WORDS, k=dice.randint(2, 7))) for _ in range(60)]
    lines += ["il veut du pain ."] * 20
    (folder / "corpus.txt").write_text("".join(f"<s> {line} </s>\n" for line in lines))
    kaldi = sys.executable, "-m", "kaldilm"
    for command in (
        ["irstlm", "tlm", "-tr=corpus.txt", "-n=3", "-lm=wb", "-bo=yes", "-ps=no", "-o=m.arpa"],
        [*kaldi, "--disambig-symbol=#0", "--write-symbol-table=words.txt", "m.arpa", "G.fst"],
        [*kaldi, "--keep-symbols=true", "m.arpa", "marks.fst"],
    ):
        subprocess.run(command, cwd=folder, capture_output=True, check=True)
    (folder / "m.arpa.gz").write_bytes(gzip.compress((folder / "m.arpa").read_bytes()))
    return folder


def chain(sentence):
    return lattice_of(*((n, n + 1, word, 0) for n, word in enumerate(sentence.split())))


def total(path):
    return sum(arc.cost for arc in path)


@pytest.mark.parametrize(
    ("sentence", "cost"),
    [
        ("b", (3 + 1) * LN10),
        ("a b c", (0.1 + 0.5 + 0.25 + 0.75 + 0.5 + 0.125) * LN10),
        ("a zzz c", (0.1 + 0.5 + 2 + 0.125) * LN10 + 23),
    ],
)
def test_it_backs_off_only_for_want_of_an_ngram(small, sentence, cost):
    plain = Pipeline.load(lm=small).analyse(chain(sentence))
    assert total(plain.best()) == pytest.approx(cost, abs=0.01)
    weighted = Pipeline.load(lm=small, lm_scale=2, word_penalty=0.5).analyse(chain(sentence))
    penalties = 0.5 * len(sentence.split())
    assert total(weighted.best()) == pytest.approx(2 * cost + penalties, abs=0.01)


@irstlm
@pytest.mark.parametrize("model", ["m.arpa", "m.arpa.gz", "G.fst", "marks.fst"])
def test_every_path_costs_what_irstlm_says(trained, tmp_path, model):
    dice = random.Random(2)
    arcs = [(n, n + 1, word, 0) for n in range(4) for word in dice.sample(WORDS, 3)]
    write_lattices([lattice_of(*arcs, (1, 3, "pain", 0))], tmp_path / "in.jsonl")
    reading = "--from", "jsonl", "--no-analysis", tmp_path / "in.jsonl"
    run("convert", *reading, "--lm", trained / model, "-o", tmp_path / "out.jsonl")
    [lattice] = read_lattices(tmp_path / "out.jsonl")
    paths = lattice.nbest(1000)
    assert len(paths) == 3**4 + 3**2
    assert lattice.text == " ".join(arc.form for arc in paths[0])
    sentences = (" ".join(arc.form for arc in path) for path in paths)
    (tmp_path / "paths.txt").write_text("".join(f"<s> {each} </s>\n" for each in sentences))
    command = ["irstlm", "compile-lm", trained / "m.arpa", "--eval=paths.txt", "--sentence=yes"]
    report = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True).stdout
    scored = re.findall(r"sent_Nw=(\d+) sent_PP=([\d.]+)", report)
    expected = [int(words) * log(float(perplexity)) for words, perplexity in scored]
    assert list(map(total, paths)) == pytest.approx(expected, abs=0.02)


@irstlm
@pytest.mark.parametrize(
    "options", [{}, {"threshold": 0}, {"word_penalty": -3}, {"chunk": True, "lm_scale": 5}]
)
def test_text_is_ranked_and_keeps_the_contract(trained, options):
    text = "Il veut du pain. Zzyx a 3 fenetre !"
    lattices = Pipeline.load(lm=trained / "m.arpa", **options)(text)
    assert_valid(lattices, text)
    if "word_penalty" not in options:
        assert best(lattices[:1]) == "il veut du pain ."


def unigrams(folder, words):
    lines = [f"-2\t{word}" for word in ["<s>", "</s>", "<unk>", *words.split()]]
    head = ["\\data\\", f"ngram 1={len(lines)}", "", "\\1-grams:"]
    (folder / "words.arpa").write_text("\n".join([*head, *lines, "", "\\end\\", ""]))
    return folder / "words.arpa"


@pytest.mark.parametrize(
    ("words", "typed", "meant"),
    [
        ("she met Zelda Crane .", "She met Zelda Krane.", "She met Zelda Krane."),
        ("they were insulted .", "They were cnsulted.", "They were consulted."),
        ("they were _uw .", "They were cnsulted.", "They were consulted."),
        ("they were _uw consulted .", "They were cnsulted.", "They were consulted."),
    ],
)
def test_a_gap_in_the_model_does_not_decide_a_spelling(tmp_path, words, typed, meant):
    command = "convert", "--lang", "en", "--lm", unigrams(tmp_path, words), "-f", "corrected"
    assert run(*command, stdin=typed).stdout.strip() == meant


def test_a_symbol_table_keeps_a_name_that_it_lacks_beside_its_unlikely_correction(tmp_path):
    words = ["<eps>", "<unk>", "she", "met", "Zelda", "Crane", "."]
    table = tmp_path / "words.txt"
    table.write_text("".join(f"{word} {number}\n" for number, word in enumerate(words)))
    output = "--symbols", table, "-o", tmp_path / "out.far"
    run("convert", "--lang", "en", *output, stdin="She met Zelda Krane.")
    [lattice] = read_lattices(tmp_path / "out.far")
    assert [path[3].form for path in lattice.nbest(2)] == ["<unk>", "Crane"]


def test_a_bonus_keeps_the_differences_between_paths(small):
    heard = lattice_of((0, 1, "a", 0), (1, 2, "b", 0), (0, 2, "c", 1))
    gaps = []
    for penalty in 0, -9:
        longer, shorter = Pipeline.load(lm=small, word_penalty=penalty).analyse(heard).nbest(2)
        assert len(longer) == 2
        gaps.append(total(shorter) - total(longer))
    assert gaps[1] - gaps[0] == pytest.approx(9, abs=0.01)


def test_entities_are_those_of_the_path_that_the_model_chose(small, tmp_path):
    small.write_text(SMALL.replace("\ta\t", "\ttwelve\t").replace("-2\tc", "-9\ttwenty"))
    (tmp_path / "in.att").write_text("0 1 twenty 0\n0 1 twelve 1\n1\n")
    command = "convert", "--lang", "en", "--from", "att", tmp_path / "in.att", "--format"
    assert "\t20\t" in run(*command, "entities").stdout
    assert "\t12\t" in run(*command, "entities", "--lm", small).stdout


@pytest.mark.parametrize("flags", [["--no-analysis"], []])
def test_resume_follows_the_content_of_the_model(small, tmp_path, flags):
    def is_skipped():
        command = "convert", "--from", "att", "in.att", "--lm", small, "-o", "out", "--resume"
        return "were complete" in run(*command, *flags, cwd=tmp_path).stderr

    (tmp_path / "in.att").write_text("0 1 a 0\n1\n")
    assert not is_skipped()
    small.write_text(SMALL)
    assert is_skipped()
    small.write_text(SMALL.replace("-2\tc", "-3\tc"))
    assert not is_skipped()


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "no n-gram"),
        (SMALL[:-8].encode(), "cut short"),
        (SMALL.replace("-0.75", "nan").encode(), "model:10: expected a log10"),
        (SMALL.replace("a b c", "a").encode(), "model:18: expected a score"),
        (b"\xd6\xfd\xb2\x7e\xff\xff\xff\x0f", "damaged"),
    ],
)
def test_a_bad_model_gets_a_message(tmp_path, content, message):
    (tmp_path / "model").write_bytes(content)
    assert message in run("convert", "--lm", tmp_path / "model", stdin="a", status=1).stderr


@irstlm
def test_an_fst_needs_its_words(trained, tmp_path):
    (tmp_path / "G.fst").write_bytes((trained / "G.fst").read_bytes())
    with pytest.raises(FstPipeError, match=r"words\.txt"):
        Pipeline.load(lm=tmp_path / "G.fst")


def test_weights_need_a_model():
    assert "--lm" in run("convert", "--lm-scale", "2", status=2).stderr


def test_a_model_in_another_encoding_is_told_to_be_saved_as_utf8(tmp_path):
    model = tmp_path / "latin1.arpa"
    model.write_bytes("\\data\\\n\\1-grams:\n-1\tété\n\\end\\\n".encode("latin-1"))
    with pytest.raises(FstPipeError, match=r"latin1\.arpa:3: .* Save the model as UTF-8\.$"):
        Pipeline.load(lm=model)
