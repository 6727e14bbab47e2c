"""A number in words with what stands round it. Some words are a number only beside a unit."""

from collections.abc import Iterator

import pynini
from pynini.lib.pynutil import delete, insert

from .. import markers
from ..alphabet import alphabet
from ..strings import compact, costing, inputs, minimal, one_of
from . import costs, signs
from .amounts import Amounts
from .characters import (
    any_character,
    blank,
    caseless,
    digit,
    figure_end,
    figure_start,
    none_of,
    phrases,
    word_edge,
)
from .contexts import (
    clause_end,
    closed,
    excluding,
    not_after,
    not_before,
    opened,
    word_gap,
)
from .figures import sole_value
from .fractions import FractionWords, Mixed
from .number_words import GROUP
from .units import Money


class SpeltAmounts:
    """Builds a language's patterns of numbers in words, alone or with a unit."""

    def __init__(self, amounts: Amounts) -> None:
        self._amounts = amounts
        self._words, self._units = amounts.words, amounts.units
        self._data = amounts.words.data
        self._fractions = FractionWords(amounts.words)
        self._ones = one_of(self._words.forms[""][1])

    def patterns(self) -> Iterator[pynini.Fst]:
        words, units, data = self._words, self._units, self._data
        start, numbers = opened(figure_start()), self._numbers()
        ambiguous, never_alone = one_of(data["ambiguous"]), one_of(data["never_alone"])
        measures = excluding(units.of_measures, one_of(units.data["only_after_digits"]))
        any_unit = _any_case(measures | units.of_things)
        percent = units.percent_phrase() + closed(figure_end())
        unit = closed(units.apart(any_unit)) | percent
        ending = compact(unit | costing(closed(self._end()), costs.GENERIC))
        plain = self._typed(excluding(numbers, ambiguous | never_alone))
        yield (start | signs.spelt_minus(words, "minus")) + plain + ending
        if units.data["unit_links"]:
            scaled = self._ending_in_scale() @ plain
            yield start + scaled + closed(units.apart(any_unit, after_scale=True))

        # `neuf` is more often "new", so it needs a sign or a unit to win.
        doubtful = self._typed(ambiguous @ words.integer)
        yield signs.spelt_minus(words, "minus") + doubtful + ending
        yield start + doubtful + costing(closed(word_edge()), costs.DOUBTFUL)
        yield start + self._typed(excluding(ambiguous, self._ones) @ words.integer) + unit
        # The word for 1, and a half, need a unit that has a code: not `one point`.
        halves = self._fractions.named() | self._fractions.single([2]) | self._mixed().doubtful
        coded = _any_case(measures | units.any_money.names @ _has_code())
        real_unit = closed(units.apart(coded)) | percent
        yield start + self._typed(self._ones @ words.integer | halves) + real_unit

        yield from self._fractions_in_context()
        yield self._amounts.with_cents(self._whole(), _any_case(units.with_hundredths))
        yield self._below_zero()

    def of_money(self, money: Money) -> Iterator[pynini.Fst]:
        """Only the integers that have one of these currencies."""
        number = opened(figure_start()) + self._typed(self._words.integer)
        yield number + closed(self._units.apart(_any_case(money.after), after_scale=True))
        yield self._amounts.with_cents(self._whole(), _any_case(money.after))

    def _below_zero(self) -> pynini.Fst:
        """`moins cinq degrés`."""
        words, units = self._words, self._units
        small = words.small({n: str(n) for n in range(100)})
        cold = self._typed(small + words.decimals(self._data["decimal_point"]).ques)
        minus = signs.spelt_minus(words, "minus_before_degrees")
        return minus + cold + closed(units.apart(_any_case(units.temperatures)))

    def _typed(self, number: pynini.Fst) -> pynini.Fst:
        """The number as a text spells it, with its value. It is never read inside a token."""
        return insert(markers.UNCUT) + sole_value(self._words.as_typed(number))

    def _whole(self) -> pynini.Fst:
        """The integer before a currency and its cents."""
        return self._typed(self._words.up_to(GROUP)) + word_gap()

    def _numbers(self) -> pynini.Fst:
        """The numbers that need no neighbour to be read as such."""
        words, fractions, multiples = self._words, self._fractions, self._amounts.multiples
        # Digits and one scale word are read with the other figures.
        integer = excluding(
            words.integer_with_digits, digit().plus + " " + one_of(alphabet().letters).plus
        )
        above_one = fractions.named() @ ("1." + digit().plus)
        return compact(
            pynini.union(
                integer,
                words.integer + words.decimals(self._data["decimal_point"]),
                self._mixed().sure,
                fractions.plural(),
                above_one,
                multiples.of_words(fractions),
                multiples.dozens(fractions),
            )
        )

    def _ending_in_scale(self) -> pynini.Fst:
        """Any text that ends in a noun such as `millions`, which needs a link to its unit."""
        nouns = [word for scale in self._words.scales[1:] for word in scale.times]
        last = one_of([*nouns, *self._data["and_a_half"], *self._data["dozen"]])
        return minimal(any_character().star + inputs(self._words.as_typed(last)))

    def _mixed(self) -> Mixed:
        """An integer and a fraction: `two and a half`."""
        sure, doubtful = (self._words.up_to(GROUP) + added for added in self._fractions.added())
        # `treinta y dos quintos` is 32/5: its `y` belongs to the numerator.
        links = [f" {link} " for link in self._data["fraction_links"]]
        small = (name for names in self._words.forms[""].values() for name in names)
        linked = one_of(name for name in small if any(link in name for link in links))
        numerator = any_character().star + excluding(
            linked, any_character().star + " " + self._ones
        )
        return Mixed(excluding(sure, numerator + " " + one_of(alphabet().letters).plus), doubtful)

    def _end(self) -> pynini.Fst:
        """The right context of a number without a unit: no hundred or scale word follows.

        So in `three hundred and four hundred`, the first number does not take the `four`.
        """
        if not self._data["links"] + self._data["scale_links"]:
            return figure_end()
        scales = [word for scale in self._words.scales for word in scale.times]
        return not_before(blank() + inputs(phrases([*self._data["hundred"], *scales])))

    def _fractions_in_context(self) -> Iterator[pynini.Fst]:
        """Fractions that need a right context: `a third of`, `by a third.`; not `a third man`."""
        words, fractions, data = self._words, self._fractions, self._data
        negative = signs.spelt_minus(words, "minus")
        start = opened(figure_start()) | negative
        of = delete(blank()) + phrases(data["of_a_whole"]) + word_edge()
        shown = closed(of | self._units.apart(self._units.among("%")))
        shown |= self._units.percent_phrase() + closed(figure_end())
        ending = compact(shown | closed(clause_end()))
        nouns = one_of(data["fractions_like_nouns"])
        informal = words.up_to(2 * GROUP) + words.decimals(data["informal_decimal_point"])
        likely = excluding(fractions.single(), nouns) | self._mixed().doubtful | informal
        yield start + costing(self._typed(likely), costs.LIKELY) + ending
        yield start + costing(self._typed(nouns @ fractions.single()), costs.LIKELY) + shown
        yield start + costing(self._typed(fractions.lacking_plural()), costs.MALFORMED) + ending
        # Not `page 1 sur 3`.
        no_label = opened(not_after(inputs(phrases(self._amounts.data["labels"])) + blank()))
        ratio = costing(self._typed(fractions.ratios()), costs.LIKELY)
        yield (no_label | negative) + ratio + ending


def _any_case(unit: pynini.Fst) -> pynini.Fst:
    """The units that are listed without a capital, read in any case; but no single letter.

    The symbols whose case matters are left out, as they would double the arcs of the gates.
    """
    return compact(
        caseless(excluding(none_of(alphabet().upper).star @ unit, one_of(alphabet().letters)))
    )


def _has_code() -> pynini.Fst:
    """What a unit writes if it has a code."""
    return one_of(markers.FIELDS) + markers.UNIT + one_of(alphabet().letters).plus
