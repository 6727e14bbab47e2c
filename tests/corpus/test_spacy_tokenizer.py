import json
import pickle
import shutil
import subprocess
import sys

import pytest
import spacy
from hypothesis import given, settings
from hypothesis import strategies as st
from spacy.tokens import Doc, DocBin
from spacy.training import Example
from support import pipeline

from fst_pipe.corpus.spacy_tokenizer import Tokenizer
from fst_pipe.engine.bundle import SHIPPED

TEXT = " Le gouvernment a  1 200 amis.\n\nIl veut du pain, dit-il. "


def blank(**settings):
    tokenizer = {"@tokenizers": "fst_pipe.Tokenizer.v1", **settings}
    # The multilingual class has no tokenizer exceptions to compile.
    return spacy.blank("xx", config={"nlp": {"tokenizer": {"lang": "fr", **tokenizer}}})


@pytest.fixture(scope="module")
def nlp():
    return blank()


def annotations(doc):
    return (
        [(token.text_with_ws, token.norm_, token.is_sent_start) for token in doc],
        [(entity.text, entity.label_) for entity in doc.ents],
        doc._.lattices,
    )


def test_a_doc_has_sentences_norms_entities_and_lattices(nlp):
    doc = nlp(TEXT)
    assert isinstance(nlp.tokenizer, Tokenizer)
    assert doc.text == TEXT
    sentences = [sentence.text.strip() for sentence in doc.sents]
    assert sentences == ["Le gouvernment a  1 200 amis.", "Il veut du pain, dit-il."]
    assert (doc[2].text, doc[2].norm_) == ("gouvernment", "gouvernement")
    assert [(entity.text, entity.label_) for entity in doc.ents] == [("1 200", "NUMBER")]
    assert doc._.lattices == pipeline()(TEXT)


@settings(max_examples=60)
@given(st.text(st.sampled_from("ab A.1'-\n\r\t\0\u200b\u0301\xa0ﬁ") | st.characters(codec="utf-8")))
def test_any_text_stays_intact(nlp, text):
    doc = nlp(text)
    assert doc.text == text
    assert len(list(doc.sents)) == max(len(doc._.lattices), bool(text))


def test_a_doc_survives_serialisation():
    nlp = blank(options={"chunk": True})
    doc = nlp(TEXT)
    assert doc._.lattices[0].chunks
    stored = DocBin(docs=[doc], store_user_data=True).to_bytes()
    [from_bin] = DocBin().from_bytes(stored).get_docs(nlp.vocab)
    for copy in (
        from_bin,
        Doc(nlp.vocab).from_bytes(doc.to_bytes()),
        pickle.loads(pickle.dumps(doc)),
    ):
        assert annotations(copy) == annotations(doc)


def test_a_saved_pipeline_carries_its_options_and_bundle(tmp_path):
    own = shutil.copytree(SHIPPED / "fr", tmp_path / "own")
    nlp = blank(bundle=str(own), options={"threshold": 0})
    expected = annotations(nlp(TEXT))
    assert expected[2] == pipeline(threshold=0)(TEXT)
    nlp.to_disk(tmp_path / "saved")
    shutil.rmtree(own)
    loaded = spacy.load(tmp_path / "saved")
    loaded.to_disk(tmp_path / "saved")
    assert annotations(loaded(TEXT)) == expected
    assert annotations(pickle.loads(pickle.dumps(loaded.tokenizer))(TEXT)) == expected


def test_entities_can_be_left_to_a_later_component():
    nlp = blank(set_ents=False)
    nlp.add_pipe("entity_ruler").add_patterns([{"label": "ORG", "pattern": "France 2"}])
    doc = nlp("Il regarde France 2 le 3 mai 1968.")
    assert [(entity.text, entity.label_) for entity in doc.ents] == [("France 2", "ORG")]
    spans = [(span.text, span.label_, span.kb_id_) for span in doc.spans["fst_pipe"]]
    assert spans == [("2", "NUMBER", "2"), ("3 mai 1968", "DATE", "1968-05-03")]
    assert not pickle.loads(pickle.dumps(nlp.tokenizer))("2").ents
    assert not blank(spans_key=None)("2").spans


