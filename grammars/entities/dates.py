"""Dates, with ISO 8601 values: `1968-05-03`, `--05-03`, `1968`, `1914/1918`, `196X`."""

from calendar import isleap
from functools import partial, reduce
from itertools import permutations

import pynini
from pynini.lib.pynutil import delete, insert

from fst_pipe.engine.families import Family

from .. import markers
from ..alphabet import alphabet
from ..build import Build, Parts
from ..family import family_parts, field, marked
from ..strings import compact, costing, minimal, one_of, text
from . import costs, date_orders, years
from .characters import digit, figure_end, figure_start, phrases, space
from .counts import counted
from .date_orders import DAY, END, MONTH, YEAR, YEAR_OF_CENTURY, Reading
from .settings import Settings
from .templates import Quantity, Templates
from .validity import any_output, cleared_if

DATE = Family("date", "_DATE")
_MONTHS = 12
# Two digits from here on are a year of the 1900s, and cannot be a day.
_PIVOT = 40


def dates(build: Build) -> Parts:
    templates = _templates(build)
    templates.slots |= years.in_words(templates.words)
    templates.slots |= {"iso_time": field(END, _iso_time()), "counted": counted(build)}
    usual = date_orders.chosen(templates.data["month_first"], with_other=True)
    real = _real_days()
    span = marked(figure_start(), insert(markers.UNCUT) + years.spans(), figure_end())
    settled = _no_year() + templates.patterns() | in_either_order(build, date_orders.settled)
    guessed = costing(in_either_order(build, usual, with_other=True), costs.GUESSED)
    # Each group has gates of its own: in one deterministic gate, their states would multiply.
    return (
        family_parts(DATE, compact(settled) @ real, guessed)
        | family_parts(DATE.part("spans"), costing(span, costs.POSSIBLE))
        | family_parts(DATE.part("eras"), compact(templates.patterns("eras", "valueless")) @ real)
    )


def in_either_order(build: Build, reading: Reading, *, with_other: bool = False) -> pynini.Fst:
    """The templates of [either_order]. `with_other` writes the year in the other value too."""
    templates = _templates(build)
    templates.make_slot = partial(date_orders.pair, reading)
    if with_other:
        short = {f"{n:02}": _full_year(n) for n in range(100)}
        templates.slots["year"] = date_orders.years_twice({str(year): year for year in years.YEARS})
        templates.slots["short_year:00"] = date_orders.years_twice(short)
    return _no_year() + templates.patterns("either_order")


def _templates(build: Build) -> Templates:
    templates = Templates(build, "dates.toml")
    templates.quantities |= _quantities()
    templates.slots |= _month_slots(templates.data) | years.in_figures()
    return templates


def _no_year() -> pynini.Fst:
    """Writes the `-` that stands for a missing year. A year that is read later replaces it."""
    return insert(markers.FIELDS[YEAR] + "-")


def _full_year(short: int) -> int:
    return short + (1900 if short >= _PIVOT else 2000)


def _quantities() -> dict[str, Quantity]:
    decades = {n: f"{n // 10}X" for n in years.YEARS[::10]}
    return {
        "day": Quantity(DAY, {n: f"{n:02}" for n in range(1, 32)}, "-"),
        "month": Quantity(MONTH, {n: f"{n:02}" for n in range(1, 13)}, "-"),
        "short_year": Quantity(YEAR, {n: str(_full_year(n)) for n in range(100)}),
        "late_year": Quantity(YEAR, {n: f"19{n}" for n in range(_PIVOT, 100)}),
        "decade": Quantity(YEAR, decades | {n: f"19{n // 10}X" for n in range(20, 100, 10)}),
        "hundreds": Quantity(YEAR, {n: f"{n // 100}XX" for n in range(1000, 2000, 100)}),
        "century": Quantity(YEAR, {n: str(n) for n in range(11, 21)}),
        "year_of_century": Quantity(YEAR_OF_CENTURY, {n: f"{n:02}" for n in range(10, 100)}),
        "year_of_decade": Quantity(YEAR_OF_CENTURY, {n: f"{n:02}" for n in range(1, 10)}),
    }


def _month_slots(data: Settings) -> dict[str, pynini.Fst]:
    def month(key: str) -> pynini.Fst:
        names = data[key]
        # A month's number is its place in the list, so a gap would shift all the later ones.
        if len(names) not in (0, _MONTHS):
            raise data.error(f"{key} has {len(names)} entries. Give 12, with [] for any to skip")
        numbered = (phrases(forms) + insert(f"-{n:02}") for n, forms in enumerate(names, 1))
        return compact(field(MONTH, pynini.union(pynini.Fst(), *numbered)))

    return {
        "month_name": month("months"),
        "short_month": month("short_months"),
        # What shows that the full stop before it does not end a sentence.
        "going_on": delete(one_of(",;:)") | space() + one_of(alphabet().lower).plus),
    }


def _iso_time() -> pynini.Fst:
    """The time that follows an ISO 8601 date, copied as it is: `T14:30:00Z`."""
    sixty = text(":") + one_of("012345") + digit()
    hour = one_of(f"{n:02}" for n in range(24))
    zone = text("Z") | one_of("+-") + hour + sixty
    return (
        text("T") + hour + sixty + (sixty + (text(".") + digit() ** (1, 9)).ques).ques + zone.ques
    )


def _real_days() -> pynini.Fst:
    """A filter on what the patterns write. A day that its month or year lacks gets no value."""

    def together(*fields: pynini.Fst) -> pynini.Fst:
        gap = any_output()
        orders = (reduce(lambda a, b: a + gap + b, order) for order in permutations(fields))
        return minimal(pynini.union(*orders))

    def day(number: int) -> pynini.Fst:
        return text(f"{markers.FIELDS[DAY]}-{number}")

    def month(*numbers: int) -> pynini.Fst:
        return one_of(f"{markers.FIELDS[MONTH]}-{number:02}" for number in numbers)

    common = one_of(f"{year:04}" for year in range(years.YEARS.stop) if not isleap(year))
    in_halves = digit() ** 2 + insert(markers.FIELDS[YEAR_OF_CENTURY]).ques + digit() ** 2
    common_year = markers.FIELDS[YEAR] + text("-").ques + (common @ in_halves).project("output")
    return cleared_if(
        together(day(31), month(2, 4, 6, 9, 11))
        | together(day(30), month(2))
        | together(day(29), month(2), common_year)
    )
