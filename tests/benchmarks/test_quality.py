"""`make quality`, on a tiny folder of data and without the peers."""

import json
import random
import subprocess
import sys

import pytest
from support import ROOT

from benchmarks.quality.calibration import forecasts_in
from benchmarks.quality.peers import spacy_pipelines
from benchmarks.quality.segmentation import sentence_f1, token_f1
from benchmarks.quality.study import Study
from benchmarks.quality.typos import Mistyped, from_list, mistyped, slip
from grammars.ranker.planting import Error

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
    "specialist/fr_legal.txt": "Le gouvernement apporte unprobleme.\nLe gouvernment parle.\n",
    "specialist/typos.txt": "gouvernment\n",
    "specialist/en_places.txt": "We flew to Zorblatia today.\n",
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
        "fr_tiny | 8 | 2 | 50.0 | 0.0 | 1 | 0.0 | 0.0",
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


def test_a_split_spoils_one_word_and_a_text_s_own_typo_none(data):
    printed = quality(data, "specialist", "--lang", "fr").stdout
    assert "\nFrench | 7 | 1 | 14285.7 | 1 | 100.0 | – | 14285.7\n" in printed


def test_the_suites_of_decoders_and_of_calibration_run(data):
    printed = quality(data, "calibration", "downstream", "names", "--lang", "fr,en").stdout
    for start in "`typos` | 7 | ", "`casual` | 4 | ", "French | 4 | 1 | ":
        assert f"\n{start}" in printed
    assert "\nwith capitals | 1 | 1 | 0 | 1 | 0 | 0\n" in printed


@pytest.mark.parametrize(("errors", "right"), [([Error(8, 11, "du")], 1), ([], 0)])
def test_the_readings_of_one_correction_are_one_forecast(french, errors, right):
    case = Mistyped("Il veut duu pain.", errors)
    [lattice] = french(case.text)
    forecasts = sorted(forecasts_in(lattice, case), reverse=True)
    assert 0.5 < forecasts[0].probability <= sum(each.probability for each in forecasts) < 1
    assert forecasts[0].is_right == sum(each.is_right for each in forecasts) == right


def test_planted_errors_know_their_places():
    pairs = [("tw", "two"), ("threee", "three")]
    case = mistyped("One two three two.", from_list(pairs, uses=1), words_per_error=1)
    assert sorted((case.text[e.start : e.end], e.meant) for e in case.errors) == sorted(pairs)


def test_a_slip_changes_a_word_and_keeps_its_first_letter():
    slips = {slip("Aaaa", random.Random(seed)) for seed in range(200)}
    assert "Aaaa" not in slips and {typed[0] for typed in slips} == {"A"}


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
