"""Best paths, pruning and the tagger's composition, against pynini's."""

from math import exp, inf

import pynini
import pytest
from fst_support import acceptor, altered, view
from hypothesis import given, settings
from hypothesis import strategies as st
from lattice_support import lattice_of, lattices
from pywrapfst import Arc

from fst_pipe import kernel
from fst_pipe.engine.bundle import Bundle
from fst_pipe.engine.converter import Converter
from fst_pipe.engine.options import Options
from fst_pipe.lattice.paths import renumbered
from grammars.tagging.labels import Labelling, Lemmatiser


def numbered(arcs):
    """Each arc reads its own index, from 1."""
    fst = pynini.Fst()
    fst.add_states(arcs[-1].source + 2)
    fst.set_start(0).set_final(arcs[-1].source + 1)
    for label, arc in enumerate(arcs, 1):
        fst.add_arc(arc.source, Arc(label, label, arc.cost, arc.target))
    return fst


def distances(fst):
    return [float(cost) for cost in pynini.shortestdistance(fst, delta=1e-7, reverse=True)]


@given(lattices())
def test_the_best_path_is_the_shortest(lattice):
    expected = distances(numbered(lattice.arcs))
    assert kernel.costs_to_end(lattice.arcs) == pytest.approx(expected, abs=1e-4)
    assert sum(arc.cost for arc in lattice.best()) == pytest.approx(expected[0], abs=1e-4)


@given(lattices(), st.integers(0, 20_000))
def test_pruning_keeps_the_same_arcs(lattice, thousandths):
    threshold = (thousandths + 0.5) / 1000  # No path costs just that much more.
    pruned = pynini.prune(numbered(lattice.arcs), delta=1e-7, weight=threshold)
    kept = sorted(arc.ilabel - 1 for state in pruned.states() for arc in pruned.arcs(state))
    assert lattice.pruned(threshold).arcs == renumbered([lattice.arcs[index] for index in kept])


def test_states_out_of_order_are_refused(french):
    [lattice] = french("Il dort bien.")
    with pytest.raises(ValueError, match="sorted"):
        kernel.best_path(lattice.arcs[::-1])


def backed_off(model, state, category):
    """The cost of a category, and the next history: an epsilon arc stands in for a missing one."""
    arcs = {label: (cost, target) for label, _, cost, target in model.arcs(state)}
    if category in arcs:
        return arcs[category]
    cost, target = backed_off(model, arcs[0][1], category)
    return arcs[0][0] + cost, target


def spelt_out(model, categories):
    """The model without back-off, and with each category's cost in the empty history taken off."""
    fst, numbers, pending = pynini.Fst(), {}, []

    def state(history):
        if history not in numbers:
            numbers[history] = fst.add_state()
            pending.append(history)
        return numbers[history]

    fst.set_start(state(model.start))
    while pending:
        source = numbers[history := pending.pop()]
        fst.set_final(source, model.final_cost(history))
        for label in categories:
            cost, target = backed_off(model, history, label)
            prior, _ = backed_off(model, 0, label)
            fst.add_arc(source, Arc(label, label, cost - prior, state(target)))
    return fst.arcsort()


@st.composite
def models(draw):
    """Histories of one category, of which some back off."""
    fst = pynini.Fst()
    fst.add_states(4)
    costs = st.integers(0, 30).map(lambda tenths: tenths / 10)
    for history in fst.states():
        fst.set_final(history, draw(costs))
        listed = draw(st.sets(st.integers(0, 3)).map({0}.union)) if history else {1, 2, 3}
        for label in listed:
            fst.add_arc(history, Arc(label, label, draw(costs), label))
    return fst.set_start(1)


BUNDLE = Bundle.shipped("fr")
FRENCH = BUNDLE.view("tagger")
choices = st.dictionaries(st.integers(1, 3), st.integers(0, 4), min_size=1)


def tagger(model, analyses):
    """One with no beam, whose tags are the categories' numbers. No model means the French one."""
    symbols = pynini.SymbolTable()
    symbols.add_symbol("<eps>")
    for category in 1, 2, 3:
        symbols.add_symbol(Labelling(category, str(category), "", Lemmatiser()).symbol())
    # Each form is the one before it and a `z`. Arcs that read nothing write its analyses.
    morphology = acceptor(max(analyses, key=len))
    final = morphology.add_state()
    for form, own in analyses.items():
        for category, cost in own.items():
            morphology.add_arc(len(form), Arc(0, category, cost, final))
    morphology.set_final(final)
    parts = {
        "morphology": morphology.set_output_symbols(symbols),
        "settings/tagging": BUNDLE.data["settings/tagging"] | {"beam": inf},
    }
    bundle = altered(BUNDLE, parts | ({} if model is None else {"tagger": model}))
    return Converter(bundle, Options(tag=True, threshold=inf))


@settings(max_examples=60)
@given(lattices(), models() | st.none(), st.data())
def test_tagging_equals_composition(lattice, model, data):
    words = ((a.source, a.target, "zq" + "z" * n, a.cost) for n, a in enumerate(lattice.arcs))
    lattice = lattice_of(*words)
    arcs = lattice.arcs
    analyses = {arc.form: data.draw(choices) for arc in arcs}
    labels = {form: label for label, form in enumerate(analyses, 1)}
    to_categories = pynini.Fst()
    to_categories.set_start(to_categories.add_state()).set_final(0)
    for form, own in analyses.items():
        for category, cost in own.items():
            to_categories.add_arc(0, Arc(labels[form], category, cost, 0))
    plain = spelt_out(FRENCH if model is None else view(model), [1, 2, 3])
    paths = (numbered(arcs) @ to_categories @ plain).paths()
    expected = {}
    while not paths.done():
        expected[tuple(zip(paths.ilabels(), paths.olabels(), strict=True))] = float(paths.weight())
        paths.next()

    tagged = tagger(model, analyses).analyse(lattice, best_only=False)
    onward = {tagged.final: {(): min(expected.values())}}
    for arc in reversed(tagged.arcs):
        step = labels[arc.form], int(arc.tag)
        for rest, rest_cost in onward[arc.target].items():
            onward.setdefault(arc.source, {})[step, *rest] = arc.cost + rest_cost
    assert onward[0] == pytest.approx(expected, abs=0.01)


def test_every_history_shares_out_one_probability():
    categories = [label for label, *_ in FRENCH.arcs(0)]
    for state in range(0, BUNDLE.manifest["fsts"]["tagger"]["states"], 97):
        words = sum(exp(-backed_off(FRENCH, state, label)[0]) for label in categories)
        assert words + exp(-FRENCH.final_cost(state)) == pytest.approx(1, abs=1e-4)