def test_ours_and_spacys_replace_each_other_in_a_saved_pipeline(nlp, tmp_path):
    spacy.blank("xx").to_disk(tmp_path)
    ours = {"@tokenizers": "fst_pipe.Tokenizer.v1", "lang": "fr"}
    swapped = spacy.load(tmp_path, config={"nlp": {"tokenizer": ours}})
    assert annotations(swapped(TEXT)) == annotations(nlp(TEXT))
    swapped.to_disk(tmp_path)
    assert annotations(spacy.load(tmp_path)(TEXT)) == annotations(nlp(TEXT))
    spacy.blank("xx").to_disk(tmp_path)
    assert spacy.load(tmp_path)("Oui.")._.lattices is None


def test_a_pipeline_saved_as_a_folder_loads_and_saves_again(nlp, tmp_path):
    nlp.to_disk(tmp_path)
    folder = tmp_path / "tokenizer"
    folder.unlink()
    shutil.copytree(SHIPPED / "fr", folder / "bundle")
    stored = {"version": 1, "settings": {"threshold": 0, "lang": "fr", "bundle": "gone"}}
    (folder / "settings.json").write_text(json.dumps(stored))
    loaded = spacy.load(tmp_path)
    loaded.to_disk(tmp_path)
    assert folder.is_file()
    for each in loaded, spacy.load(tmp_path):
        assert each(TEXT)._.lattices == pipeline(threshold=0)(TEXT)


@pytest.mark.parametrize("package", [b"corpus", b"tools"])
def test_a_pickle_loads_under_either_name_that_was_released(nlp, package):
    stored = pickle.dumps(nlp.tokenizer, protocol=2)
    assert b"fst_pipe.corpus.spacy_tokenizer" in stored
    loaded = pickle.loads(stored.replace(b"fst_pipe.corpus.", b"fst_pipe.%b." % package))
    assert annotations(loaded(TEXT)) == annotations(nlp(TEXT))


def test_a_doc_of_the_second_format_keeps_its_corrections(nlp):
    doc = nlp("Une plrrase.")
    [stored] = doc.user_data.values()
    stored["version"] = 2
    stored["lattices"][0]["arcs"] = [arc[:-1] for arc in stored["lattices"][0]["arcs"]]
    assert doc._.lattices[0].corrected() == "Une phrase."


def test_a_doc_of_the_first_format_keeps_its_lattices(nlp):
    doc = Doc(nlp.vocab, words=["oui"], spaces=[False])
    arc = 0, 1, "oui", 0, 3, 0.0, "word", "", "", "", "", "", ""
    lattice = {"id": "text-1", "lang": "fr", "start": 0, "end": 3, "text": "oui"}
    lattice |= {"tokens": [(0, 3)], "arcs": [arc], "times": None, "chunks": None}
    doc.user_data["fst_pipe"] = {"version": 1, "lattices": [lattice]}
    [found] = Doc(nlp.vocab).from_bytes(doc.to_bytes())._.lattices
    assert (found.text, found.arcs[0][:7]) == ("oui", arc[:7])


@pytest.mark.filterwarnings("error")
def test_docs_are_joined_and_cut_with_their_lattices(nlp):
    # A name's rivals, unlike a word's, cost the same in any passage.
    texts = "Il a 12 ans.", "", "Du pain de Marseile."
    joined = Doc.from_docs(list(nlp.tokenizer.pipe(texts, batch_size=2)))
    expected = nlp("Il a 12 ans. Du pain de Marseile.")
    assert any(arc.edits for arc in expected._.lattices[-1].arcs)
    assert [each.arcs for each in joined._.lattices] == [each.arcs for each in expected._.lattices]
    assert [span.text for span in joined.spans["fst_pipe"]] == ["12"]
    last = list(joined.sents)[-1].as_doc(copy_user_data=True)
    assert last._.lattices == nlp("Du pain de Marseile.")._.lattices


def test_tokens_are_scored(nlp):
    gold = Doc(nlp.vocab, words=["L'", "eau", "dort."], spaces=[False, True, False])
    example = Example(nlp.make_doc(gold.text), gold)
    scores = nlp.evaluate([example])
    assert (scores["token_p"], scores["token_r"]) == pytest.approx((2 / 4, 2 / 3))


def test_the_engine_imports_no_corpus_tool():
    script = "import sys, fst_pipe; fst_pipe.Pipeline.load()('Oui.'); print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert "fst_pipe.engine.pipeline" in modules
    assert not [m for m in modules if m.startswith(("fst_pipe.tools.corpus", "spacy", "sklearn"))]
