from itertools import chain, pairwise, product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fst_pipe.engine.bundle import shipped_languages
from fst_pipe.stages.languages.evidence import Evidence
from fst_pipe.stages.languages.neighbours import CHANGE, cheapest_languages
from fst_pipe.stages.languages.profile import Profile
from fst_pipe.stages.tokens.borders import Borders

LANGUAGES = shipped_languages()
PROFILES = list(map(Profile, LANGUAGES))
EVIDENCE = Evidence(PROFILES)
MERGED = list(chain.from_iterable(profile.borders for profile in PROFILES))
PIECES = """l' L’ qu' dell' un po' do n't 's 're 'ne on -t -il -moi e -mail US arte perche' km ² 12
. ... , / - ! ? ' ¿ « é"""
chunks = st.lists(st.sampled_from(PIECES.split()), min_size=1, max_size=5).map("".join)


def diagnosis(text):
    costs = EVIDENCE(text)
    return [lang for lang, cost in zip(LANGUAGES, costs, strict=True) if cost == min(costs)]


@pytest.mark.parametrize(
    ("chunk", "tokens"),
    [("qu'elle", "qu' elle"), ("doesn't", "does n't"), ("dell'arte", "dell' arte")],
)
def test_the_merged_rules_bring_out_each_language_s_grammatical_words(chunk, tokens):
    assert Borders(MERGED).cut(chunk) == tuple(tokens.split())


@settings(max_examples=20)
@given(st.permutations(MERGED), st.lists(chunks, min_size=40, max_size=40))
def test_the_order_of_the_merged_rules_changes_nothing(shuffled, texts):
    assert list(map(Borders(shuffled).cut, texts)) == list(map(Borders(MERGED).cut, texts))


@settings(max_examples=10)
@given(st.permutations(range(len(PROFILES))), st.lists(chunks, max_size=30).map(" ".join))
def test_the_order_of_the_languages_changes_no_cost(order, text):
    costs = EVIDENCE(text)
    assert Evidence([PROFILES[n] for n in order])(text) == tuple(costs[n] for n in order)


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


@given(st.lists(st.tuples(*[st.integers(0, 9)] * 3), max_size=5))
def test_no_sequence_of_languages_is_cheaper(sentences):
    def cost(path):
        own = sum(costs[n] for costs, n in zip(sentences, path, strict=True))
        return own + CHANGE * sum(a != b for a, b in pairwise(path))

    paths = product(range(3), repeat=len(sentences))
    assert cost(cheapest_languages(sentences)) == min(map(cost, paths))
