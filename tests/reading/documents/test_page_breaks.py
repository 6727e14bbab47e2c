"""A word that a page's number and header cut in two."""

import pytest
from document_support import converted, sentences


@pytest.mark.parametrize(
    "between", ["\n\n12\n\nRevue de droit\n\n", "\n12\n\fRevue de droit\n", "\r\n\r\n\f"]
)
def test_neither_half_is_corrected(tmp_path, between):
    text = f"Il aporte le temps néces-{between}saire à la fenetre.\n"
    meant = text.replace("aporte", "apporte").replace("fenetre", "fenêtre")
    assert converted(tmp_path, text, "text", "corrected") == meant
    assert "_uw à la fenêtre" in sentences(tmp_path, text, "text")[-1]


def test_the_line_after_a_broken_name_is_corrected(tmp_path):
    text = "Voici Jean-\nPierre qui\naporte du pain."
    assert "apporte" in converted(tmp_path, text, "text", "corrected")
