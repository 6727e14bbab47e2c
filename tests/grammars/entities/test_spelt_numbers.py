"""Numbers spelt by num2words, which shares nothing with the grammars, are read back."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from num2words import num2words
from support import pipeline

LANGUAGES = ["fr", "en", "de", "es", "it"]
# Each group is empty, round or of any size, so that every joint between two scales is met.
GROUP = st.one_of(st.sampled_from([0, 0, 1, 100]), st.integers(0, 20), st.integers(0, 999))
INTEGERS = st.lists(GROUP, min_size=1, max_size=5).map(
    lambda groups: sum(group * 1000**rank for rank, group in enumerate(groups))
)

# What num2words itself misspells.
MISSPELT = {
    "fr": {"tsième": "tième"},
    "es": {"quadra": "cuadra", "rigent": "ringent", "tigent": "tingent"},
    "it": {"dicott": "diciott"},
}


def spell(number, lang, **options):
    spelt = num2words(number, lang=lang, **options)
    for wrong, right in MISSPELT.get(lang, {}).items():
        spelt = spelt.replace(wrong, right)
    return spelt


def readings(lang, spelt, form):
    """Of all the words. One such as `neuf` is a number only off the best path."""
    [lattice] = pipeline(lang)(f"{spelt} x")
    arcs = lattice.best() if len(lattice.tokens) > 2 else lattice.arcs
    return [arc.value for arc in arcs if (arc.form, arc.start, arc.end) == (form, 0, len(spelt))]


@pytest.mark.parametrize("lang", LANGUAGES)
@settings(max_examples=100)
@given(INTEGERS.filter(lambda number: number != 1))
def test_cardinals(lang, number):
    assert readings(lang, spell(number, lang), "_NUMBER") == [str(number)]


@pytest.mark.parametrize("lang", LANGUAGES)
@settings(max_examples=50)
@given(st.integers(1, 999_999))
def test_ordinals(lang, number):
    assert readings(lang, spell(number, lang, to="ordinal"), "_ORDINAL") == [str(number)]


@pytest.mark.parametrize("lang", LANGUAGES)
@settings(max_examples=30)
@given(st.integers(0, 99_999), st.integers(1, 999).filter(lambda decimals: decimals % 10))
def test_decimals(lang, whole, decimals):
    written = f"{whole}.{decimals:03}"
    assert readings(lang, spell(float(written), lang), "_NUMBER") == [written]
