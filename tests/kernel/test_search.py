"""The search must find what pynini's composition of the whole cascade does, at the same costs."""

from functools import cache
from math import inf

import pynini
import pytest
from cascade_reference import Reference, plainly_searched
from fst_support import altered
from hypothesis import example, given, settings
from hypothesis import strategies as st

from fst_pipe import kernel
from fst_pipe.engine.bundle import Bundle
from fst_pipe.engine.options import part_for
from grammars.spelling.lexicon import lexicon_parts
from grammars.spelling.settings import SETTINGS, Settings
from grammars.strings import one_of, weighted_words

BEAM = 7.0
# The kernel keeps so many readings as typed.
MOST_AS_TYPED = 8


def entries(bundle, noise):
    return list(bundle.data[part_for(noise)]["entries"])


def found_by_kernel(bundle, noise, text, entry):
    """The costs of the readings as typed, and of the corrected ones, by their forms."""
    search, number = kernel.Search(bundle, part_for(noise)), entries(bundle, noise).index(entry)
    found = {}, {}
    for cost, corrected, words, _ in search.readings(text, number, inf, inf, 10_000):
        found[corrected].setdefault(" ".join(form for form, *_ in words), cost)
    return found


def check(reference, text, entry="spell"):
    """Compare the kernel with the reference, and return how many readings they agree on."""
    typed, corrected = found_by_kernel(reference.bundle, reference.noise, text, entry)
    expected = reference.as_typed(text, entry), reference.corrected(text, entry)
    expected = [{form: reading.cost for form, reading in each.items()} for each in expected]
    best = min([*expected[0].values(), *expected[1].values()], default=0)
    # Rounding decides at a limit's very edge.
    last = max(typed.values()) if len(typed) == MOST_AS_TYPED else inf
    limits = min(last, min(expected[0].values(), default=0) + 50), best + BEAM
    for found, wanted, limit in zip((typed, corrected), expected, limits, strict=True):
        found, wanted = (
            {f: c for f, c in each.items() if c < limit - 0.01} for each in (found, wanted)
        )
        assert found == pytest.approx(wanted, abs=2e-3)
    return len(typed) + len(corrected)


@cache
def shipped(lang, noise="typos"):
    return Reference(plainly_searched(Bundle.shipped(lang), noise, 1, BEAM), noise)


@st.composite
def misspellings(draw, words):
    word = draw(st.sampled_from(words))
    for _ in range(draw(st.integers(0, 2))):
        at = draw(st.integers(1, len(word)))
        typed = draw(st.sampled_from(["", "e", "é", "o", "f", "rn", "ll", "s", "-", "S", "'", "1"]))
        word = word[:at] + typed + word[at + draw(st.integers(0, 1)) :]
    return word


@settings(max_examples=15)
@given(
    misspellings(["photographe", "chapeaux", "Monument", "appétit", "unchien", "lécole"]),
    st.sampled_from(["spell", "inside/unknown", "first/unknown"]),
)
@example("monurnent", "spell")
@example("vatil", "spell")
@example("ETATS", "spell")
@example("anti-Bush", "spell")
def test_one_edit_in_the_french_bundle(word, entry):
    check(shipped("fr"), word, entry)


# Words that `convert` would take to each entry.
FRENCH = {
    "inside": "Pierre auxquels porte-feuille CDs zorglub x2",
    "first": "Etat Apres l'anti-Bush",
    "host": "A Va",
    "capitals": "ETE ZORGLUB",
    "inside/known": "tache qu",
    "first/known": "Cote",
    "inside/rare": "lacs-là",
    "first/rare": "Pécher",
    "known name": "Deja",
    "inside/unknown": "mdrrr aus antigéant le-chta",
    "first/unknown": "Duu Bonjuor",
    "capitals/unknown": "BONJUOR",
    "inside/loose": "chat-chien",
    "first/loose": "Chat-Chien",
    "inside/chain": "porte-feuille franco-zorglub",
    "first/chain": "Week-end",
    "name": "Helene Zorglub-Dupont",
    "code": "iPhone4 B12-bis",
    "stretched": "OUIII",
    "pair/inside": "corre_ction j_ai exem-_ple dit-\nil",
    "pair/first": "Qu_il Bon_jour",
    "pair/symbol": "m_en",
    "spell": "duu",
}
CASUAL = {
    "inside/known": "a sa",
    "first/rare": "Pécher",
    "inside/unknown": "jsp bcp",
    "noisy code": "2m1 à",
    "pair/known": "bien_tôt",
}
ENTRIES = [
    *(("fr", "typos", *each) for each in FRENCH.items()),
    *(("fr", "casual", *each) for each in CASUAL.items()),
    ("en", "ocr", "inside/unknown", "reaIIy modem1 tbe"),
    ("en", "ocr", "pair/inside", "exam¬\nple wo.rd"),
    ("de", "typos", "spell", "Haustuerschlüssel dasist Regirung strasse"),
    ("de", "typos", "inside/unknown", "Regirung zumm"),
]


@pytest.mark.parametrize(("lang", "noise", "entry", "texts"), ENTRIES)
def test_each_entry(lang, noise, entry, texts):
    for text in texts.split(" "):
        assert check(shipped(lang, noise), text.replace("_", " "), entry), text


def test_no_entry_is_left_out():
    named = [entries(Bundle.shipped("fr"), noise) for noise in ("typos", "casual")]
    assert {*FRENCH, *CASUAL} == {*named[0], *named[1]}


@pytest.mark.parametrize(
    ("text", "forms"),
    [("chat", {"chat"}), ("Pierre", {"Pierre", "pierre"}), ("Chaise", {"chaise", "_Uw"})],
)
def test_an_unknown_word_gives_way_to_a_known_one(text, forms):
    typed, _ = found_by_kernel(Bundle.shipped("fr"), "typos", text, "inside")
    assert {form for form in typed if " " not in form} == forms


WORDS = ["an", "ane", "année", "les", "l'", "île", "Nil", "-il", "anti-_", "sale", "salle", "SAS"]


@settings(max_examples=8)
@given(
    st.dictionaries(st.sampled_from(WORDS), st.integers(3, 12), min_size=4),
    st.lists(misspellings(["lesane", "lile", "Anee", "sale-il", "nil", "antisale"]), max_size=4),
)
def test_two_edits_in_random_lexicons(costs, words):
    french = Bundle.shipped("fr")
    with pynini.default_token_type("utf8"):
        parts = lexicon_parts(
            weighted_words(costs), one_of(["aux"]), Settings(**french.data[SETTINGS])
        )
    reference = Reference(plainly_searched(altered(french, parts), "typos", 2, BEAM), "typos")
    for word in words:
        check(reference, word)
