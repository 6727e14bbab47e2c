from support import run

from fst_pipe import Pipeline

GRAMMAR = """
from pynini import cross
from fst_pipe.grammars.kit import *

SPECIAL_WORD = "_DOSE"
MATCH = [{"text": "She took lisinoprl ten milligrams.", "value": "lisinopril 10 mg"}]
NO_MATCH = ["She has lisinopril ten mg.", "She took lisinopril 10 mg less."]


def grammar():
    unit = field("unit", form("mg") | cross(form("milligrams").project("input"), "mg"))
    dose = field("drug", listed("drugs.txt")) + " " + entity("_NUMBER") + " " + unit
    return in_context(dose, after=lemma("take") + " ", not_before=form("less"))
"""


def test_the_kit_makes_a_grammar_over_words(tmp_path):
    (tmp_path / "dose.py").write_text(GRAMMAR)
    (tmp_path / "drugs.txt").write_text("lisinopril\n")
    flags = "compile", "--base", "en", "--grammar", tmp_path / "dose.py", "-o", tmp_path / "b"
    assert "3 tests passed" in run(*flags).stderr
    [lattice] = Pipeline.load(bundle=tmp_path / "b")("He takes lisinopril 1,000 MG.")
    assert dict(lattice.entities[0].fields) == {"drug": "lisinopril", "unit": "mg"}
    (tmp_path / "drugs.txt").write_text("aspirin\n")
    assert "dose.py:6: nothing matches" in run(*flags, status=1).stderr
