"""`make quality`, on a tiny folder of data and without the peers."""

import json
import subprocess
import sys

import pytest
from support import ROOT

from benchmarks.quality.peers import spacy_pipelines
from benchmarks.quality.segmentation import sentence_f1, token_f1
from benchmarks.quality.study import Study

# A token's ID, form, lemma, tag, head and relation.
FRENCH = """\
1 Il il PRON 2 nsubj
2 apporte apporter VERB 0 root
3 des un DET 4 det
4 fleurs fleur NOUN 2 obj
5 . . PUNCT 2 punct
"""
ENGLISH = """\
1 We we PRON 4 nsubj
2-3 don't _ _ _ _
2 do do AUX 4 aux
3 n't not PART 4 advmod
4 leave leave VERB 0 root
5 because because ADP 7 case
6 of of ADP 5 fixed
7 rain rain NOUN 4 obl
"""


def conllu(short):
    line = "{}\t{}\t{}\t{}\t_\t_\t{}\t{}\t_\t_\n".format
    return "".join(line(*row.split()) for row in short.splitlines()) + "\n"


def jsonl(*records):
    return "".join(json.dumps(record) + "\n" for record in records)


def url(start, end):
    return {"form": "_URL", "span": [start, end], "core": list(range(start, end))}


FILES = {
    "treebanks/fr_tiny.conllu": conllu(FRENCH),
    "treebanks/en_tiny.conllu": conllu(ENGLISH),
    "training/fr_sequoia.conllu": conllu(FRENCH),
    "spelling/fr.tsv": "aporte\tapporte\nortografe\tgrammaire\n",
    "errors/fr_tiny.jsonl": jsonl(
        {"text": "Il aporte du pain.", "corrected": "Il apporte du pain."},
        {"text": "Il voit la mer.", "corrected": "Il voit la terre."},
    ),
    "markdown/fr/a.md": "# Titre\n\nIl *aporte* du pain.\n\n```\naporte\n```\n",
    "entities/en_url.jsonl": jsonl(
        {"text": "http://abc.com", "entities": [url(0, 14)]},
        {"text": "nowhere", "entities": [url(0, 7)]},
    ),
    "values/fr.jsonl": jsonl(
        *({"text": text, "span": [0, 4], "values": ["2.0"]} for text in ("deux", "cent", "chat"))
    ),
    "compounds/fr_tiny.jsonl": jsonl({"text": "Il vit au sein du groupe.", "compounds": [[7, 14]]}),
}


def quality(data, *arguments, status=0):
    command = [sys.executable, "-m", "benchmarks.quality", "--data", data, "--no-peers", *arguments]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, encoding="utf-8")
    assert "Traceback" not in done.stderr, done.stderr
    assert done.returncode == status, done.stderr
    return done


@pytest.fixture(scope="module")
def data(tmp_path_factory):
    folder = tmp_path_factory.mktemp("data")
    for name, content in FILES.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(content, "utf-8")
    return folder


def test_each_suite_prints_its_figures_with_their_sample(data):
    suites = "segmentation spelling planted texts markdown entities values languages tags"
    suites += " french-model des compounds"
    printed = quality(data, *suites.split(), "--lang", "fr,en").stdout
    for start in [
        "en_tiny | 1 | 7 | 100.0 | 100.00 | 100.00 | ",
        "French | 2 | 50.0 | 50.0 | – | –",
        "French | 1 | 100.0 | 100.0 | 0.0",
        "fr_tiny | 8 | 2 | 50.0 | 100.0, 0.0 | 0.0 | 0.0, 0.0",
        "In technical Markdown, 1 of 5 words are changed.",
        "en_url | 2 | 50.0 | 100.0",
        "French | 3 | 33.3 | 33.3",
        "shorter | 2 | 100.00",
        "fr_tiny | 5 | 100.0 | 100.0 | ",
        "fr_tiny | 5 | 100.0 | 100.00 | 100.0 | ",
        "French `des` is either an article or `de les`. The best path is right for 100.0% of",
        "fr_tiny | 1 | 100.0 | 100.0 | 100.0 | 100.0",
        "en_tiny | 1 | 100.0 | 100.0 | 100.0 | 100.0",
        f"Note: {data}/spelling/en.tsv is missing.",
    ]:
        assert f"\n{start}" in printed


def test_an_empty_folder_gives_only_notes(tmp_path):
    lines = quality(tmp_path).stdout.splitlines()
    assert f"Note: {tmp_path}/treebanks/de_*.conllu is missing." in lines
    assert all(line.startswith(("## ", "Note: ")) for line in lines if line)


def test_a_tagger_is_not_scored_on_what_it_has_counted(tmp_path):
    (tmp_path / "treebanks").mkdir()
    (tmp_path / "treebanks/de_gsd.conllu").write_text(conllu(FRENCH))
    assert "cannot be cross-validated" in quality(tmp_path, "tags", "--lang", "de").stdout


def test_bad_data_and_bad_usage(tmp_path):
    (tmp_path / "values").mkdir()
    (tmp_path / "values/fr.jsonl").write_text('{"text": "deux"}')
    assert "fr.jsonl:1: no field is named 'span'" in quality(tmp_path, "values", status=1).stderr
    assert "no suite is named 'speling'" in quality(tmp_path, "speling", status=2).stderr
    assert "is no folder" in quality(tmp_path / "absent", status=2).stderr


def test_a_missing_peer_gives_one_note(data):
    study = Study(data, ["fr"], data, wants_peers=True, hunspell_pairs=1)
    assert not study.has_peer("no_such_peer") and not study.has_peer("no_such_peer")
    [note] = study.take_notes()
    assert "no_such_peer is not installed" in note


def test_a_peer_may_give_a_token_in_its_pieces(data):
    [treebank] = Study(data, ["en"], data, wants_peers=True, hunspell_pairs=1).treebanks()
    found = spacy_pipelines.analysis(spacy_pipelines.rules("en"), treebank.text)
    assert "n't" in [token.form for token in found.tokens]
    assert (sentence_f1(treebank, found), token_f1(treebank, found)) == ("100.0", "100.00")
