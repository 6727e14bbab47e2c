"""Rule files, and spellers built from small rule sets and unusual lexicons."""

import pynini
import pytest
from fst_support import altered

from fst_pipe.engine.bundle import Bundle
from fst_pipe.engine.speller import Speller
from fst_pipe.errors import FstPipeError
from grammars.spelling.costs import DOUBT
from grammars.spelling.lexicon import lexicon_parts
from grammars.spelling.noises import Noise, rule_parts, stored_variants
from grammars.spelling.rule_file import format_rules, read_rules, stored_rules
from grammars.spelling.settings import SETTINGS, Settings
from grammars.strings import mapping, one_of

FRENCH = Bundle.shipped("fr")


@pytest.fixture
def rules_of(tmp_path):
    def read(*lines):
        path = tmp_path / "rules.tsv"
        path.write_text("\n".join(line.replace("|", "\t") for line in lines), "utf-8")
        return read_rules(path)

    return read


def corrections(rules, lexicon, word, max_correction_cost=None):
    settings = Settings(**FRENCH.data[SETTINGS])
    with pynini.default_token_type("utf8"):
        parts = rule_parts(stored_variants(FRENCH.data), {"typos": Noise(rules, settings)})
        parts |= lexicon_parts(lexicon, mapping({"aux": "à les"}), settings)
    speller = Speller(altered(FRENCH, parts), max_correction_cost)
    return {c.form: round(c.cost, 2) for c in speller(word, 20).candidates}


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("a|b", "parted by tabs"),
        ("a|b|∅|∅|cheap", "must be a number"),
        ("a|b|∅|∅|1|-1", "must be a number"),
        ("a|a|∅|∅|1", "changes nothing"),
        ("A|b|∅|∅|1", "lower case"),
        ("a b|c|∅|∅|1", "inside one word"),
        ("a|b␣|∅|∅|1", "writes nothing else"),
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
        rules_of("# Spelling rules, format 4.")


def test_a_bundle_gives_its_rules_back(rules_of):
    rules = stored_rules(FRENCH.data)
    assert len(rules) > 300
    assert sorted(rules_of("".join(format_rules(rules, "")))) == sorted(rules)


def test_contexts_bind_a_rule_but_are_not_consumed(rules_of):
    rules = rules_of("a|o|^|b|1|0.25", "b|p|a|[cd]|2|0.5")
    lexicon = one_of(["opc", "obc", "ope", "xobc"])
    assert corrections(rules, lexicon, "abc") == {"obc": 1, "opc": 3.75}
    assert corrections(rules, lexicon + "def", "abcdef", max_correction_cost=3) == {"obcdef": 1}
    assert corrections(rules, one_of(["opcdef"]), "abcdef") == {"opcdef": 3.75}
    assert corrections(rules, lexicon, "xabc") == {}


def test_a_later_rule_replaces_its_twin(rules_of):
    assert corrections(rules_of("a|o|∅|∅|1", "a|o|∅|∅|5"), one_of(["on"]), "an") == {"on": 5}


def test_the_lexicon_may_be_cyclic_and_have_capitals(rules_of):
    rules = rules_of("ue|ü|∅|∅|1|0|ligature", "X|Y|∅|∅|8", "∅|⇧|∅|∅|2|0|case")
    lexicon = one_of(["Tür", "Haus"]) + pynini.closure(one_of(["tür", "schlüssel"]))
    assert corrections(rules, lexicon, "Haustuerschluessel") == {"Haustürschlüssel": 2}
    assert corrections(rules, lexicon, "maustür") == {"Haustür": 10}


def test_the_marks_between_words_are_rules_too(rules_of):
    rules = rules_of("∅|␣|∅|∅|3|0|space", "␣|∅|∅|∅|4|0|space", "e|é|∅|∅|1|0|accent")
    lexicon = one_of(["une", "école"])
    assert corrections(rules, lexicon, "uneecole") == {"une école": 4 + DOUBT}
    assert corrections(rules, lexicon, "eco le") == {"école": 5}
