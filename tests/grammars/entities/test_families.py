"""The French families, through the pipeline: options and values."""

from datetime import date

from hypothesis import given, settings
from hypothesis import strategies as st
from support import assert_valid, best, pipeline, readings, run

MONTHS = "janvier février mars avril mai juin juillet août septembre octobre novembre décembre"


def chosen(text, **options):
    arcs = [arc for lattice in pipeline(**options)(text) for arc in lattice.best()]
    return [(text[arc.start : arc.end], arc.rule, arc.form, arc.value) for arc in arcs]


def test_without_turns_families_off():
    text = "le 3 mai au 01 99 00 12 34 à 14h"
    assert best(pipeline()(text)) == "le _DATE à le _PHONE à _TIME"
    forms = best(pipeline(without=("date", "phone"))(text))
    assert forms == "le _NUMBER mai à le" + " _NUMBER" * 5 + " à _TIME"


def test_special_words_of_the_lefff():
    done = run("convert", "--special-words", "lefff", stdin="à 14h au 8 rue du Port")
    assert "_HEURE" in done.stdout and "_ADRESSE" in done.stdout and "_TIME" not in done.stdout


def test_clean_beats_malformed_beats_literal():
    [clean], [malformed] = pipeline()("lea@example.org"), pipeline()("lea @example.org")
    costs = readings(malformed)
    assert readings(clean)["_EMAIL",] < costs.pop(("_EMAIL",)) < min(costs.values())


@settings(max_examples=60)
@given(st.dates(date(1000, 1, 1), date(2199, 12, 31)))
def test_a_date_has_its_iso_value(day):
    month = MONTHS.split()[day.month - 1]
    for text in f"{day.day} {month} {day.year}", f"{day:%d/%m/%Y}", day.isoformat():
        assert chosen(text) == [(text, "date", "_DATE", day.isoformat())]


@settings(max_examples=60)
@given(st.integers(-(10**7), 10**7), st.sampled_from(" .\u202f"))
def test_a_grouped_number_has_its_decimal_value(number, mark):
    text = f"{number:,}".replace(",", mark) + ",25"
    assert chosen(text) == [(text, "number", "_NUMBER", f"{number}.25")]


PIECES = [*"1 -.,:/@#()«»·h\n", "30", "200", "1968", "mai", "sept", "a.fr", "e", "km", "🙂", " à "]


@settings(max_examples=150)
@given(st.lists(st.sampled_from(PIECES), max_size=14).map("".join))
def test_scraps_of_entities_give_valid_lattices(text):
    assert_valid(pipeline()(text), text)
