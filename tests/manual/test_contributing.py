"""The rule, the grammar and the format that CONTRIBUTING.md adds do work."""

import json
import sys
from types import ModuleType

import pynini
from manual_support import blocks
from support import best, run

from fst_pipe import Pipeline, write_lattices
from fst_pipe.formats import FORMATS, Format


def example(language, title=""):
    [text] = [block.text for block in blocks("CONTRIBUTING.md") if block[:2] == (language, title)]
    return text


def module_of(path):
    module = ModuleType(path.removesuffix(".py").replace("/", "."))
    module.__package__ = module.__name__.rpartition(".")[0]
    exec(example("python", path), vars(module))
    return module


def test_the_rule_makes_its_case_pass(tmp_path):
    case = json.loads(example("json"))
    (tmp_path / "rules.tsv").write_text(example("text"), "utf-8")
    run("compile", "--base", "en", "--spelling-rules", "rules.tsv", "-o", "mine", cwd=tmp_path)
    assert case["best"] not in best(Pipeline.load("en")(case["text"]))
    assert case["best"] in best(Pipeline.load(bundle=tmp_path / "mine")(case["text"]))


def test_the_grammar_reads_a_colour():
    grammar = module_of("grammars/entities/colours.py").colours(None)["local/colour"]
    assert "ff8800" in (pynini.accep(" #ff8800 ") @ grammar).string("utf8")
    assert not (pynini.accep(" #ff88 ") @ grammar).num_states()


def test_the_format_writes_the_best_words(french, tmp_path, monkeypatch):
    module = module_of("fst_pipe/formats/words.py")
    monkeypatch.setitem(sys.modules, module.__name__, module)
    monkeypatch.setitem(FORMATS, "words", Format("the best words"))
    write_lattices(french("Il veut du pain. Oui."), tmp_path / "out", "words")
    assert (tmp_path / "out").read_text() == "il veut de le pain .\noui .\n"
