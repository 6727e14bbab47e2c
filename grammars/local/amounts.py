"""A number in digits with what stands round it: its sign, its scale, its unit and its cents."""

from collections.abc import Iterator

import pynini
from pynini.lib.pynutil import delete, insert

from fst_pipe.stages.local_grammars import markers
from fst_pipe.stages.local_grammars.alphabet import ALPHABET, DIGITS, LINE_END, SPACES

from ..build import Build
from ..family import field, marked
from ..strings import compact, costing, one_of
from . import costs, signs
from .characters import (
    ALPHANUMERIC,
    digit,
    figure_end,
    figure_start,
    none_of,
    phrases,
    space,
    word_edge,
)
from .contexts import blank, but, clause_end, code_end, word_gap
from .decimals import nonzero, times_ten_to
from .figures import TAIL, Figures, leading_point, sole_value
from .multiples import Multiples, abbreviated
from .number_words import NumberWords
from .settings import Settings
from .units import Money, Units

# Before a scale word these are years: `nel 2020 milioni di persone`.
_RECENT_YEARS = [year for year in range(1901, 2060) if year != 2000]


class Amounts:
    """The patterns of one language, for any reading of its figures and of its money."""

    def __init__(self, build: Build) -> None:
        self.data = Settings(build, "numbers.toml")
        self.words = NumberWords(build)
        self.multiples = Multiples(self.words)
        self.units = Units(build)

    def patterns(self, figures: Figures) -> Iterator[pynini.Fst]:
        units, scaled = self.units, self._scaled(figures)
        alone = costing(insert(markers.UNCUT), costs.GENERIC)
        not_digit = delete(none_of(DIGITS))
        # Any digits are offered, for a cut that another match makes may free them: `14|h|30`.
        yield marked(not_digit, figures.measure + alone, not_digit)
        yield opened(figure_start()) + scaled + alone + closed(figure_end())
        yield signs.signed() + (figures.measure | scaled) + self.no_unit()
        percent = _in_tokens(figures.measure) + units.percent_phrase() + closed(figure_end())
        yield (opened(figure_start()) | signs.signed()) + percent
        yield self.with_unit(figures.measure, scaled, units.of_measures)
        yield self.with_unit(figures.things, scaled, units.of_things)
        yield from self._with_currency(figures, units.any_money, units.with_hundredths)
        yield from self._with_minus_apart(_in_tokens(figures.measure), scaled)
        labelled = costing(figures.measure, costs.NO_UNIT)
        yield marked(self.label(), insert(markers.UNCUT) + labelled, figure_end())
        yield marked(delete(one_of(self.data["prefixes"]) + space().ques), labelled, code_end())

    def of_money(self, figures: Figures, money: Money) -> Iterator[pynini.Fst]:
        """Only the patterns that have one of these currencies."""
        yield self.with_unit(figures.things, self._scaled(figures), money.after)
        yield from self._with_currency(figures, money, money.after)

    def label(self) -> pynini.Fst:
        """`page 1998` is no year, and `tome V` no initial."""
        return word_edge() + phrases(self.data["labels"]) + delete(space())

    def no_unit(self) -> pynini.Fst:
        return costing(closed(figure_end()), costs.GENERIC)

    def with_unit(self, figure: pynini.Fst, scaled: pynini.Fst, unit: pynini.Fst) -> pynini.Fst:
        """A unit shows where the token ends: `25|cl`."""
        before = none_of(ALPHANUMERIC + ".,-_") | none_of(ALPHANUMERIC) + one_of(".,-_")
        end_of_range = opened(delete(digit() + "-")) + insert(markers.UNCUT)
        start = opened(delete(before)) | signs.signed() | end_of_range
        # `5,- €` has no cents.
        no_cents = delete(one_of(",.") + one_of("-–—") ** (1, 2)).ques
        near = figure + closed(no_cents + (self.units.touching(unit) | self.units.apart(unit)))
        return start + (near | scaled + closed(self.units.apart(unit, after_scale=True)))

    def with_cents(self, whole: pynini.Fst, currency: pynini.Fst) -> pynini.Fst:
        """`15 dollars 50`, `two euros and five cents`, `1 m 80`."""

        def cents(values: range, written: pynini.Fst) -> pynini.Fst:
            spelt = self.words.cardinals({n: f"{n:02}" for n in values})
            return field(TAIL, insert(".") + (spelt | written))

        data = self.units.data
        link = word_gap() + (phrases(data["cent_links"]) + word_gap()).ques
        name = word_gap() + self.words.as_typed(delete(one_of(data["cents"])))
        named = cents(range(1, 100), digit() ** 2 | insert("0") + nonzero()) + name
        # Without their name, cents are told by what follows: not `5 euros 20 minutes later`.
        goes_on = delete(blank()) + phrases(data["after_cents"]) + word_edge()
        unnamed = cents(range(10, 100), digit() ** 2) + closed(clause_end() | goes_on)
        rest = compact(currency + link + (named + closed(figure_end()) | unnamed))
        return (opened(figure_start()) | signs.signed()) + whole + rest

    def _with_currency(
        self, figures: Figures, money: Money, with_hundredths: pynini.Fst
    ) -> Iterator[pynini.Fst]:
        data, multiplier, cut = self.data, figures.multiplier, insert(markers.CUT)
        gap = delete(blank()) | cut
        short = abbreviated(multiplier, data["money_abbreviations"])
        scaled = self.multiples.of_figure(multiplier) | self._abbreviated(multiplier) | short
        scaled = sole_value(compact(scaled))
        figure = figures.things | sole_value(insert(markers.ONE_TOKEN) + leading_point(data))
        # `$5`, `USD 2.5m`, `€ -5`. In `5 € 10`, the sign belongs to the number before it.
        start = delete(none_of(ALPHANUMERIC + SPACES) | none_of(DIGITS) + space() | LINE_END)
        before = start + money.signs + delete(blank()).ques
        yield marked(before, signs.sign().ques + (figure | scaled), code_end())
        # `-$45.20`.
        inside = cut + money.signs + gap + (_in_tokens(figure) | scaled)
        yield signs.signed() + inside + closed(code_end())

        # `5m euros`, `5 M€`.
        start = opened(figure_start()) | signs.signed()
        yield start + sole_value(short) + closed(self.units.apart(money.after, after_scale=True))
        prefixed = sole_value(abbreviated(multiplier, data["currency_prefixes"]))
        yield start + prefixed + closed(money.signs + figure_end())
        # As in financial reports: `MEUR 120`, `75 USD million`.
        codes = one_of(self.units.data["currency_codes"]) @ money.signs
        for power, letters in data["currency_prefixes"].items():
            multiple = sole_value(multiplier @ times_ten_to(int(power)))
            yield marked(
                word_edge() + delete(one_of(letters)) + codes + delete(blank()),
                multiple,
                code_end(),
            )
        late = self.multiples.of_figure(multiplier, after=delete(blank()) + codes)
        yield start + sole_value(late) + closed(figure_end())

        whole = sole_value(multiplier @ (digit() | markers.GLUE).plus)
        yield self.with_cents(whole + gap, with_hundredths)
        cents = field(TAIL, insert(".") + digit() ** 2)
        yield start + whole + cut + with_hundredths + cut + cents + closed(figure_end())  # `3€50`

    def _with_minus_apart(self, figure: pynini.Fst, scaled: pynini.Fst) -> Iterator[pynini.Fst]:
        units = self.units
        unit = units.of_measures | units.of_things
        ending = self.no_unit() | closed(units.touching(unit) | units.apart(unit))
        yield signs.spelt_minus(self.words, "minus") + (figure | scaled) + ending
        below_zero = signs.dashed() | signs.spelt_minus(self.words, "minus_before_degrees")
        degrees = units.touching(units.temperatures) | units.apart(units.temperatures)
        yield below_zero + figure + closed(degrees)

    def _scaled(self, figures: Figures) -> pynini.Fst:
        count = but(figures.multiplier, one_of(map(str, _RECENT_YEARS)))
        scaled = self.multiples.of_figure(count) | self._abbreviated(count)
        return sole_value(compact(scaled))

    def _abbreviated(self, figure: pynini.Fst) -> pynini.Fst:
        own = abbreviated(figure, self.data["own_abbreviations"])
        with_decimals = figure @ (one_of(DIGITS + markers.GLUE).plus + "." + digit().plus)
        broken = abbreviated(with_decimals, self.data["abbreviations_after_decimals"])
        return abbreviated(figure, self.data["abbreviations"]) | own | broken


def opened(context: pynini.Fst) -> pynini.Fst:
    return context + insert(markers.OPEN)


def closed(context: pynini.Fst) -> pynini.Fst:
    return insert(markers.CLOSE) + context


def _in_tokens(figure: pynini.Fst) -> pynini.Fst:
    """A figure that is only part of its match, which it must not make one token."""
    kept = ALPHABET + markers.FIELDS + markers.GLUE + markers.OTHER_VALUE
    return figure @ (one_of(kept) | delete(markers.ONE_TOKEN)).star
