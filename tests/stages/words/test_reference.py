"""The memoised, spliced lattice must equal the plain composition of the whole sentence."""

import pynini
import pytest
import pywrapfst
from hypothesis import example, given, settings
from hypothesis import strategies as st
from support import pipeline, readings

from fst_pipe.bundle import Bundle
from fst_pipe.machines.strings import acceptor, outputs
from fst_pipe.stages import costs
from fst_pipe.stages.local_grammars.families import families_of

BUNDLE = Bundle.shipped("fr")
# Ends each word of the sentence's acceptor; no FST of the bundle reads it.
END = "\t"
VOCABULARY = "pomme de terre cuite du des au à cause bord la mer chemin fer cœur œuvre bien fait"


def part(name):
    return pynini.Fst.from_pywrapfst(pywrapfst.convert(BUNDLE.fst(name), "vector"))


def each_word(fst):
    return (fst + END).closure().arcsort()


@pytest.fixture(scope="module")
def compose_sentence():
    letter = pynini.union(*map(acceptor, set(VOCABULARY + "o") - {" "})).optimize()
    word = letter.plus
    gap = pynini.cross(" ", END)
    listed = part("agglutinates")
    domain = pynini.arcmap(pynini.project(listed, "input"), map_type="rmweight").optimize()
    splitting = (listed @ (letter | gap).star) | (word - domain)
    joining = (word + (pynini.invert(gap) + word).plus) @ part("compounds")
    stages = [
        each_word(part("variants")),
        each_word(pynini.arcmap(part("lexicon"), map_type="rmweight")),
        each_word(splitting),
        each_word(word | joining + pynini.accep("", costs.COMPOUND)),
    ]

    def compose(words):
        fst = acceptor(END.join(words) + END)
        for stage in stages:
            fst = pywrapfst.compose(fst, stage)
        return {tuple(path.split(END)[:-1]): cost for path, cost in outputs(fst).items()}

    return compose


def above_best(paths):
    return {forms: cost - min(paths.values()) for forms, cost in paths.items()}


@settings(max_examples=150)
@given(st.lists(st.sampled_from(VOCABULARY.split()), min_size=1, max_size=7))
@example(["pomme", "de", "terre", "cuite"])
@example(["à", "cause", "du", "chemin", "de", "fer"])
def test_fast_path_equals_whole_sentence_composition(compose_sentence, words):
    # Local grammars have their own reference, in matching/test_gates.py.
    families = tuple(family.name for family in families_of(BUNDLE) if family.role != "boundary")
    [lattice] = pipeline(correct=False, without=families)(" ".join(words))
    # A compound that the lexicon spells with hyphens is outside this reference.
    fast = {forms: cost for forms, cost in readings(lattice).items() if "-" not in "".join(forms)}
    assert above_best(fast) == pytest.approx(above_best(compose_sentence(words)), abs=0.01)
