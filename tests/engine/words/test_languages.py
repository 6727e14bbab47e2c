"""The word level of English, German, Spanish and Italian: borders, lexicon and agglutinates."""

from functools import cache

import pytest
from border_reference import compiled_cutter, regex_cutter
from hypothesis import given
from hypothesis import strategies as st
from support import ROOT

from fst_pipe.engine.bundle import SHIPPED, Bundle
from fst_pipe.engine.speller import Speller
from fst_pipe.reading.tables import read_table

LANGUAGES = ["en", "de", "es", "it"]


@cache
def bundle(lang):
    return Bundle(SHIPPED / lang)


@cache
def speller(lang):
    return Speller(bundle(lang), max_cost=-1)


def forms(lang, typed):
    """The words that `typed` spells, with no correction."""
    return {c.form: c.cost for c in speller(lang)(typed, 10).candidates if " " not in c.form}


@cache
def borders(lang):
    return compiled_cutter(bundle(lang))


@cache
def agglutinates(lang):
    return bundle(lang).view("agglutinates")


def readings(lang, form):
    """Cheapest first. The form whole is free unless the FST prices it."""
    costs = {form: 0.0} | agglutinates(lang).transduce(form)
    return sorted(costs, key=costs.get)


@pytest.mark.parametrize(
    ("lang", "tokens"),
    [
        ("en", "ca|n’t would|n't|'ve JOHN|'S dogs|' O'Brien o'clock 1980's 'em '|hello|'"),
        ("en", "full|-|time 15|-|year e-mail non-stop mid-1990s Kafka-esque 35|mm 4th b/c $$$"),
        ("de", "US|-|Wahl 100|-|Meter|-|Lauf E-Mail 3-fach geht|'s Ein|- »|Ja|.|«"),
        ("es", "¿|Qué|? ¡|Ya|! —|dijo|—|. km|² franco-alemán"),
        ("it", "l'|idea dell’|800 Quest'|anno all'|«|Unità|» po' perche' E' O'Neill '|fa|'"),
    ],
)
def test_borders(lang, tokens):
    for chunk in tokens.split():
        assert "|".join(borders(lang)(chunk.replace("|", ""))) == chunk


@given(st.sampled_from(LANGUAGES), st.text("aeinlstAE'’-/.$1²", min_size=1, max_size=12))
def test_the_order_of_border_rules_changes_nothing(lang, chunk):
    tokens = borders(lang)(chunk)
    assert "".join(tokens) == chunk
    assert regex_cutter(reversed(bundle(lang).data["borders"]))(chunk) == tokens


@pytest.mark.parametrize(
    ("lang", "known", "unknown"),
    [
        ("en", "color colour organize organise anaesthetist n't blog", "recieve teh dog's"),
        ("de", "Häusern Jänner Großbritannien Gurkenhobelfabriken", "Rückgrad Arbeiteplatz haus"),
        (
            "es",
            "cantábamos pedírselo comiéndotelas vámonos sólo",
            "tambien pedirselo pédirlo cambíalo",
        ),
        ("it", "di possiede guardarla andarsene dell' po'", "qualchuno l'idea propio"),
    ],
)
def test_lexicon(lang, known, unknown):
    assert [word for word in known.split() if word not in forms(lang, word)] == []
    assert [word for word in unknown.split() if forms(lang, word)] == []


@pytest.mark.parametrize(
    ("lang", "words"),
    [
        ("en", "the house hovel"),
        ("de", "und Haustür Gurkenhobelfabrik"),
        ("es", "de casa comiéndotelas"),
        ("it", "di casa sbucciandogliele"),
    ],
)
def test_rarer_words_cost_more(lang, words):
    common, middling, rare = (forms(lang, word)[word] for word in words.split())
    assert common < middling < rare


@pytest.mark.parametrize(
    ("lang", "typed", "form"),
    [
        ("en", "N’T", "n't"),
        ("de", "daß", "dass"),
        ("de", "Sosse", "Soße"),
        ("de", "FUSSBALL", "Fußball"),
        ("de", "Masse", "Masse"),
        ("de", "Uebung", "Übung"),
        ("de", "Gebuehrenerhoehung", "Gebührenerhöhung"),
        ("es", "Indice", "índice"),
        ("it", "perche’", "perché"),
        ("it", "E'", "è"),
    ],
)
def test_likeliest_variant(lang, typed, form):
    assert next(iter(forms(lang, typed))) == form


def test_a_german_capital_keeps_its_umlaut():
    assert "Äpfel" not in forms("de", "Apfel")


@pytest.mark.parametrize(
    ("lang", "form", "expected"),
    [
        ("en", "n't", ["n't", "not"]),
        ("en", "'s", ["'s", "is", "has", "us"]),
        ("en", "gonna", ["gon na", "going to", "gonna"]),
        ("de", "zur", ["zu der", "zur"]),
        ("es", "pedírselo", ["pedir se lo", "pedírselo"]),
        ("es", "diciéndole", ["diciendo le", "diciéndole"]),
        ("es", "cómpralo", ["compra lo", "cómpralo"]),
        ("es", "sentémonos", ["sentemos nos", "sentémonos"]),
        ("es", "envíaselo", ["envía se lo", "envíaselo"]),
        ("es", "sentaos", ["sentad os", "sentaos"]),
        ("es", "oírlo", ["oír lo", "oírlo"]),
        ("es", "pétalo", ["pétalo"]),
        ("es", "parte", ["parte"]),
        ("it", "nell'", ["in l'", "nell'"]),
        ("it", "guardarla", ["guardar la", "guardarla"]),
        ("it", "dicendoglielo", ["dicendo glie lo", "dicendoglielo"]),
        ("it", "vederlo", ["veder lo", "vederlo"]),
        ("it", "dammi", ["da' mi", "dammi"]),
        ("it", "fermati", ["fermati", "ferma ti"]),
        ("it", "culla", ["culla"]),
        ("it", "nulla", ["nulla"]),
    ],
)
def test_agglutinates(lang, form, expected):
    assert readings(lang, form) == expected


@pytest.mark.parametrize("lang", LANGUAGES)
def test_listed_agglutinates_and_their_parts_are_in_the_lexicon(lang):
    tables = [ROOT / "lexicon" / lang / name for name in ("agglutinates.tsv", "expansions.tsv")]
    rows = [row for table in tables if table.exists() for row in read_table(table)]
    words = {word for row in rows for word in (row[0], *row[1].split())}
    assert {word for word in words if word not in forms(lang, word)} == set()


@pytest.mark.parametrize("lang", LANGUAGES)
def test_the_dictionary_is_credited(lang):
    names = [source["name"] for source in bundle(lang).manifest["sources"]]
    assert any(name.startswith(f"hunspell-{lang}") for name in names)
