"""Forms that look like another word's, or that the dictionaries lack, get their own lemma."""

import pytest
from support import pipeline


@pytest.mark.parametrize(
    ("lang", "text", "form", "tag", "lemma"),
    [
        ("de", "Geh nach Hause.", "Geh", "VERB", "gehen"),
        ("de", "Bitte komm her.", "komm", "VERB", "kommen"),
        ("de", "Vergiss das nicht.", "Vergiss", "VERB", "vergessen"),
        ("de", "Das glaub ich nicht.", "glaub", "VERB", "glauben"),
        ("de", "Glück hatte er nie.", "Glück", "NOUN", "Glück"),
        ("en", "The leaves fell from the trees.", "leaves", "NOUN", "leaf"),
        ("en", "He leaves at noon.", "leaves", "VERB", "leave"),
        ("en", "They ground the wheat yesterday.", "ground", "VERB", "grind"),
        ("en", "The ground is wet.", "ground", "NOUN", "ground"),
        ("en", "The midwives came.", "midwives", "NOUN", "midwife"),
        ("es", "Es una casa grandísima.", "grandísima", "ADJ", "grande"),
        ("es", "Es un hombre riquísimo.", "riquísimo", "ADJ", "rico"),
        ("es", "Pon la mesa.", "Pon", "VERB", "poner"),
        ("it", "Ho visto posti bellissimi.", "bellissimi", "ADJ", "bello"),
        ("it", "È un uomo bellissimo.", "bellissimo", "ADJ", "bello"),
        ("it", "Ha una casa grandissima.", "grandissima", "ADJ", "grande"),
    ],
)
def test_lemma(lang, text, form, tag, lemma):
    [lattice] = pipeline(lang, tag=True)(text)
    [arc] = [arc for arc in lattice.best() if text[arc.start : arc.end] == form]
    assert (arc.tag, arc.lemma) == (tag, lemma)
