"""Dates, with ISO 8601 values: `1968-05-03`, `--05-03`, `1968`, `1914/1918`, `196X`."""

from functools import partial

import pynini
from pynini.lib.pynutil import delete, insert

from fst_pipe.engine.families import Family

from .. import markers
from ..alphabet import alphabet
from ..build import Build, Parts
from ..family import family_parts, field, marked
from ..strings import compact, costing, mapping, minimal, one_of, text
from . import costs, date_orders
from .characters import digit, figure_end, figure_start, nonzero, phrases, space
from .date_orders import DAY, END, END_OF_CENTURY, MONTH, YEAR, YEAR_OF_CENTURY, Reading
from .decimals import padded
from .settings import Settings
from .templates import MARKERS, Quantity, Templates

DATE = Family("date", "_DATE")
_MONTHS = 12
_YEARS = range(1000, 2200)
_CENTURIES = range(10, 21)
_DASHES = "-–/"
# With nothing else to go by, these are years more often than counts, unless they are round.
_FAMILIAR_YEARS = [year for year in range(1700, 2060) if year % 100]
# Two digits from here on are a year of the 1900s, and cannot be a day.
_PIVOT = 40
# The months that never have a 30th, or a 31st.
_MISSING_DAYS = {"30": ["02"], "31": ["02", "04", "06", "09", "11"]}


def dates(build: Build) -> Parts:
    templates = _templates(build)
    templates.slots["spoken_year"] = field(YEAR, templates.words.cardinals_among(_years()))
    templates.slots["iso_time"] = field(END, _iso_time())
    usual = date_orders.chosen(templates.data["month_first"], with_other=True)
    # These have gates of their own. In the main ones, each century and year would need its states.
    spans = family_parts(DATE.part("spans"), _short_year_span())
    return spans | family_parts(
        DATE,
        (_no_year() + templates.patterns()) @ _real_days(),
        in_either_order(build, date_orders.settled),
        costing(in_either_order(build, usual, with_other=True), costs.GUESSED),
    )


def in_either_order(build: Build, reading: Reading, *, with_other: bool = False) -> pynini.Fst:
    """The templates of [either_order]. `with_other` writes the year in the other value too."""
    templates = _templates(build)
    templates.make_slot = partial(date_orders.pair, reading)
    if with_other:
        short = {f"{n:02}": _full_year(n) for n in range(100)}
        templates.slots["year"] = date_orders.years_twice({str(year): year for year in _YEARS})
        templates.slots["short_year:00"] = date_orders.years_twice(short)
    return _no_year() + templates.patterns("either_order")


def _templates(build: Build) -> Templates:
    templates = Templates(build, "dates.toml")
    templates.quantities |= _quantities()
    templates.slots |= _month_slots(templates.data) | _year_slots()
    return templates


def _no_year() -> pynini.Fst:
    """Writes the `-` that stands for a missing year. A year that is read later replaces it."""
    return insert(markers.FIELDS[YEAR] + "-")


def _full_year(short: int) -> int:
    return short + (1900 if short >= _PIVOT else 2000)


def _quantities() -> dict[str, Quantity]:
    decades = {n: f"{n // 10}X" for n in _YEARS[::10]}
    return {
        "day": Quantity(DAY, {n: f"{n:02}" for n in range(1, 32)}, "-"),
        "month": Quantity(MONTH, {n: f"{n:02}" for n in range(1, 13)}, "-"),
        "short_year": Quantity(YEAR, {n: str(_full_year(n)) for n in range(100)}),
        "late_year": Quantity(YEAR, {n: f"19{n}" for n in range(_PIVOT, 100)}),
        "decade": Quantity(YEAR, decades | {n: f"19{n // 10}X" for n in range(20, 100, 10)}),
        "century": Quantity(YEAR, {n: str(n) for n in range(11, 21)}),
        "year_of_century": Quantity(YEAR_OF_CENTURY, {n: f"{n:02}" for n in range(100)}),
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


def _years() -> pynini.Fst:
    return one_of(map(str, _YEARS))


def _year_slots() -> dict[str, pynini.Fst]:
    four_digits = padded(4)
    # ISO 8601 has a year 0, which is 1 BC.
    minus_one = digit().star + mapping({str(n): str(n - 1) for n in range(1, 10)})
    minus_one += pynini.cross("0", "9").star
    signed = "0000" | insert("-") + pynini.difference(digit() ** 4, text("0000"))
    return {
        "year": field(YEAR, _years()),
        "familiar_year": field(YEAR, one_of(map(str, _FAMILIAR_YEARS))),
        "unround_year": field(YEAR, one_of(str(year) for year in _YEARS if year % 50)),
        "early_year": field(YEAR, insert("0") + nonzero() + digit() ** 2),
        "year_ad": field(YEAR, four_digits),
        "year_bc": field(YEAR, four_digits @ minus_one @ signed),
        "year_span": _year_span(),
    }


def _year_span() -> pynini.Fst:
    """`1914-1918`."""
    spans = []
    for century in _CENTURIES:
        ends = one_of([str(century), str(century + 1)]) + digit() ** 2
        start = field(YEAR, text(str(century))) + digit() ** 2
        spans.append(start + delete(one_of(_DASHES)) + field(END, insert("/") + ends))
    return compact(pynini.union(*spans))


def _short_year_span() -> pynini.Fst:
    """`1971-72`, in which the second year is the later."""
    centuries = (field(END, insert(f"/{n}")) + field(YEAR, text(str(n))) for n in _CENTURIES)
    later = (
        f"{n:02}"
        + delete(one_of(_DASHES))
        + field(END_OF_CENTURY, one_of(f"{m:02}" for m in range(n + 1, 100)))
        for n in range(99)
    )
    span = insert(markers.UNCUT) + pynini.union(*centuries) + compact(pynini.union(*later))
    return marked(figure_start(), costing(span, costs.POSSIBLE), figure_end())


def _iso_time() -> pynini.Fst:
    """The time that follows an ISO 8601 date, copied as it is: `T14:30:00Z`."""
    sixty = text(":") + one_of("012345") + digit()
    hour = one_of(f"{n:02}" for n in range(24))
    zone = text("Z") | one_of("+-") + hour + sixty
    return (
        text("T") + hour + sixty + (sixty + (text(".") + digit() ** (1, 9)).ques).ques + zone.ques
    )


def _real_days() -> pynini.Fst:
    """A filter on what the patterns write. It refuses a day that its month never has."""
    anything = one_of(alphabet().labels + MARKERS).star
    unreal = pynini.Fst()
    for number, months in _MISSING_DAYS.items():
        day = text(f"{markers.FIELDS[DAY]}-{number}")
        month = f"{markers.FIELDS[MONTH]}-" + one_of(months)
        unreal |= day + anything + month | month + anything + day
    return minimal(pynini.difference(anything, minimal(anything + unreal + anything)))
