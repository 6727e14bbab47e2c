"""Rule files, and spellers built from small rule sets and unusual lexicons."""

from dataclasses import asdict, replace
from types import SimpleNamespace

import pynini
import pytest

from fst_pipe.bundle import Bundle
from fst_pipe.errors import FstPipeError
from fst_pipe.stages.spelling.speller import Speller
from grammars.build.context import frozen
from grammars.spelling.lexicons import lexicon_parts
from grammars.spelling.machines import rule_parts
from grammars.spelling.rule_file import format_rules, read_rules, stored_rules
from grammars.strings import mapping, one_of

FRENCH = Bundle.shipped("fr")


@pytest.fixture
def rules_of(tmp_path):
    def read(*lines):
        path = tmp_path / "rules.tsv"
        path.write_text("\n".join(line.replace("|", "\t") for line in lines), "utf-8")
        return read_rules(path)

    return read


def corrections(rules, lexicon, word, agglutinates=None, **changes):
    settings = replace(Speller(FRENCH).settings, **changes)
    parts = rule_parts(rules, settings) | lexicon_parts(lexicon, agglutinates, settings)
    bundle = SimpleNamespace(
        data=parts | {"spelling": asdict(settings)}, fst=lambda name: frozen(parts[name])
    )
    return {c.form: round(c.cost, 2) for c in Speller(bundle).candidates(word, 20)}


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("a|b", "parted by tabs"),
        ("a|b|∅|∅|cheap", "must be a number"),
        ("a|b|∅|∅|1|-1", "must be a number"),
        ("a|a|∅|∅|1", "changes nothing"),
        ("A|b|∅|∅|1", "lower case"),
        ("a b|c|∅|∅|1", "inside one word"),
        ("a|b|xy|∅|1", "neither one character nor a set"),
        ("a|b|$|∅|1", "left context"),
        ("a|b|X|∅|1", "must also be in the typed column"),
        ("N|b|∅|∅|1", "needs an X"),
        ("∅|l|l|∅|1|0|double", "must read a letter"),
    ],
)
def test_a_bad_line_gets_its_place_and_cause(rules_of, line, cause):
    with pytest.raises(FstPipeError, match=rf"rules\.tsv:2: .*{cause}"):
        rules_of("# A comment.", line)


def test_a_newer_format_is_refused(rules_of):
    with pytest.raises(FstPipeError, match="Upgrade"):
        rules_of("# Spelling rules, format 2.")


def test_a_bundle_gives_its_rules_back(rules_of):
    rules = stored_rules(FRENCH.data)
    assert len(rules) > 300
    assert sorted(rules_of("".join(format_rules(rules, "")))) == sorted(rules)


def test_contexts_bind_a_rule_but_are_not_consumed(rules_of):
    rules = rules_of("a|o|^|b|1|0.25", "b|p|a|[cd]|2|0.5")
    lexicon = one_of(["opc", "obc", "ope", "xobc"])
    assert corrections(rules, lexicon, "abc") == {"obc": 1}
    assert corrections(rules, lexicon + "def", "abcdef", max_correction_cost=3) == {"obcdef": 1}
    assert corrections(rules, one_of(["opcdef"]), "abcdef") == {"opcdef": 3.75}
    assert corrections(rules, lexicon, "xabc") == {}


def test_a_later_rule_replaces_its_twin(rules_of):
    assert corrections(rules_of("a|o|∅|∅|1", "a|o|∅|∅|5"), one_of(["on"]), "an") == {"on": 5}


def test_the_lexicon_may_be_cyclic_and_have_capitals(rules_of):
    rules = rules_of("ue|ü|∅|∅|1|0|ligature", "X|Y|∅|∅|8")
    lexicon = one_of(["Tür", "Haus"]) + pynini.closure(one_of(["tür", "schlüssel"]))
    assert corrections(rules, lexicon, "Haustuerschluessel") == {"Haustürschlüssel": 2}
    assert corrections(rules, lexicon, "maustür", case_change=2) == {"Haustür": 10}


def test_agglutinates_may_be_targets(rules_of):
    rules, split = rules_of("a|á|∅|∅|1|0|accent"), mapping({"dámelo": "da me lo"})
    assert corrections(rules, one_of(["da"]), "damelo", split) == {}
    assert corrections(rules, one_of(["da"]), "damelo", split, agglutinate_cost=9) == {"dámelo": 10}
