import pytest
from support import pipeline

from fst_pipe.errors import FstPipeError
from fst_pipe.grammars.build import Build
from fst_pipe.grammars.tagging.chunks import chunker


def chunks(text, **options):
    [lattice] = pipeline(chunk=True, **options)(text)
    heads = {arc.source: lattice.surface(arc.start, arc.end) for arc in lattice.best()}
    return [(c.label, lattice.surface(c.start, c.end), heads[c.head]) for c in lattice.chunks]


@pytest.mark.parametrize("threshold", [None, 0])
def test_chunks_and_their_heads(threshold):
    text = "Le petit chat a souvent dormi dans une maison très froide."
    assert chunks(text, threshold=threshold) == [
        ("NP", "Le petit chat", "chat"),
        ("VP", "a souvent dormi", "dormi"),
        ("PP", "dans une maison", "maison"),
        ("AP", "très froide", "froide"),
    ]


def test_names_contractions_and_clitics():
    assert chunks("Marie Dubois refuse très poliment de le dire au juge.") == [
        ("NP", "Marie Dubois", "Marie"),
        ("VP", "refuse", "refuse"),
        ("AdvP", "très poliment", "poliment"),
        ("PP", "de le dire", "dire"),
        ("PP", "au juge", "juge"),
    ]


def test_chunks_are_made_only_on_request():
    assert pipeline(tag=True)("Il dort.")[0].chunks is None
    assert chunks("!") == []


@pytest.mark.parametrize(
    ("rule", "cause"),
    [
        ("1\tNP\tDET NOUN", "exactly one head"),
        ("1\tNP\t@NOUN+", "exactly one head"),
        ("1\tNP\tDET @NOM", "found '@NOM'"),
        ("1\tPP\tADP @NP", "label of a lower level"),
        ("1\tNP\t(DET @NOUN", r"expected '\)', found the end"),
        ("1\tNP\t@NOUN)", "expected the end"),
        ("1\tNP", "found the end"),
        ("1\t\t@NOUN", "must be a label"),
    ],
)
def test_a_bad_rule_names_its_line(rule, cause, tmp_path, monkeypatch):
    (tmp_path / "xx").mkdir()
    (tmp_path / "xx" / "chunks.tsv").write_text(f"# Rules\n{rule}\n")
    monkeypatch.setattr("fst_pipe.grammars.build.step.DATA", tmp_path)
    with pytest.raises(FstPipeError, match=f"chunks.tsv:2: .*{cause}"):
        chunker(Build("xx", {}))
