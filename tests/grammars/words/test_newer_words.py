"""Today's words and names are known or left alone, and hide no misspelling."""

import pytest
from support import best, pipeline


def kinds(lang, text):
    return {arc.kind for lattice in pipeline(lang)(text) for arc in lattice.best()}


@pytest.mark.parametrize(
    ("lang", "word"),
    [
        *(("fr", word) for word in ("webinaire", "start-up", "emoji", "emojis", "Besançon")),
        *(("de", word) for word in ("Smartphone", "Webinar", "Kowalski")),
        *((lang, word) for lang in ("es", "it") for word in ("webinar", "emoji", "Nguyen")),
        ("en", "Saad"),
    ],
)
def test_it_is_a_word_of_the_lexicon(lang, word):
    assert best(pipeline(lang)(word)) == word
    assert "correction" not in kinds(lang, word)


@pytest.mark.parametrize(
    ("lang", "text"),
    [
        ("en", "There is no clonus in either ankle."),
        ("en", "We memoize what comes on stdin from systemd."),
        ("fr", "Relis les commits : la valeur est null."),
        ("it", "Il chirurgo ha inserito uno stent."),
        ("it", "Bisogna deployare il repo entro stasera."),
    ],
)
def test_a_term_is_left_alone(lang, text):
    assert "correction" not in kinds(lang, text)


@pytest.mark.parametrize(
    ("lang", "typed", "meant"),
    [
        ("fr", "un example simple", "un exemple simple"),
        ("fr", "Tres bien", "très bien"),
        ("en", "bad injurys", "bad injuries"),
        ("it", "bisogna controlare tutto", "bisogna controllare tutto"),
    ],
)
def test_a_slip_that_spells_a_loan_or_a_name_is_corrected(lang, typed, meant):
    assert best(pipeline(lang)(typed)) == meant
