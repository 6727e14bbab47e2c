"""The lexicon is read back from the cascade as it went in."""

import pynini
import pytest

from fst_pipe import kernel
from fst_pipe.engine.bundle import Bundle, write_bundle
from grammars.build.step import frozen
from grammars.spelling.forms import lexicon_of
from grammars.spelling.lexicon import LEXICON, lexicon_parts
from grammars.spelling.settings import SETTINGS, Settings
from grammars.strings import costing, one_of, weighted_words

FORMS = ["été", "Nil", "SAS", "McDo", "qu", "qu'", "l'", "-il", "-t-il", "-m'", "anti-_", "_-né"]


@pytest.fixture
def read_back(tmp_path):
    def through_a_bundle(lexicon):
        settings = Settings(**Bundle.shipped("fr").data[SETTINGS])
        with pynini.default_token_type("utf8"):
            words = lexicon_parts(lexicon, one_of(["du"]), settings)[LEXICON]
        description = {"lang": "xx", "name": "Toy", "sources": [], "data": {}}
        write_bundle(tmp_path, description, {LEXICON: frozen(words)}, {})
        return lexicon_of(Bundle(tmp_path))

    return through_a_bundle


def test_every_class_of_form_keeps_its_cost(read_back):
    costs = {form: 3 + number / 4 for number, form in enumerate(FORMS)}
    paths = read_back(weighted_words(costs)).paths("utf8", "utf8")
    assert sorted((form, float(cost)) for form, _, cost in paths.items()) == sorted(costs.items())


def test_productive_parts_stay_apart(read_back):
    compounds = one_of(["Haus", "Hof"]) + one_of(["tür", "bau"]).plus
    lexicon = read_back(weighted_words({"Haustür": 9}) | costing(compounds, 25))
    assert any(map(lexicon.num_input_epsilons, lexicon.states()))
    look_up = kernel.Fst(frozen(lexicon).write_to_string()).transduce
    assert look_up("Haustür") == {"Haustür": 9}
    assert look_up("Hoftürbau") == {"Hoftürbau": 25}
    assert not look_up("Hof")


def test_a_shipped_bundle_holds_its_forms_once():
    assert "lexicon" not in Bundle.shipped("fr")
