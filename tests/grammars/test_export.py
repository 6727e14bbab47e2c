"""Exported grammars, used without fst_pipe."""

import re
import subprocess
import sys
from functools import cache, reduce
from random import Random

import pynini
import pytest
from lattice_support import needs
from manual_support import run_examples
from support import pipeline, run

from fst_pipe.engine.bundle import Bundle
from fst_pipe.engine.families import Family, families_of
from fst_pipe.errors import FstPipeError
from fst_pipe.grammars.export import archive
from fst_pipe.grammars.export.contents import ExportedFst, _on_plain_text
from fst_pipe.grammars.family import marked
from fst_pipe.kernel import Matcher
from grammars.alphabet import CLASS_LABELS

pytestmark = needs("farinfo", "libfst-tools")
WITHOUT_FST_PIPE = "import sys; sys.modules['fst_pipe'] = None\n"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """It holds `fr.far`, which the manual's examples have made and used."""
    folder = tmp_path_factory.mktemp("export")
    run_examples("docs/reference/export.md", folder)
    return folder


def output_of(folder, *command):
    return subprocess.run(command, cwd=folder, capture_output=True, check=True).stdout.decode()


def test_pynini_alone_corrects_a_word(folder):
    script = """import pynini
far = pynini.Far("fr.far")
corrected = pynini.accep("ortografe", token_type="utf8") @ far["SPELLING_RULES"] @ far["LEXICON"]
print(pynini.shortestpath(corrected).string("utf8"))"""
    assert output_of(folder, sys.executable, "-c", WITHOUT_FST_PIPE + script) == "orthographe\n"


def through(text, *fsts):
    found = reduce(pynini.compose, fsts, pynini.accep(text, token_type="utf8"))
    return pynini.shortestpath(found).string("utf8")


def test_both_directions_of_speech_agree_with_the_pipeline(folder):
    far = pynini.Far(str(folder / "fr.far"))
    spoken, words, written = far["SPOKEN"], far["SPOKEN_WORDS"], far["WRITTEN"]
    numbers = (str(Random(digits).randrange(10**digits)) for digits in (1, 2, 3, 5, 8, 13))
    for text in *numbers, "21,50 €", "1er mai 2020", "3,5 km", "12\u202f500", "75 %", "20h30":
        said = through(text, spoken, words)
        assert said == pipeline().spoken(text)
        assert through(said, written) == pipeline().written(said)
    assert through("12:30", far["SPOKEN_TIME"], words) == "douze heures trente"
    assert through("3/5", far["SPOKEN_DATE"], words) == "trois mai"


def test_a_local_grammar_reads_classed_text(folder):
    far = pynini.Far(str(folder / "fr.far"))
    text = pynini.accep("(12\u202f500,5)", token_type="utf8")
    path = pynini.shortestpath(text @ far["CHARACTER_CLASSES"] @ far["LOCAL_NUMBER"])
    written = path.string(far["LOCAL_NUMBER"].output_symbols()).replace(" ", "")
    assert written.startswith("<match>") and re.sub("<.*?>", "", written) == "12500.5"


def rewritten(text, rule):
    path = pynini.shortestpath(pynini.accep(pynini.escape(text), token_type="utf8") @ rule)
    return path.string("utf8") if path.num_states() else None


@pytest.fixture(scope="module")
def rules(folder):
    return cache(pynini.Far(str(folder / "fr.far")).__getitem__)


@pytest.mark.parametrize(
    ("name", "text", "value"),
    [
        ("NUMBER", "vingt-cinq", "25"),
        ("NUMBER", "12\u202f500,5", "12500.5"),
        ("NUMBER", "vingt-cinq chats", None),
        ("DATE", "3 mai 1968", "1968-05-03"),
        ("DATE", "trois mai mille neuf cent deux", "1902-05-03"),
        ("DATE", "31 avril", None),
        ("TIME", "14h30", "14:30"),
        ("HASHTAG", "#Łódź", "Łódź"),
    ],
)
def test_rules_on_plain_text(name, text, value, rules):
    assert rewritten(text, rules(name)) == value


@pytest.mark.parametrize("name", ["number", "ordinal", "date", "time", "phone"])
def test_a_plain_rule_gives_the_value_that_the_engine_gives(name, rules):
    """On texts drawn from the engine's own grammar, so that a pattern that is lost shows too."""
    bundle = Bundle.shipped("fr")
    parts = [family for family in families_of(bundle) if family.name == name]
    drawn = pynini.randgen(rules(f"LOCAL_{name.upper()}"), npath=200, seed=1, max_length=80)
    matcher, compared = Matcher(bundle, parts), 0
    for window in drawn.paths(input_token_type="utf8", output_token_type="utf8").istrings():
        for text in {window[start:end] for _, start, end, *_ in matcher.find(window)}:
            padded = f"\n\n{text}\n\n"
            whole = [m for m in matcher.find(padded) if m[1:3] == (2, len(padded) - 2)]
            if whole and set(text).isdisjoint(CLASS_LABELS):
                cheapest = min(match[5] for match in whole)
                values = {" ".join(filter(None, m[6:8])) for m in whole if m[5] == cheapest}
                assert (rewritten(text, rules(name.upper())) or "") in values, text
                compared += 1
    assert compared > 30


def test_every_fst_is_described_and_has_its_symbols(folder):
    notes = (folder / "fr.far.txt").read_text("utf-8")
    symbols = pynini.SymbolTable.read_text(str(folder / "fr.far.syms"))
    names = set()
    for name, fst in pynini.Far(str(folder / "fr.far")):
        names.add(name)
        assert re.search(rf"^{name} +\w", notes, re.MULTILINE)
        assert fst.verify()
        assert fst.input_symbols().labeled_checksum() == symbols.labeled_checksum()
    assert names >= {"LEXICON", "COMPOUNDS", "AGGLUTINATES", "VARIANTS", "SPELLING_RULES"}
    local = [name for name in names if name.startswith(("LOCAL_", "TAGGED_"))]
    assert len(local) == len({f.name for f in families_of(Bundle.shipped("fr"))})
    assert "Lesser General Public License" in notes


@pytest.mark.parametrize(
    "name", ["lexicon", "spelling_rules", "cascade_words", "local_date", "words_dose"]
)
def test_a_users_grammar_does_not_take_another_fsts_name(name):
    with pynini.default_token_type("utf8"):
        [exported] = _on_plain_text(Family(name, "_MINE"), marked("", pynini.accep("a"), ""))
    assert exported.name == f"PLAIN_{name.upper()}"


def test_two_grammars_that_would_share_a_name_are_refused(tmp_path, monkeypatch):
    """As a user's `Date.py` would, beside the shipped `date`."""
    twins = [ExportedFst("DATE", "", pynini.accep("a"))] * 2
    monkeypatch.setattr(archive, "contents_of", lambda bundle: twins)
    with pytest.raises(FstPipeError, match="exported as DATE"):
        archive.export(Bundle.shipped("fr"), tmp_path / "fr.far")
    assert not list(tmp_path.iterdir())


def test_a_bad_output_is_refused(tmp_path):
    assert "a file of its own" in run("export", "-o", tmp_path, status=2).stderr
    assert "no such folder" in run("export", "-o", tmp_path / "a" / "fr.far", status=2).stderr
