"""The tables that are derived from CLDR read and say numbers as CLDR's own rules spell them."""

import random
from types import SimpleNamespace

import pynini
import pytest

from fst_pipe import FstPipeError
from grammars.alphabet import Alphabet, compiling_with
from grammars.build import Build
from grammars.cldr.locales import Cldr
from grammars.cldr.spellouts import Spellouts
from grammars.deriving.entities import write_entities
from grammars.deriving.folder import Folder
from grammars.entities.number_words import NumberWords
from grammars.entities.settings import Settings
from grammars.speech.names import Names
from grammars.strings import text


def derived(code, path):
    folder = Folder(path)
    write_entities(folder, Cldr(code), SimpleNamespace(tags={}, sample=[], tokens=[]), [])
    letters = {char.lower() for char in folder.characters if char.isalpha() and not char.isascii()}
    return Build(code, {}, path), Alphabet("".join(letters), "")


@pytest.mark.parametrize("code", ["pt", "ru", "hu"])
def test_numbers_go_both_ways(code, tmp_path):
    build, alphabet = derived(code, tmp_path)
    spellouts, words, chance = Spellouts(Cldr(code)), NumberWords(build), random.Random(0)
    with pynini.default_token_type("utf8"), compiling_with(lambda: alphabet):
        integer = words.as_typed(words.integer).arcsort("ilabel")
        for _ in range(50):
            number = chance.randrange(10 ** chance.randrange(1, 11))
            name = spellouts.name(number, chance.choice(spellouts.cardinal))
            assert set((text(name) @ integer).paths().ostrings()) == {str(number)}, name
    names = Names(words, build.toml("speech.toml")["numbers"])
    for form in {"masculine", "feminine"} & names.cardinal_forms.keys() or ["alone"]:
        rules = "spellout-numbering" if form == "alone" else f"spellout-cardinal-{form}"
        assert all(names.cardinal(n, form) == spellouts.name(n, rules) for n in range(1000))


def test_a_language_without_rules_for_numbers_keeps_its_months(tmp_path):
    build, _ = derived("eu", tmp_path)
    assert "maiatza" in build.toml("dates.toml")["months"][4]
    assert not build.path("speech.toml").exists()


def test_the_word_after_a_year_keeps_its_full_stop():
    assert "р." in Cldr("uk").abbreviations()


def test_quotation_marks_go_by_the_region(tmp_path):
    assert Cldr("pt", "pt_BR").quotation_marks() == [["“", "”"]]
    assert Cldr("pt", "pt_PT").quotation_marks() == [["«", "»"], ["“", "”"]]
    build, _ = derived("sv", tmp_path)
    assert ["”", "”"] in build.toml("quotes.toml")["tight"]


def test_a_file_adds_to_the_keys_that_it_takes_from_cldr(tmp_path):
    path = tmp_path / "dates.toml"
    path.write_text('from_cldr = ["months"]\nmonths = { 3 = ["Maart"], 5 = ["bloeimaand"] }')
    months = Settings(Build("nl", {}, tmp_path), "dates.toml")["months"]
    assert months[2:5] == [["Maart"], ["april"], ["mei", "bloeimaand"]]
    path.write_text('from_cldr = ["moons"]')
    with pytest.raises(FstPipeError, match=r"dates\.toml: CLDR gives no 'moons', only .*months"):
        Settings(Build("nl", {}, tmp_path), "dates.toml")
