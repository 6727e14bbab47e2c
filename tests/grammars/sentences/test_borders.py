"""The compiled border rules must cut where `regex` does."""

from functools import cache

import pytest
from border_reference import compiled_cutter, regex_cutter
from fst_support import altered
from hypothesis import given, settings
from hypothesis import strategies as st

from fst_pipe.engine.bundle import Bundle, shipped_languages
from fst_pipe.engine.converter import Converter
from fst_pipe.engine.options import Options
from grammars.sentences.borders import border_parts

FRENCH = Bundle.shipped("fr")
MARKS = FRENCH.data["marks"]
PIECES = """l' L’ qu' on c' est -à-dire -t -il -moi -m' en -là dit voie (s) n ° C 12 . ... , : / -
-- > = + ! ? ' _ & « é dell' un po' do n't 's 'S 're e -mail US km ² $ ¿ th ß Ж 漢 😀"""
chunks = st.lists(st.sampled_from(PIECES.split()), min_size=1, max_size=6).map("".join)
any_chunks = st.text(st.characters(exclude_categories="ZC"), min_size=1)


@pytest.mark.parametrize("lang", shipped_languages())
def test_the_shipped_rules_cut_as_regex_does_in_any_order(lang):
    bundle = Bundle.shipped(lang)
    compiled = compiled_cutter(bundle)

    @settings(max_examples=15)
    @given(
        st.permutations(bundle.data["borders"]),
        st.lists(chunks | any_chunks, min_size=60, max_size=60),
    )
    def check(shuffled, texts):
        assert list(map(compiled, texts)) == list(map(regex_cutter(shuffled), texts))

    check()


CONTEXTS = [
    "",
    "a",
    "^",
    "$",
    "[^a]",
    r"\b",
    "(?i:ab)",
    "a|b-",
    "(?<!a)b",
    "b(?!a)",
    "a{1,2}",
    ".+",
]
BORDERS = ["", "-", "-+", "a?b", "-|-a", r"\p{Lu}", "b(?=-)"]
rules = st.tuples(*map(st.sampled_from, [CONTEXTS, BORDERS, CONTEXTS]))


@settings(max_examples=12)
@given(
    st.lists(rules, min_size=1, max_size=3),
    st.lists(st.text("abAB-", min_size=1, max_size=7), min_size=40, max_size=40),
)
def test_random_rules_cut_as_regex_does(rules, texts):
    compiled = compiled_cutter(altered(FRENCH, border_parts(rules)))
    assert list(map(compiled, texts)) == list(map(regex_cutter(rules), texts))


def test_a_repetition_of_zero_reads_nothing():
    cut = compiled_cutter(altered(FRENCH, border_parts([("^a{0}b", "-", "")])))
    assert [cut("b-b"), cut("ab-b")] == [["b", "-", "b"], ["ab-b"]]


@given(st.text(min_size=1) | chunks)
def test_tokens_spell_their_chunk(chunk):
    tokens = compiled_cutter(FRENCH)(chunk)
    assert all(tokens)
    assert "".join(tokens) == chunk


@cache
def without_grammars(lang):
    """A converter that has the border rules alone, and the same rules for `regex`."""
    bundle = Bundle.shipped(lang)
    bundle.data = {key: data for key, data in bundle.data.items() if not key.startswith("family/")}
    return Converter(bundle, Options()), regex_cutter(bundle.data["borders"])


@settings(max_examples=200)
@given(
    st.sampled_from(["fr", "en", "de", "es"]),
    st.lists(
        st.sampled_from(
            ["abc", "l'", "n't", "-il", "'", "-", "12", *"()", *MARKS["parting"], *MARKS["closing"]]
        )
    ),
)
def test_the_kernel_cuts_where_the_rules_alone_would(lang, pieces):
    converter, cut = without_grammars(lang)
    chunk = "x" + "".join(pieces[:5]).replace("''", "")
    assert [text for text, _ in converter.segment(chunk).tokens] == cut(chunk)
