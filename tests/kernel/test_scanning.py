"""The matcher must find exactly what composing each grammar with every window does."""

import pynini
import pytest
import pywrapfst
from fst_support import acceptor, altered
from hypothesis import given, settings
from hypothesis import strategies as st

from fst_pipe.engine.bundle import Bundle
from fst_pipe.engine.families import Family, families_of
from fst_pipe.kernel import Matcher
from grammars import markers
from grammars.alphabet import Alphabet
from grammars.family import family_parts, marked

BUNDLE = Bundle.shipped("fr")
FAMILIES = [family for family in families_of(BUNDLE) if family.over == "characters"]
TRANSDUCERS = {family: BUNDLE.fst(family.transducer) for family in FAMILIES}
MATCHER = Matcher(BUNDLE, FAMILIES)

PIECES = ["3", "200", " ", " ", "mai", "1968", "h", ",", ".", "a@b.fr", "M.", ":-)", "cent", "#é"]


def composed(transducers, labels):
    """The best paths of each grammar, in each window that it reads."""
    windows = {(a, b): acceptor(labels[a:b]) for b in range(len(labels) + 1) for a in range(b)}
    for span, window in windows.items():
        for name, transducer in transducers.items():
            if (paths := pywrapfst.compose(window, transducer)).num_states():
                best = pynini.Fst.from_pywrapfst(paths.prune(weight=1e-3))
                yield (name, *span), list(best.paths("utf8", "utf8").items())


@settings(max_examples=25)
@given(st.lists(st.sampled_from(PIECES), max_size=7))
def test_the_shipped_grammars_match_where_they_compose(pieces):
    text = "\n\n" + "".join(pieces) + "\n\n"
    labels = "".join(map(Alphabet.stored_in(BUNDLE).label_of, text))
    found = [(match[0], *match[3:5], round(match[5], 2)) for match in MATCHER.find(text)]
    expected = [
        (family.name, *window, round(float(paths[0][2]), 2))
        for (family, *window), paths in composed(TRANSDUCERS, labels)
    ]
    assert sorted(found) == sorted(expected)


short = st.text("ab", max_size=2)
patterns = st.tuples(short, st.text("ab", min_size=1, max_size=3), short, short, st.integers(0, 3))


@given(st.lists(patterns, min_size=1, max_size=4), st.text("ab", max_size=7), st.booleans())
def test_a_random_grammar_writes_the_value_of_a_cheapest_path(rows, text, repeats):
    grammars = []
    for before, body, after, value, cost in rows:
        match = pynini.cross(pynini.accep(body).plus if repeats else body, value)
        contexts = pynini.cross(before, ""), pynini.cross(after, "") + pynini.accep("", cost)
        with pynini.default_token_type("utf8"):
            grammars.append(marked(contexts[0], match, contexts[1]))
    family = Family("random", "_RANDOM")
    parts = family_parts(family, *grammars)
    found = Matcher(altered(BUNDLE, parts), [family]).find(text)
    expected = dict(composed({family.name: parts[family.transducer]}, text))
    assert {(family.name, *match[3:5]) for match in found} == expected.keys()
    for name, _, _, first, last, cost, value, *_ in found:
        best = {output: float(weight) for _, output, weight in expected[name, first, last]}
        assert best[markers.OPEN + value + markers.CLOSE] == pytest.approx(cost)
