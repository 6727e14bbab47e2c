import logging
import textwrap

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import assert_valid, pipeline

from fst_pipe import Pipeline
from fst_pipe.kernel import LONGEST_SENTENCE

PROSE = [
    "Le notaire reçut Anne Morel et M. Roy dans son étude de Lyon, un matin de mars.",
    "Personne ne savait ce que Paul avait promis à Jeanne avant de partir pour Brest !",
    "« Qui paiera ? » demanda Louise en regardant Henri par-dessus ses lunettes.",
    "On parla de Rome, de Vienne et de Prague jusqu'au soir.",
]
PIECES = """. ! ? ... « » " ( ) [ ] - , ; : 1. M. J. etc. :) euh le le Le Il de Paul ONU the of
World Mme office national très"""


def texts(lattices):
    return [" ".join(lattice.text.split()) for lattice in lattices]


@pytest.mark.parametrize("width", range(28, 140, 7))
def test_wrapping_changes_no_sentence(french, width):
    assert texts(french(textwrap.fill(" ".join(PROSE), width, break_on_hyphens=False))) == PROSE


def test_a_paragraph_a_line_with_headings(french):
    lines = ["Chez le notaire", " ".join(PROSE), "Le départ de Paul", " ".join(PROSE)]
    assert texts(french("\n".join(lines))) == [lines[0], *PROSE, lines[2], *PROSE]


@pytest.mark.parametrize(
    ("newline", "sentences"),
    [
        ("auto", ["Avis", "Paul écrit à Jeanne."]),
        ("space", ["Avis Paul écrit à Jeanne."]),
        ("break", ["Avis", "Paul écrit à", "Jeanne."]),
    ],
)
def test_newline_modes(newline, sentences):
    assert texts(pipeline(newline=newline)("Avis\nPaul écrit à\nJeanne.")) == sentences


@pytest.mark.parametrize("presplit", [False, True])
def test_an_endless_sentence_is_cut_at_its_pauses_with_one_warning(caplog, presplit):
    text = "le chat dort, le chien veille ; et la nuit tombe, " * 450
    with caplog.at_level(logging.WARNING, "fst_pipe"):
        lattices = Pipeline.load("fr", presplit=presplit)(f"{text}\n\n{text}")
    assert_valid(lattices, f"{text}\n\n{text}")
    assert max(len(lattice.tokens) for lattice in lattices) <= LONGEST_SENTENCE
    assert [lattice.text[-1] for lattice in lattices] == list(";;,;;,")
    assert [str(LONGEST_SENTENCE) in message for message in caplog.messages] == [True]


def test_a_sentence_at_the_limit_is_whole(caplog):
    assert len(Pipeline.load("fr")("chat chien " * (LONGEST_SENTENCE // 2))) == 1
    assert not caplog.messages


@settings(max_examples=300)
@given(
    st.lists(
        st.tuples(st.sampled_from(PIECES.split()), st.sampled_from(["", " ", " ", " ", "\n"])),
        max_size=14,
    )
)
def test_any_mix_of_what_the_rules_read_gives_valid_lattices(french, pieces):
    text = "".join(piece + gap for piece, gap in pieces)
    assert_valid(french(text), text)
