"""The builders, fed with data that is unlike the French."""

import shutil

import pynini
import pytest
from fst_support import altered
from support import ROOT

from fst_pipe.engine.bundle import Bundle
from fst_pipe.engine.families import Family
from fst_pipe.errors import FstPipeError
from fst_pipe.kernel import Matcher
from grammars.build import Build
from grammars.corpus import corpus_data
from grammars.entities.addresses import addresses
from grammars.entities.dates import dates
from grammars.entities.numbers import numbers
from grammars.entities.ordinals import ordinals
from grammars.entities.rewritings import inclusive_spellings
from grammars.entities.times import times

MONTHS = [["january"], [], [], [], ["May", "mayo"], *[[]] * 5, ["november"], []]
FILES = {
    "numbers.toml": 'group_marks = [","]\ndecimal_marks = ["."]',
    "number_words.toml": """
        joints = ["", " ", "-"]
        hundred = ["hundert"]
        scales = [{ alone = ["tausend"], times = ["tausend"] }]
        ordinal_endings = ["e", "en"]
        hundreds = { 100 = ["hundert"] }
        cardinals = { 1 = ["ein"], 2 = ["zwei"], 19 = ["nineteen"], 20 = ["{1-2} und zwanzig"] }
        ordinals = { 2 = ["zweit"], 20 = ["{1-2} und zwanzigst"] }
    """,
    "dates.toml": f"""
        months = {MONTHS}
        short_months = []
        [patterns]
        sure = [
          "{{month_name}} {{day}}[th], {{year}}", "{{day}}{{glue}}. {{month_name}}",
          "{{day}} de {{month_name}} de {{year}}", "{{century:words}} {{year_of_century:words}}",
        ]
    """,
    "times.toml": """
        units = { H = ["hours"], M = [], S = [] }
        patterns = { sure = ["{hour_pm}{minute=00}~pm", "{hour_am}:{minute:00} am"] }
    """,
    "ordinals.toml": 'patterns = { sure = ["den <{token}{number}.>", "{words}"] }',
    "addresses.toml": 'patterns = { sure = ["{name}(straße|weg) {1-3 digits}"] }',
}


@pytest.fixture
def build(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "lexicon/shared", tmp_path / "shared")
    (tmp_path / "xx").mkdir()
    for name, content in FILES.items():
        (tmp_path / "xx" / name).write_text(content, "utf-8")
    monkeypatch.setattr("grammars.build.step.DATA", tmp_path)
    with pynini.default_token_type("utf8"):
        yield Build("xx", {})


@pytest.mark.parametrize(
    ("step", "values"),
    [
        (numbers, {"1,250.5": "1250.5", "zweitausendhunderteinundzwanzig": "2121"}),
        (ordinals, {"den 4.": "4", "zweiundzwanzigsten": "22"}),
        (times, {"3pm": "15:00", "12:05 AM": "00:05"}),
        (addresses, {"Lindenstraße 12": ""}),
        (
            dates,
            {
                "May 5th, 2020": "2020-05-05",
                "9. November": "--11-09",
                "3 de mayo de 2020": "2020-05-03",
                "nineteen einundzwanzig": "1921",
            },
        ),
    ],
)
def test_data_alone_makes_a_family(build, step, values):
    bundle = altered(Bundle.shipped("fr"), parts := step(build))
    matcher = Matcher(bundle, [Family(**parts[key]) for key in parts if key.startswith("family/")])
    for text, value in values.items():
        matches = matcher.find(f"  {text}  ")
        _, _, end, *_, found, _, _ = min(matches, key=lambda match: (match[1] - match[2], match[5]))
        assert (end - 2, found) == (len(text), value)


def test_a_family_without_data_is_left_out(build):
    assert inclusive_spellings(build) == {}


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ('patterns = { sure = ["{town}"] }', "no slot or part is named 'town'"),
        ('patterns = { sure = ["[a"] }', "nothing closes"),
        ('patterns = { sure = ["<a"] }', "must come as a pair"),
        ('patterns = { sure = ["ulica ł"] }', "'ł' is not in the alphabet"),
        ('patterns = { good = ["a"] }', "use sure, likely"),
        ('parts = { a = ["{a}"] }\npatterns = { sure = ["{a}"] }', "no slot or part is named 'a'"),
    ],
)
def test_a_faulty_template_names_its_file_and_fault(build, content, cause):
    build.path("addresses.toml").write_text(content, "utf-8")
    with pytest.raises(FstPipeError, match=rf"addresses\.toml: .*{cause}"):
        addresses(build)


def test_a_missing_key_is_named(build):
    build.path("numbers.toml").write_text("")
    with pytest.raises(FstPipeError, match="'decimal_marks' is missing"):
        numbers(build)


@pytest.mark.parametrize(
    ("step", "file", "old", "new", "message"),
    [
        (dates, "dates.toml", "['january'], ", "", "months has 11 entries"),
        (numbers, "number_words.toml", "{1-2} und", "{1-2 und", "only one range"),
        (times, "times.toml", "units =", "unit =", "the key 'units' is missing"),
    ],
)
def test_a_slip_in_the_data_is_named(build, step, file, old, new, message):
    build.path(file).write_text(FILES[file].replace(old, new), "utf-8")
    with pytest.raises(FstPipeError, match=f"xx/{file}: .*{message}"):
        step(build)


def test_a_missing_file_is_named_even_if_a_shared_one_exists(build):
    build.path("times.toml").unlink()
    with pytest.raises(FstPipeError, match=r"xx/times\.toml: the file is missing"):
        times(build)


def test_a_missing_key_of_the_corpus_tools_is_named(build):
    build.path("corpus.toml").write_text('stemmer = "german"')
    with pytest.raises(FstPipeError, match="the key 'stop_words' is missing"):
        corpus_data(build)
