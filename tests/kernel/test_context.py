"""Context must rank arcs as pynini's composition of the lattice with both models does."""

from functools import cache
from math import inf
from typing import NamedTuple

import pynini
import pytest
from fst_support import altered
from hypothesis import example, given, settings
from hypothesis import strategies as st
from pywrapfst import Arc

from fst_pipe.engine.bundle import Bundle
from fst_pipe.engine.converter import Converter
from fst_pipe.engine.options import Options, part_for
from fst_pipe.reading.passages import Passage
from fst_pipe.tools.training.context.counts import ANY_WORD, SENTENCE_END, Term
from grammars.spelling.context import CLASSES, TERMS, WORDS, key_of
from grammars.words import costs

PART = part_for("casual")
TYPED = [
    "il",
    "elle",
    "a",
    "ont",
    "sa",
    "ou",
    "mange",
    "manger",
    "vu",
    "maisons",
    "chevau",
    ",",
    "du",
    "des",
    "aux",
    "Pierre",
    "Zorglub",
    "porte-clefs",
    "l'eau",
]


@cache
def french():
    """With no beam, so that nothing is approximate."""
    bundle = Bundle.shipped("fr")
    search = bundle.data["settings/context"] | {"beam": inf}
    parts = {PART: bundle.data[PART] | {"rival_beam": inf}, "settings/context": search}
    return altered(bundle, parts)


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


@cache
def term_of(word):
    """The labels of a word for each model, and whether the models list it."""
    is_name = word[:1].isupper()
    kind = "capitalised" if is_name else "ending"
    endings = (Term(kind, word[start:]) for start in range(len(word) + 1))
    for term in [Term("word", word), *endings, ANY_WORD] if word else [SENTENCE_END]:
        if number := french().view(TERMS).transduce(key_of(term)):
            break
    label = round(min(dict(number).values()))
    return {WORDS: label, CLASSES: arcs_of(WORDS, 0)[label].olabel}, term.kind == "word"


def terms_of(word):
    """A word that the models lack is cut before a listed end, such as `-il` or `n't`."""
    whole, is_listed = term_of(word)
    joint = max(word.rfind("-"), word.rfind("'"))
    for cut in () if is_listed or joint < 1 else (max(1, joint - 1), joint):
        tail, is_word = term_of(word[cut:])
        if is_word and word[cut:]:
            return [term_of(word[:cut])[0], tail]
    return [whole]


class Written(NamedTuple):
    """What the models read for an arc: the word that they price, and the one that they remember."""

    priced: str | None
    remembered: str | None


def written(lattice, arcs, arc):
    """They read an agglutinate whole, at its first part. In a close call, that part is priced."""
    if arc.kind == "unknown":
        return Written(*[lattice.surface(arc.start, arc.end)] * 2)
    wholes = [
        whole
        for whole in arcs
        if whole.source <= arc.source and arc.target <= whole.target and whole[:2] != arc[:2]
        for split in french().view("agglutinates").transduce(whole.form)
        if split in splits_through(arcs, whole, arc)
        and whole.rule in (arc.rule, "lexicon", "variants")
    ]
    if not wholes:
        return Written(arc.form, arc.form)
    whole = wholes[0]
    if arc.source > whole.source:
        return Written(None, None)
    odds = french().view("agglutinates").transduce(whole.form)
    [split] = odds.keys() & splits_through(arcs, whole, arc)
    is_close = abs(odds[split] - odds.get(whole.form, 0)) < costs.CLOSE_SPLIT
    return Written(arc.form if is_close else whole.form, whole.form)


def splits_through(arcs, whole, part):
    """The pairs of words beside `whole` that `part` is one of."""
    return {
        f"{first.form} {second.form}"
        for first in arcs
        for second in arcs
        if (first.source, first.target, second.target)
        == (whole.source, second.source, whole.target)
        if part in (first, second) and first.kind == second.kind != "word"
    }


def expanded(name, words, scale):
    """A model as a plain acceptor of the arcs' numbers, with its back-off arcs followed."""

    def step(state, label):
        if arc := arcs_of(name, state).get(label):
            return scale * float(arc.weight), arc.nextstate
        back = arcs_of(name, state)[0]
        cost, target = step(back.nextstate, label)
        return scale * float(back.weight) + cost, target

    def read(state, word):
        if word.priced is None:
            return 0, state
        cost, _ = step(state, terms_of(word.priced)[0][name])
        for term in terms_of(word.remembered):
            _, state = step(state, term[name])
        return cost, state

    fst = pynini.Fst()
    order = [model(name).start()]
    numbers = {order[0]: fst.add_state()}
    for state in order:
        fst.set_final(numbers[state], read(state, Written("", ""))[0])
        for number, word in enumerate(words, 1):
            cost, target = read(state, word)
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
@example("Pierre mange des maisons")
@example("il a du porte-clefs")
@example("Zorglub a vu l'eau")
def test_each_arc_is_as_far_behind_as_in_the_composition(text):
    lattice, plain = words_of(text, context=False)
    words = [written(lattice, plain, arc) for arc in plain]
    composed = acceptor(plain)
    scales = french().data[part_for("casual", "ranker")]["context"]
    for name, scale in (WORDS, scales["word_scale"]), (CLASSES, scales["class_scale"]):
        composed @= expanded(name, words, scale)
    _, ranked = words_of(text, context=True)
    assert [arc[:5] for arc in ranked] == [arc[:5] for arc in plain]
    assert margins(acceptor(ranked)) == pytest.approx(margins(composed), abs=0.02)
