"""The filtered search must find all that the plain rule transducer does, at the same costs."""

import pynini
import pytest
import pywrapfst
from hypothesis import example, given, settings
from hypothesis import strategies as st

from fst_pipe.bundle import Bundle
from fst_pipe.machines.strings import acceptor
from fst_pipe.stages.spelling.model import cost_of
from fst_pipe.stages.spelling.search import Search, Tier
from fst_pipe.stages.spelling.speller import Speller
from grammars.spelling.rule_file import LIGHT_KINDS

BUNDLE = Bundle.shipped("fr")
SEARCH = Search(BUNDLE.fst, BUNDLE.data["spelling/rule_table"])
RULES = BUNDLE.fst("spelling/rules")
WORDS = ["photographe", "chapeaux", "monument", "appétissant", "renouvellement", "bouillir"]


@st.composite
def misspellings(draw):
    word = draw(st.sampled_from(WORDS))
    for _ in range(draw(st.integers(1, 2))):
        at = draw(st.integers(0, len(word) - 1))
        typed = draw(st.sampled_from(["", "e", "é", "o", "f", "rn", "ll", "ss", "an"]))
        word = word[:at] + typed + word[at + draw(st.integers(0, 2)) :]
    return word


def unfiltered(word):
    spellings = pywrapfst.compose(acceptor(word), RULES).arcsort("olabel")
    return pywrapfst.compose(spellings, SEARCH.fsts["lexicon"]).project("output").rmepsilon()


def forms(fst):
    words = pywrapfst.arcmap(fst.copy().project("output").rmepsilon(), map_type="rmweight")
    unique = pynini.Fst.from_pywrapfst(pywrapfst.determinize(words))
    return set(unique.paths(output_token_type="utf8").ostrings()) if unique.num_states() else set()


@settings(max_examples=40)
@given(misspellings())
@example("monurnant")  # `rn` lies across the cut between the zones.
@example("fotografe")
def test_the_filter_loses_no_candidate(word):
    assert forms(SEARCH.words(SEARCH.matches(word), Tier.TWO_EDITS)) == forms(unfiltered(word))


@settings(max_examples=25)
@given(misspellings())
def test_one_edit_is_not_lost_either(word):
    matches = SEARCH.matches(word)
    found = forms(SEARCH.words(matches, Tier.ONE_EDIT))
    dropped = {word[:at] + word[at + 1 :] for at in range(len(word))}
    assert found >= dropped & forms(SEARCH.words(matches, Tier.TWO_EDITS))


@settings(max_examples=15)
@given(misspellings())
def test_no_pair_of_likely_edits_is_lost(word):
    speller = Speller(BUNDLE)
    likely = forms(SEARCH.words(SEARCH.matches(word), Tier.TWO_LIKELY_EDITS))
    for candidate in speller.candidates(word, beam=8):
        rules = [edit.rule for edit in candidate.edits]
        slow = any(rule.kind in LIGHT_KINDS or rule.pattern == "X→Y" for rule in rules)
        if len(candidate.pieces) == 1 and not slow:
            assert candidate.form in likely


@pytest.mark.parametrize("word", ["eleve", "Genevieve", "coeur", "francais"])
def test_the_matcher_of_accents_finds_what_the_whole_one_does(word):
    own, whole = (SEARCH.matches(word.lower(), tier) for tier in (Tier.ACCENTS, Tier.TWO_EDITS))
    assert (
        forms(SEARCH.words(own, Tier.ACCENTS)) == forms(SEARCH.words(whole, Tier.ACCENTS)) != set()
    )


@pytest.mark.parametrize("word", ["bato", "fotografe", "developement", "argurnent"])
def test_the_plain_transducer_charges_what_the_speller_does(word):
    best = Speller(BUNDLE).candidates(word, beam=5)[0]
    paths = pywrapfst.compose(unfiltered(word), acceptor(best.form))
    cost = float(pywrapfst.shortestdistance(paths, reverse=True)[paths.start()])
    assert cost == pytest.approx(best.cost, abs=0.01)


def test_composition_costs_count_only_from_two_rules():
    speller = Speller(BUNDLE)
    [alone] = speller.candidates("fenêrte", beam=0)[0].edits
    assert alone.rule.composition > 0
    assert cost_of([alone.rule]) == alone.rule.local
    best = speller.candidates("fenerte", beam=3)[0]
    assert (best.form, len(best.edits)) == ("fenêtre", 2)
    assert best.edit_cost == pytest.approx(
        sum(edit.rule.local + edit.rule.composition for edit in best.edits)
    )
