"""The memoised, spliced lattice must equal the plain composition of the whole sentence."""

import pynini
import pytest
import pywrapfst
from fst_support import acceptor, outputs
from hypothesis import example, given, settings
from hypothesis import strategies as st
from support import pipeline, readings

from fst_pipe.bundle import Bundle
from fst_pipe.stages import costs
from fst_pipe.stages.local_grammars.families import families_of
from grammars.build.context import mutable
from grammars.cascade.forms import lexicon_of
from grammars.strings import costing, mapping, one_of

BUNDLE = Bundle.shipped("fr")
# Ends each word of the sentence's acceptor; no FST of the bundle reads it.
END = "\t"
KNOWN = "pomme de terre cuite du des au à cause bord la mer chemin fer cœur œuvre bien fait"
NOISY = "pomme de terre du à cause chemin fer Chemin Pierre TERRE chemni pommme chemindefer 17:45"
LETTERS = one_of(chr(code) for code in range(0x21, 0x180) if chr(code) not in " -")
WORD = LETTERS.plus


def part(name):
    return mutable(BUNDLE.fst(name))


def each_word(fst):
    return (fst + END).closure().arcsort()


@pytest.fixture(scope="module")
def joining():
    """Words stay as they are, or join as a compound, whose first may lose its capital."""
    lowered = mapping({"C": "c", "P": "p", "T": "t"}).ques + LETTERS.star
    spaced = (lowered + (pynini.cross(END, " ") + WORD).plus).optimize()
    return each_word(WORD | costing(spaced @ part("compounds"), costs.COMPOUND))


@pytest.fixture(scope="module")
def reading():
    """A typed word to its variants in the lexicon, and to their parts."""
    listed = part("agglutinates")
    domain = pynini.arcmap(pynini.project(listed, "input"), map_type="rmweight").optimize()
    splitting = (listed @ (LETTERS | pynini.cross(" ", END)).star) | (WORD - domain)
    known = pynini.arcmap(lexicon_of(BUNDLE), map_type="rmweight")
    return list(map(each_word, (part("variants"), known, splitting)))


def paths_of(fst):
    return above_best({tuple(path.split(END)[:-1]): cost for path, cost in outputs(fst).items()})


def spliced(lattice):
    # A compound that the lexicon spells with hyphens is outside these references.
    return above_best({f: cost for f, cost in readings(lattice).items() if "-" not in "".join(f)})


def above_best(paths):
    return {forms: cost - min(paths.values()) for forms, cost in paths.items()}


@settings(max_examples=100)
@given(st.lists(st.sampled_from(KNOWN.split()), min_size=1, max_size=7))
@example(["pomme", "de", "terre", "cuite"])
@example(["à", "cause", "du", "chemin", "de", "fer"])
def test_known_words(reading, joining, words):
    families = tuple(family.name for family in families_of(BUNDLE) if family.role != "boundary")
    [lattice] = pipeline(correct=False, context=False, without=families)(" ".join(words))
    fst = acceptor(END.join(words) + END)
    for stage in (*reading, joining):
        fst = pywrapfst.compose(fst, stage)
    assert spliced(lattice) == pytest.approx(paths_of(fst), abs=0.01)


@settings(max_examples=100)
@given(st.lists(st.sampled_from(NOISY.split()), min_size=1, max_size=3))
@example(["pommme", "de", "TERRE"])
@example(["Chemin", "de", "fer", "17:45"])
def test_corrections_capitals_and_entities(joining, words):
    """Each token's readings alone, in a row, then composed with the compounds."""
    # These grammars read several tokens. test_search.py has the reference of one token.
    convert = pipeline(
        without=("repetition", "person", "foreign", "acronym"), presplit=True, context=False
    )
    sentence = acceptor("")
    for word in words:
        [alone] = convert(f"et ; {word}")
        # A compound inside the token comes back with the composition.
        own = {f[2:]: cost for f, cost in readings(alone).items() if " " not in "".join(f)}
        own = {END.join(f) + END: cost for f, cost in own.items() if "-" not in "".join(f)}
        sentence += pynini.union(*(costing(acceptor(path), cost) for path, cost in own.items()))
    [lattice] = convert(f"et ; {' '.join(words)}")
    # Where a misspelling is read together with its neighbour, one word spans two tokens.
    if not any(" " in lattice.surface(*arc[3:5]) and "␣" in arc.rule for arc in lattice.arcs):
        found = {forms[2:]: cost for forms, cost in spliced(lattice).items()}
        assert found == pytest.approx(paths_of(sentence @ joining), abs=0.01)


def test_a_compound_runs_over_a_hyphen_that_is_a_token():
    [lattice] = pipeline("de")("Sie wohnt in Baden-Württemberg.")
    assert "Baden-Württemberg" in {arc.form for arc in lattice.arcs}
