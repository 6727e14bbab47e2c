import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import assert_valid, best

from fst_pipe.reading.cleaning import CleanText

CLEAN = "Enfin, l'élève a fini : il\nveut du café.\n\nÇa suffit à Noël."
SAVED = {
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "decomposed": unicodedata.normalize("NFD", CLEAN),
    "no-break spaces": CLEAN.replace(" :", "\u202f:").replace(" ", "\xa0"),
    "zero width": CLEAN.replace(" ", "\u200b ").replace("eu", "e\u200b\u2060u"),
    "soft hyphens": CLEAN.replace("lè", "\xadlè").replace("ff", "f\xadf"),
    "ligatures": CLEAN.replace("ffi", "ﬃ").replace("fi", "ﬁ"),
    "form feed": CLEAN.replace("\n\n", "\n\n\f"),
    "stray marks": "\ufeff" + CLEAN.replace("Ç", "\ufeff\u200eÇ") + "\x1a",
}
PIECES = [*"ae \n\r\0\xad\u200b\u200d\u0301\u0327ﬁﬃ👩\ud800", "\r\n", "é"]
TEXTS = st.lists(st.sampled_from(PIECES), max_size=12).map("".join)


@pytest.mark.parametrize("kind", SAVED)
def test_the_words_are_those_of_the_clean_text(french, kind):
    lattices = french(SAVED[kind])
    assert [best([lattice]) for lattice in lattices] == [best([one]) for one in french(CLEAN)]
    assert_valid(lattices, SAVED[kind])


@settings(max_examples=500)
@given(TEXTS)
def test_each_clean_character_comes_from_its_span(text):
    clean = CleanText(text)
    spans = [
        (clean.offsets.original_start(i), clean.offsets.original_end(i + 1))
        for i in range(len(clean.text))
    ]
    assert spans == sorted(spans)
    for char, (start, end) in zip(clean.text, spans, strict=True):
        assert 0 <= start <= end <= len(text)
        if char.isalpha() and char not in "fií":
            assert CleanText(text[start:end]).text[0] in unicodedata.normalize("NFD", char) + char
    covered = {i for span in spans for i in range(*span)}
    assert covered >= {i for i, c in enumerate(text) if unicodedata.category(c)[0] in "LMS"}


@given(st.text("aeéèçœÉïñ ", max_size=12))
def test_decomposed_accents_are_composed(text):
    assert CleanText(unicodedata.normalize("NFD", text)).text == text


def test_an_accent_may_sit_on_a_ligature():
    assert CleanText("ﬁ\u0301sica").text == "física"


@given(TEXTS)
def test_lattices_point_into_the_text_as_given(french, text):
    assert_valid(french(text), text)


def test_colour_codes_are_no_part_of_a_word_and_are_written_back(french):
    text = "Il \x1b[01;31m\x1b[Kapo\x1b[m\x1b[Krte \x1b[1mune\x1b[0m pomme.\x1b[0m\n"
    assert best(french(text)) == "il apporte une pomme ."
    assert french.correct(text) == text.replace("apo", "appo")
