"""A number in digits with what stands round it: its sign, its scale, its unit and its cents."""

from collections.abc import Iterator

import pynini
from pynini.lib.pynutil import delete, insert

from .. import markers
from ..alphabet import DIGITS, alphabet
from ..build import Build
from ..family import field, marked
from ..strings import compact, costing, one_of
from . import costs, signs
from .characters import (
    blank,
    digit,
    figure_end,
    figure_start,
    none_of,
    nonzero,
    phrases,
    space,
    word_edge,
)
from .contexts import clause_end, closed, code_end, excluding, opened, word_gap
from .decimals import times_ten_to
from .figures import TAIL, Figures, leading_point, sole_value
from .multiples import Multiples, abbreviated
from .number_words import NumberWords
from .settings import Settings
from .units import Money, Units

# These are years even before a scale word: `nel 2020 milioni di persone`.
RECENT_YEARS = [year for year in range(1901, 2060) if year != 2000]


class Amounts:
    """Builds a language's patterns of amounts, for a given reading of figures and currencies."""

    def __init__(self, build: Build) -> None:
        self.data = Settings(build, "numbers.toml")
        self.words = NumberWords(build)
        self.multiples = Multiples(self.words)
        self.units = Units(build)

    def patterns(self, figures: Figures) -> Iterator[pynini.Fst]:
        """Every pattern of a number in digits, alone or with a unit."""
        units, scaled = self.units, self._scaled(figures)
        alone = costing(insert(markers.UNCUT), costs.GENERIC)
        not_digit = delete(none_of(DIGITS))
        # Digits inside a token match too, as another match may cut them free: `14|h|30`.
        yield marked(not_digit, figures.measure + alone, not_digit)
        yield opened(figure_start()) + scaled + alone + closed(figure_end())
        yield signs.signed() + (figures.measure | scaled) + self.no_unit()
        percent = _in_tokens(figures.measure) + units.percent_phrase() + closed(figure_end())
        yield signs.number_start() + percent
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
        """A left context that announces a number: `page 1998` is no year, `tome V` no initial."""
        return word_edge() + phrases(self.data["labels"]) + delete(space())

    def no_unit(self) -> pynini.Fst:
        """The end of a number that has no unit."""
        return costing(closed(figure_end()), costs.GENERIC)

    def with_unit(self, figure: pynini.Fst, scaled: pynini.Fst, unit: pynini.Fst) -> pynini.Fst:
        """A number, with its unit as right context. Tokens are cut between them: `25|cl`."""
        alphanumeric = alphabet().alphanumeric
        before = none_of(alphanumeric + ".,-_") | none_of(alphanumeric) + one_of(".,-_")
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
        # Unnamed cents need punctuation or a listed word next: not `5 euros 20 minutes later`.
        goes_on = delete(blank()) + phrases(data["after_cents"]) + word_edge()
        unnamed = cents(range(10, 100), digit() ** 2) + closed(clause_end() | goes_on)
        rest = compact(currency + link + (named + closed(figure_end()) | unnamed))
        return signs.number_start() + whole + rest

    def scaled_money(self, multiplier: pynini.Fst) -> pynini.Fst:
        """A figure and its scale, after a currency: `2.5 million`, `5m`."""
        short = abbreviated(multiplier, self.data["money_abbreviations"])
        scaled = self.multiples.of_figure(multiplier) | self._abbreviated(multiplier) | short
        return sole_value(compact(scaled))

    def _with_currency(
        self, figures: Figures, money: Money, with_hundredths: pynini.Fst
    ) -> Iterator[pynini.Fst]:
        yield from self._after_currency_sign(figures, money)
        yield from self._with_currency_scale(figures.multiplier, money)
        yield from self._with_hundredths(figures.multiplier, with_hundredths)

    def _after_currency_sign(self, figures: Figures, money: Money) -> Iterator[pynini.Fst]:
        """`$5`, `USD 2.5m`, `€ -5`, `-$45.20`."""
        data, scaled = self.data, self.scaled_money(figures.multiplier)
        figure = figures.things | sole_value(insert(markers.ONE_TOKEN) + leading_point(data))
        before = signs.before_currency() + money.signs + delete(blank()).ques
        yield marked(before, signs.sign().ques + (figure | scaled), code_end())
        inside = insert(markers.CUT) + money.signs + _blank_or_cut() + (_in_tokens(figure) | scaled)
        yield signs.signed() + inside + closed(code_end())

    def _with_currency_scale(self, multiplier: pynini.Fst, money: Money) -> Iterator[pynini.Fst]:
        """`5m euros`, `5 M€`; and, as in financial reports, `MEUR 120` and `75 USD million`."""
        data, start = self.data, signs.number_start()
        short = sole_value(abbreviated(multiplier, data["money_abbreviations"]))
        yield start + short + closed(self.units.apart(money.after, after_scale=True))
        prefixed = sole_value(abbreviated(multiplier, data["currency_prefixes"]))
        yield start + prefixed + closed(money.signs + figure_end())
        codes = one_of(self.units.data["currency_codes"]) @ money.signs
        for power, letters in data["currency_prefixes"].items():
            before = word_edge() + delete(one_of(letters)) + codes + delete(blank())
            yield marked(before, sole_value(multiplier @ times_ten_to(int(power))), code_end())
        scale_after_code = self.multiples.of_figure(multiplier, between=delete(blank()) + codes)
        yield start + sole_value(scale_after_code) + closed(figure_end())

    def _with_hundredths(self, figure: pynini.Fst, unit: pynini.Fst) -> Iterator[pynini.Fst]:
        """`15 euros 50`, `3€50`."""
        whole = sole_value(figure @ (digit() | markers.GLUE).plus)
        yield self.with_cents(whole + _blank_or_cut(), unit)
        cut, cents = insert(markers.CUT), field(TAIL, insert(".") + digit() ** 2)
        yield signs.number_start() + whole + cut + unit + cut + cents + closed(figure_end())

    def _with_minus_apart(self, figure: pynini.Fst, scaled: pynini.Fst) -> Iterator[pynini.Fst]:
        """`minus 5`; and `moins 5 °C` or `- 5 °C`, which need a temperature."""
        units = self.units
        unit = units.of_measures | units.of_things
        ending = self.no_unit() | closed(units.touching(unit) | units.apart(unit))
        yield signs.spelt_minus(self.words, "minus") + (figure | scaled) + ending
        below_zero = signs.dashed() | signs.spelt_minus(self.words, "minus_before_degrees")
        degrees = units.touching(units.temperatures) | units.apart(units.temperatures)
        yield below_zero + figure + closed(degrees)

    def _scaled(self, figures: Figures) -> pynini.Fst:
        """A figure and its scale, in full or abbreviated: `3.5 million`, `100k`."""
        count = excluding(figures.multiplier, one_of(map(str, RECENT_YEARS)))
        scaled = self.multiples.of_figure(count) | self._abbreviated(count)
        return sole_value(compact(scaled))

    def _abbreviated(self, figure: pynini.Fst) -> pynini.Fst:
        own = abbreviated(figure, self.data["own_abbreviations"])
        with_decimals = figure @ (one_of(DIGITS + markers.GLUE).plus + "." + digit().plus)
        after_decimals = abbreviated(with_decimals, self.data["abbreviations_after_decimals"])
        return abbreviated(figure, self.data["abbreviations"]) | own | after_decimals


def _blank_or_cut() -> pynini.Fst:
    return delete(blank()) | insert(markers.CUT)


def _in_tokens(figure: pynini.Fst) -> pynini.Fst:
    """The figure without its `ONE_TOKEN` marker, for a match that holds other tokens too."""
    kept = alphabet().labels + markers.FIELDS + markers.GLUE + markers.OTHER_VALUE
    return figure @ (one_of(kept) | delete(markers.ONE_TOKEN)).star
