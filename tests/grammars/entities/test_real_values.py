"""A date has a value exactly when the calendar has that day."""

import random
from datetime import date

import pytest
from support import pipeline

WRITTEN = {
    "en": ["{y}-{m:02}-{d:02}", "{m}/{d}/{y}", "{name} {d}, {y}", "{d} {name} {y}"],
    "de": ["{d}.{m}.{y}", "{d}. {name} {y}"],
}
MONTHS = {2: ("February", "Februar"), 4: ("April", "April"), 8: ("August", "August")}


def iso(year, month, day):
    try:
        return date(year, month, day).isoformat()
    except ValueError:
        return ""


@pytest.mark.parametrize("lang", WRITTEN)
def test_only_real_days_have_a_value(lang):
    chance = random.Random(0)
    for year in [1900, 2000, 2100, *chance.sample(range(1000, 2200), 40)]:
        for month, day in [(2, 29), (chance.choice(list(MONTHS)), chance.randint(28, 31))]:
            name = MONTHS[month][lang == "de"]
            text = chance.choice(WRITTEN[lang]).format(y=year, m=month, d=day, name=name)
            [lattice] = pipeline(lang)(text)
            assert [arc.value for arc in lattice.best()] == [iso(year, month, day)], text
