"""From a treebank to a bundle that tags, in a language of seven words."""

import pytest
from support import assert_valid, run

from fst_pipe import Pipeline
from fst_pipe.engine.bundle import Bundle, write_bundle
from fst_pipe.engine.options import Options
from fst_pipe.engine.support import supported
from fst_pipe.errors import FstPipeError
from fst_pipe.grammars.tagging.tagger import tagger_parts
from fst_pipe.tools.training.tagger.counting import train
from fst_pipe.tools.training.tagger.model import read_model

SENTENCES = [
    "The/the/DET dogs/dog/NOUN bark/bark/VERB ././PUNCT",
    "The/the/DET bark/bark/NOUN burns/burn/VERB ././PUNCT",
    "The/the/DET cats/cat/NOUN bark/bark/VERB ././PUNCT",
]


def conllu(sentences):
    return "".join(
        "".join(
            "\t".join([str(number), *word.split("/"), *"______"]) + "\n"
            for number, word in enumerate(sentence.split(), 1)
        )
        + "\n"
        for sentence in sentences
    )


@pytest.fixture(scope="module")
def model(tmp_path_factory):
    treebank = tmp_path_factory.mktemp("training") / "toy.conllu"
    treebank.write_text(conllu(SENTENCES * 4))
    run("train", "tagger", treebank, "-o", treebank.with_name("toy.tsv"), "--credit", "A toy")
    return treebank.with_name("toy.tsv")


def test_the_file_holds_the_counts(model):
    assert read_model(model) == train([model.with_suffix(".conllu")], "A toy")
    assert read_model(model).words.total() == 48


def test_a_trained_model_tags(model, tmp_path):
    bundle = tmp_path / "toy"
    run("compile", "--base", "fr", "--tagger", model, "-o", bundle)
    tag = Pipeline.load(bundle=bundle, tag=True, correct=False, presplit=True)
    [lattice] = tag("the bark burns.")
    assert [arc.tag for arc in lattice.best()] == ["DET", "NOUN", "VERB", "PUNCT"]
    [lattice] = tag("the wombats bark.")
    assert [arc.lemma for arc in lattice.best()] == ["the", "wombat", "bark", "."]
    unseen = "42 % Zork AB pomme de terre du"
    assert_valid(tag(unseen), unseen)


def test_a_bundle_without_a_tagger_says_how_to_train_one(tmp_path):
    french = Bundle.shipped("fr")
    fsts = {name: french.fst(name) for name in french.manifest["fsts"] if name != "tagger"}
    write_bundle(tmp_path / "bare", french.manifest, fsts, {})
    done = run("convert", "--tag", "--bundle", tmp_path / "bare", status=2)
    assert "fst-pipe train tagger" in done.stderr
    own, lacking = supported(Bundle(tmp_path / "bare"), Options(chunk=True))
    assert lacking == ["tagger", "chunker"] and not own.tag


@pytest.mark.parametrize(
    ("content", "cause"),
    [("", "no sentence"), ("plain text\n", "bad.conllu:1"), (conllu(["a/a/NN"]), "UPOS")],
)
def test_a_bad_treebank_leaves_no_model(content, cause, tmp_path):
    (tmp_path / "bad.conllu").write_text(content)
    assert cause in run("train", "tagger", "bad.conllu", cwd=tmp_path, status=1).stderr
    assert not (tmp_path / "tagger.tsv").exists()


def test_the_treebank_is_never_overwritten(model):
    treebank = model.with_suffix(".conllu")
    assert "another file" in run("train", "tagger", treebank, "-o", treebank, status=2).stderr


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (lambda text: conllu(SENTENCES), "not a tagger's model"),
        (lambda text: text.replace("tagger\t1", "tagger\t2"), "has format 2"),
        (lambda text: text.replace("NOUN", "NN"), r"bad.tsv:\d+: this record is damaged"),
        (lambda text: text + "t\t1\t2\t99\t1\n", "damaged"),
        (lambda text: text[: text.index("\nt\t")], "incomplete"),
        (lambda text: text.removesuffix("\n").rpartition("\n")[0], "incomplete"),
    ],
)
def test_a_bad_model_is_refused(damage, cause, model, tmp_path):
    (tmp_path / "bad.tsv").write_text(damage(model.read_text()))
    with pytest.raises(FstPipeError, match=cause):
        tagger_parts(tmp_path / "bad.tsv")
