"""The memoised, spliced lattice must equal the plain composition of the whole sentence."""

from functools import cache
from math import inf

import pynini
import pytest
from cascade_reference import Reference, plainly_searched
from fst_support import outputs
from hypothesis import example, given, settings
from hypothesis import strategies as st
from support import readings

from fst_pipe.engine.bundle import Bundle
from fst_pipe.engine.converter import Converter
from fst_pipe.engine.families import families_of, optional_names
from fst_pipe.engine.options import Options
from fst_pipe.reading.passages import Passage
from grammars.build.step import mutable
from grammars.spelling.cascade import Reads
from grammars.strings import costing, mapping, one_of
from grammars.words import costs

BUNDLE = plainly_searched(Bundle.shipped("fr"), "typos", 1, beam=3.0, unblocked=[Reads.PIECE])
REFERENCE = Reference(BUNDLE, "typos")
# Ends each word of the sentence's acceptor; no FST of the bundle reads it.
END = "\t"
KNOWN = "pomme de terre cuite du des au à cause bord la mer chemin fer cœur œuvre bien fait"
CAPITALS = "Chemin Pierre TERRE Du"
# The lexicon lacks these, so each is also read together with its neighbours.
DOUBTFUL = "chemni pommme chemindefer duu corre ction rre mai-sno"
LETTERS = one_of(chr(code) for code in range(0x21, 0x180) if chr(code) != " ")
WORD = LETTERS.plus


def each_word(fst):
    return (fst + END).closure().arcsort()


@cache
def splitting():
    """Each agglutinate stays whole, or becomes its parts."""
    listed = mutable(BUNDLE.fst("agglutinates"))
    domain = pynini.arcmap(pynini.project(listed, "input"), map_type="rmweight").optimize()
    return each_word((listed @ (LETTERS | pynini.cross(" ", END)).star) | (WORD - domain))


@cache
def joining():
    """Words stay as they are, or join as a compound, whose first may lose its capital."""
    lowered = mapping({"C": "c", "P": "p", "T": "t"}).ques + LETTERS.star
    spaced = (lowered + (pynini.cross(END, " ") + WORD).plus).optimize()
    compounds = spaced @ mutable(BUNDLE.fst("compounds"))
    return each_word(WORD | costing(compounds, costs.COMPOUND))


def next_entry(token, best):
    """The follow-up that the reading names if it is rare enough, or else that entry's other one."""
    name = best.follow_up
    while name:
        entry = REFERENCE.entries[name]
        if best.cost >= entry.least_cost + entry.least_per_letter * len(token):
            break
        name = [None, *REFERENCE.entries][entry.otherwise]
    return name


def followed_up(token, entry):
    """A token's readings in the last entry that its best readings lead to."""
    found = REFERENCE.as_typed(token, entry)
    while True:
        entry = next_entry(token, min(found.values(), key=lambda reading: reading.cost))
        if not entry:
            # A word that is known as it is typed is no unknown name.
            return {f: reading for f, reading in found.items() if f != "_Uw" or token not in found}
        found = REFERENCE.as_typed(token, entry)
        found |= REFERENCE.corrected(token, entry)


def add_readings(fst, source, target, found):
    for forms, (cost, _) in found.items():
        *labels, last = map(ord, forms.replace(" ", END) + END)
        state = source
        for label in labels:
            fst.add_arc(state, pynini.Arc(label, label, 0, state := fst.add_state()))
        fst.add_arc(state, pynini.Arc(last, last, cost, target))


def composed(tokens):
    """Each token's readings in a row, and those of two tokens together, split and then joined."""
    sentence = pynini.Fst()
    sentence.add_states(len(tokens) + 1)
    sentence.set_start(0).set_final(len(tokens))
    alone = [followed_up(token, "inside") for token in tokens]
    for at, found in enumerate(alone):
        add_readings(sentence, at, at + 1, found)
        pair = tokens[at : at + 2]
        if len(pair) == 2 and not set(pair).isdisjoint(DOUBTFUL.split()):
            apart = sum(min(cost for cost, _ in each.values()) for each in alone[at : at + 2])
            together = REFERENCE.corrected(" ".join(pair), "pair/inside", to_beat=apart)
            add_readings(sentence, at, at + 2, together)
    paths = outputs(sentence @ splitting() @ joining())
    return {tuple(path.split(END)[:-1]): cost for path, cost in paths.items()}


@cache
def converter():
    without = optional_names(families_of(BUNDLE))
    options = Options(context=False, presplit=True, without=without, max_correction_cost=inf)
    return Converter(BUNDLE, options)


def spliced(tokens):
    [[lattice]] = converter()([Passage(f"et ; {' '.join(tokens)}", 0)])
    # The reference joins no compound by a hyphen.
    joined = {arc.form for arc in lattice.arcs if arc.rule == "compounds" and "-" in arc.form}
    return {f[2:]: cost for f, cost in readings(lattice).items() if joined.isdisjoint(f)}


def near_the_best(paths):
    """Each path by how far it is behind. Far behind, a token keeps only a few readings."""
    best = min(paths.values())
    return {forms: cost - best for forms, cost in paths.items() if cost - best < 14.987}


def check(tokens):
    assert near_the_best(spliced(tokens)) == pytest.approx(
        near_the_best(composed(tokens)), abs=0.01
    )


@settings(max_examples=60)
@given(st.lists(st.sampled_from(KNOWN.split()), min_size=1, max_size=7))
@example(["pomme", "de", "terre", "cuite"])
@example(["à", "cause", "du", "chemin", "de", "fer"])
def test_known_words(tokens):
    check(tokens)


@settings(max_examples=40)
@given(st.lists(st.sampled_from(f"{KNOWN} {CAPITALS} {DOUBTFUL}".split()), min_size=1, max_size=3))
@example(["pommme", "de", "TERRE"])
@example(["Chemin", "de", "fer", "duu"])
@example(["mai-sno", "Du"])
def test_corrections_capitals_and_hyphens(tokens):
    check(tokens)


@pytest.mark.parametrize("text", ["la corre ction du", "pommme de te rre", "ction corre ction"])
def test_tokens_that_join(text):
    assert any("correction" in forms or "terre" in forms for forms in composed(text.split()))
    check(text.split())


def test_the_words_under_an_entity_pay_a_penalty(french):
    [lattice] = french("écrire à pierre@example.org")
    paths = readings(lattice)
    literal = min(cost for forms, cost in paths.items() if "_EMAIL" not in forms)
    assert literal - paths["écrire", "à", "_EMAIL"] >= costs.LITERAL


def test_a_compound_runs_over_a_hyphen_that_is_a_token():
    [[lattice]] = Converter(Bundle.shipped("de"), Options())([Passage("in Baden-Württemberg", 0)])
    assert "Baden-Württemberg" in {arc.form for arc in lattice.arcs}
