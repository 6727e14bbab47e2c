"""Context must rank arcs as pynini's composition of the lattice with both models does."""

from functools import cache
from math import inf

import pynini
import pytest
from fst_support import altered
from hypothesis import assume, example, given, settings
from hypothesis import strategies as st
from pywrapfst import Arc

from fst_pipe.bundle import Bundle
from fst_pipe.options import Options
from fst_pipe.reading.passages import Passage
from fst_pipe.stages.context.counts import ANY_WORD, SENTENCE_END, Term
from fst_pipe.stages.context.models import CLASSES, TERMS, WORDS
from fst_pipe.stages.converter import Converter
from fst_pipe.stages.words.cascade import part_for

PART = part_for("casual")
TYPED = ["il", "elle", "a", "ont", "sa", "ou", "mange", "manger", "vu", "maisons", "chevau", ","]


@cache
def french():
    """With no beam, so that nothing is approximate."""
    bundle = Bundle.shipped("fr")
    context = bundle.data[PART]["context"] | {"search_beam": inf, "rival_beam": inf}
    return altered(bundle, {PART: bundle.data[PART] | {"context": context}})


@cache
def converter(context):
    options = Options(noise="casual", context=context, presplit=True, without=["repetition"])
    return Converter(french(), options)


def words_of(text, context):
    [[lattice]] = converter(context)([Passage(text, 0)])
    return lattice, [arc for arc in lattice.arcs if arc.rule != "compounds"]


@cache
def arcs_of(name, state):
    return {arc.ilabel: arc.copy() for arc in model(name).arcs(state)}


@cache
def model(name):
    return french().fst(name)


def term_of(word):
    endings = (Term("ending", word[start:]) for start in range(len(word)))
    for term in [Term("word", word), *endings, ANY_WORD] if word else [SENTENCE_END]:
        if number := terms().transduce(term.key):
            break
    label = round(min(dict(number).values()))
    return {WORDS: label, CLASSES: arcs_of(WORDS, 0)[label].olabel}


@cache
def terms():
    return french().view(TERMS)


def expanded(name, labels, scale):
    """A model as a plain acceptor of the arcs' numbers, with its back-off arcs followed."""

    def step(state, label):
        if arc := arcs_of(name, state).get(label):
            return scale * float(arc.weight), arc.nextstate
        back = arcs_of(name, state)[0]
        cost, target = step(back.nextstate, label)
        return scale * float(back.weight) + cost, target

    fst = pynini.Fst()
    order = [model(name).start()]
    numbers = {order[0]: fst.add_state()}
    for state in order:
        fst.set_final(numbers[state], step(state, term_of("")[name])[0])
        for number, label in enumerate(labels, 1):
            cost, target = step(state, label)
            if target not in numbers:
                numbers[target] = fst.add_state()
                order.append(target)
            fst.add_arc(numbers[state], Arc(number, number, cost, numbers[target]))
    return fst.set_start(0)


def margins(fst):
    """For each label, what the best path through it costs more than the best of all."""
    before, after = (list(map(float, pynini.shortestdistance(fst, reverse=r))) for r in (0, 1))
    found = {}
    for state in fst.states():
        for arc in fst.arcs(state):
            cost = before[state] + float(arc.weight) + after[arc.nextstate] - after[fst.start()]
            found[arc.ilabel] = min(cost, found.get(arc.ilabel, inf))
    return found


def acceptor(arcs):
    fst = pynini.Fst()
    fst.add_states(max(arc.target for arc in arcs) + 1)
    for number, arc in enumerate(arcs, 1):
        fst.add_arc(arc.source, Arc(number, number, arc.cost, arc.target))
    return fst.set_start(0).set_final(fst.num_states() - 1)


@settings(max_examples=25)
@given(st.lists(st.sampled_from(TYPED), min_size=1, max_size=4).map(" ".join))
@example("elle a manger trop")
def test_each_arc_is_as_far_behind_as_in_the_composition(text):
    lattice, plain = words_of(text, context=False)
    written = [lattice.surface(*a[3:5]) if a.kind == "unknown" else a.form for a in plain]
    # The reference reads no names, and no word in parts.
    assume(all(word == word.lower() for word in written))
    assume({"du", "des", "au", "aux"}.isdisjoint(written))
    composed = acceptor(plain)
    scales = french().data[PART]["context"]
    for name, scale in (WORDS, scales["word_scale"]), (CLASSES, scales["class_scale"]):
        composed @= expanded(name, [term_of(word)[name] for word in written], scale)
    _, ranked = words_of(text, context=True)
    assert [arc[:5] for arc in ranked] == [arc[:5] for arc in plain]
    assert margins(acceptor(ranked)) == pytest.approx(margins(composed), abs=0.02)
