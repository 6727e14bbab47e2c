from itertools import chain, pairwise, product

import pytest
from border_reference import regex_cutter
from hypothesis import given, settings
from hypothesis import strategies as st
from support import pipeline

from fst_pipe.engine.bundle import PROFILES, Bundle, shipped_languages
from fst_pipe.engine.mixture import Mixture
from fst_pipe.engine.options import Options
from fst_pipe.engine.pipeline import converter_of

LANGUAGES = shipped_languages()
EVIDENCE = Mixture(LANGUAGES, Options()).evidence
MERGED = list(chain.from_iterable(Bundle(PROFILES / lang).data["borders"] for lang in LANGUAGES))
CHANGE = Bundle(PROFILES / "fr").data["settings/evidence"]["change"]
PIECES = """l' L’ qu' dell' un po' do n't 's 're 'ne on -t -il -moi e -mail US arte perche' km ² 12
. ... , / - ! ? ' ¿ « é"""
chunks = st.lists(st.sampled_from(PIECES.split()), min_size=1, max_size=5).map("".join)


def diagnosis(text):
    costs = EVIDENCE(text)
    return [lang for lang, cost in costs.items() if cost == min(costs.values())]


@pytest.mark.parametrize(
    ("lang", "chunk", "tokens"),
    [
        ("fr", "qu'elle", "qu' elle"),
        ("en", "doesn't", "does n't"),
        ("it", "dell'arte", "dell' arte"),
    ],
)
def test_the_merged_rules_bring_out_each_language_s_grammatical_words(lang, chunk, tokens):
    assert regex_cutter(MERGED)(chunk) == tokens.split()
    assert diagnosis(chunk) == [lang]


@settings(max_examples=20)
@given(st.permutations(MERGED), st.lists(chunks, min_size=40, max_size=40))
def test_the_order_of_the_merged_rules_changes_nothing(shuffled, texts):
    assert list(map(regex_cutter(shuffled), texts)) == list(map(regex_cutter(MERGED), texts))


@settings(max_examples=10)
@given(st.permutations(LANGUAGES), st.lists(chunks, max_size=30).map(" ".join))
def test_the_order_of_the_languages_changes_no_cost(order, text):
    assert Mixture(order, Options()).evidence(text) == EVIDENCE(text)


@pytest.mark.parametrize(
    ("lang", "text"),
    [
        ("fr", "qu'a-t-il"),
        ("en", "shouldn't've"),
        ("de", "WIR SIND DA"),
        ("it", "dell’acqua"),
        ("es", "¿12?"),
        ("fr", "e\u0301te\u0301"),
        ("fr", "Il adore The New York Times."),
        ("de", "Siehe http://example.org/the/end/of/the/world"),
        # No list has these: their letters and endings decide.
        ("fr", "zorglubaient"),
        ("en", "glorpishly"),
        ("de", "verschnurpselung"),
        ("es", "zorgluñación"),
        ("it", "sgrombazzione"),
    ],
)
def test_each_kind_of_evidence(lang, text):
    assert diagnosis(text) == [lang]


@pytest.mark.parametrize("text", ["", "12,5 %", "the@end.org", "www.the-end.org", "漢字", "\0"])
def test_what_gives_no_evidence(text):
    assert len(diagnosis(text)) == len(LANGUAGES)


SENTENCES = ["OK.", "Taxi.", "Die.", "Pain.", "Art.", "Merci bien.", "The end.", "Und so.", "12."]


@given(st.lists(st.sampled_from(SENTENCES), max_size=5))
def test_no_sequence_of_languages_is_cheaper(sentences):
    mixed = pipeline("fr,en,de")
    evidence = list(map(converter_of(mixed).evidence, sentences))

    def cost(path):
        own = sum(costs[lang] for costs, lang in zip(evidence, path, strict=True))
        return own + CHANGE * sum(a != b for a, b in pairwise(path))

    chosen = [lattice.lang for lattice in mixed("\n\n".join(sentences))]
    paths = product(["fr", "en", "de"], repeat=len(sentences))
    assert cost(chosen) == pytest.approx(min(map(cost, paths)))
