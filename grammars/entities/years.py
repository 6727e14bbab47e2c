"""The slots with which dates.toml writes years: in either era, in words, and as spans."""

from math import ceil

import pynini
from pynini.lib.pynutil import delete, insert

from ..family import field
from ..strings import compact, mapping, one_of, text, unweighted
from .characters import digit, nonzero
from .date_orders import END, END_OF_CENTURY, YEAR
from .decimals import padded
from .number_words import NumberWords
from .ordinal_words import any_ordinal

YEARS = range(1000, 2200)
_CENTURIES = range(10, 21)
# With nothing else to go by, these are years more often than counts, unless they are round.
_FAMILIAR_YEARS = [year for year in range(1700, 2060) if year % 100]
_LONGEST_SPAN = 200
# A slash joins the years of a season or a war, `1939/45`. Further apart, they number a law.
_LONGEST_SLASHED_SPAN = 6


def in_figures() -> dict[str, pynini.Fst]:
    """The slots by name. lexicon/shared/dates.toml lists them."""
    return {
        "year": field(YEAR, one_of(map(str, YEARS))),
        "familiar_year": field(YEAR, one_of(map(str, _FAMILIAR_YEARS))),
        "unround_year": field(YEAR, one_of(str(year) for year in YEARS if year % 50)),
        "early_year": field(YEAR, insert("0") + nonzero() + digit() ** 2),
        "year_ad": field(YEAR, padded(4)),
        "year_bc": field(YEAR, _before_christ()),
        "end_year_ad": field(END, insert("/") + padded(4)),
        "end_year_bc": field(END, insert("/") + _before_christ()),
    }


def in_words(words: NumberWords) -> dict[str, pynini.Fst]:
    years = one_of(map(str, YEARS))
    return {
        "spoken_year": field(YEAR, words.cardinals_among(years)),
        "ordinal_year": field(YEAR, compact(unweighted(any_ordinal(words)) @ years)),
        "spoken_year_bc": field(YEAR, words.cardinals_among(compact(years @ _before_christ()))),
    }


def spans() -> pynini.Fst:
    """`1914-1918` and `1971-72`, in which the second year is the later."""
    dashed, slashed = (
        _full_span(marks, longest) | _short_span(marks, longest)
        for marks, longest in (("-–", _LONGEST_SPAN), ("/", _LONGEST_SLASHED_SPAN))
    )
    return compact(dashed | slashed)


def _full_span(marks: str, longest: int) -> pynini.Fst:
    """Only the decades are compared: the years would take ten times the states."""
    found = pynini.Fst()
    for decade in range(_CENTURIES.start * 10, _CENTURIES.stop * 10):
        ends = one_of(map(str, range(decade, decade + ceil(longest / 10) + 1))) + digit()
        start = field(YEAR, text(str(decade))) + digit()
        found |= start + delete(one_of(marks)) + field(END, insert("/") + ends)
    return found


def _short_span(marks: str, longest: int) -> pynini.Fst:
    centuries = (field(END, insert(f"/{n}")) + field(YEAR, text(str(n))) for n in _CENTURIES)
    ends = (
        f"{n:02}"
        + delete(one_of(marks))
        + field(END_OF_CENTURY, one_of(f"{m:02}" for m in range(n + 1, min(n + longest + 1, 100))))
        for n in range(99)
    )
    return pynini.union(*centuries) + compact(pynini.union(*ends))


def _before_christ() -> pynini.Fst:
    """ISO 8601 has a year 0, which is 1 BC."""
    minus_one = digit().star + mapping({str(n): str(n - 1) for n in range(1, 10)})
    minus_one += pynini.cross("0", "9").star
    signed = "0000" | insert("-") + pynini.difference(digit() ** 4, text("0000"))
    return padded(4) @ minus_one @ signed
