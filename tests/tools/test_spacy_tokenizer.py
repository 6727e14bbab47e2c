import pickle
import shutil
import subprocess
import sys

import pytest
import spacy
from hypothesis import given, settings
from hypothesis import strategies as st
from spacy.tokens import Doc, DocBin
from support import pipeline

from fst_pipe.bundle import SHIPPED
from fst_pipe.tools.spacy_tokenizer import Tokenizer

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


def test_the_engine_imports_no_corpus_tool():
    script = "import sys, fst_pipe; fst_pipe.Pipeline.load()('Oui.'); print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert "fst_pipe.pipeline" in modules
    assert not [m for m in modules if m.startswith(("fst_pipe.tools.corpus", "spacy", "sklearn"))]
