"""A number in words with what stands round it. Some words are a number only beside a unit."""

from collections.abc import Iterator

import pynini
from pynini.lib.pynutil import delete, insert

from fst_pipe.stages.local_grammars import markers
from fst_pipe.stages.local_grammars.alphabet import UPPER

from ..strings import compact, costing, minimal, one_of
from . import costs, signs
from .amounts import Amounts, closed, opened
from .characters import (
    LETTERS,
    caseless,
    digit,
    figure_end,
    figure_start,
    none_of,
    phrases,
    word_edge,
)
from .contexts import blank, but, clause_end, not_after, not_before, read_by, word_gap
from .figures import sole_value
from .fractions import FractionWords
from .number_words import GROUP
from .units import Money


class SpeltAmounts:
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
        measures = but(units.of_measures, one_of(units.data["only_after_digits"]))
        any_unit = _any_case(measures | units.of_things)
        percent = units.percent_phrase() + closed(figure_end())
        unit = closed(units.apart(any_unit)) | percent
        ending = compact(unit | costing(closed(self._end()), costs.GENERIC))
        plain = self._typed(but(numbers, ambiguous | never_alone))
        yield (start | signs.spelt_minus(words, "minus")) + plain + ending
        if units.data["unit_links"]:
            scaled = self._ending_in_scale() @ plain
            yield start + scaled + closed(units.apart(any_unit, after_scale=True))

        # `neuf` is more often "new", and `un` an article.
        doubtful = self._typed(ambiguous @ words.integer)
        yield signs.spelt_minus(words, "minus") + doubtful + ending
        yield start + doubtful + costing(closed(word_edge()), costs.DOUBTFUL)
        yield start + self._typed(but(ambiguous, self._ones) @ words.integer) + unit
        halves = self._fractions.named() | self._fractions.single([2]) | self._mixed()[1]
        coded = _any_case(measures | units.any_money.names @ _has_code())
        real_unit = closed(units.apart(coded)) | percent
        yield start + self._typed(self._ones @ words.integer | halves) + real_unit

        yield from self._like_other_phrases()
        yield self._amounts.with_cents(self._whole(), _any_case(units.with_hundredths))
        small = words.small({n: str(n) for n in range(100)})
        cold = self._typed(small + words.decimals(data["decimal_point"]).ques)
        below_zero = signs.spelt_minus(words, "minus_before_degrees")
        yield below_zero + cold + closed(units.apart(_any_case(units.temperatures)))

    def of_money(self, money: Money) -> Iterator[pynini.Fst]:
        """Only the integers that have one of these currencies."""
        number = opened(figure_start()) + self._typed(self._words.integer)
        yield number + closed(self._units.apart(_any_case(money.after), after_scale=True))
        yield self._amounts.with_cents(self._whole(), _any_case(money.after))

    def _typed(self, number: pynini.Fst) -> pynini.Fst:
        return insert(markers.UNCUT) + sole_value(self._words.as_typed(number))

    def _whole(self) -> pynini.Fst:
        return self._typed(self._words.up_to(GROUP)) + word_gap()

    def _numbers(self) -> pynini.Fst:
        """Those that need no neighbour."""
        words, fractions, multiples = self._words, self._fractions, self._amounts.multiples
        # Digits and one scale word are read with the other figures.
        integer = but(words.integer_with_digits, digit().plus + " " + one_of(LETTERS).plus)
        above_one = fractions.named() @ ("1." + digit().plus)
        return compact(
            pynini.union(
                integer,
                words.integer + words.decimals(self._data["decimal_point"]),
                self._mixed()[0],
                fractions.plural(),
                above_one,
                multiples.of_words(fractions),
                multiples.dozens(fractions),
            )
        )

    def _ending_in_scale(self) -> pynini.Fst:
        """The numbers that are nouns, and so need a link to their unit."""
        nouns = [word for scale in self._words.scales[1:] for word in scale.times]
        last = one_of([*nouns, *self._data["and_a_half"], *self._data["dozen"]])
        return minimal(none_of("").star + read_by(self._words.as_typed(last)))

    def _mixed(self) -> list[pynini.Fst]:
        """The sure ones, and those that may end in an ordinal."""
        sure, doubtful = (self._words.up_to(GROUP) + added for added in self._fractions.added())
        # In `treinta y dos quintos`, the link is the numerator's own.
        links = [f" {link} " for link in self._data["fraction_links"]]
        small = (name for names in self._words.forms[""].values() for name in names)
        linked = one_of(name for name in small if any(link in name for link in links))
        numerator = none_of("").star + but(linked, none_of("").star + " " + self._ones)
        return [but(sure, numerator + " " + one_of(LETTERS).plus), doubtful]

    def _end(self) -> pynini.Fst:
        """In `three hundred and four hundred`, the first number does not take the `four`."""
        if not self._data["links"] + self._data["scale_links"]:
            return figure_end()
        scales = [word for scale in self._words.scales for word in scale.times]
        return not_before(blank() + read_by(phrases([*self._data["hundred"], *scales])))

    def _like_other_phrases(self) -> Iterator[pynini.Fst]:
        """`a third man` has no fraction, but `a third of` and `by a third.` have."""
        words, fractions, data = self._words, self._fractions, self._data
        negative = signs.spelt_minus(words, "minus")
        start = opened(figure_start()) | negative
        of = delete(blank()) + phrases(data["of_a_whole"]) + word_edge()
        shown = closed(of | self._units.apart(self._units.among("%")))
        shown |= self._units.percent_phrase() + closed(figure_end())
        ending = compact(shown | closed(clause_end()))
        nouns = one_of(data["fractions_like_nouns"])
        informal = words.up_to(2 * GROUP) + words.decimals(data["informal_decimal_point"])
        likely = but(fractions.single(), nouns) | self._mixed()[1] | informal
        yield start + costing(self._typed(likely), costs.LIKELY) + ending
        yield start + costing(self._typed(nouns @ fractions.single()), costs.LIKELY) + shown
        yield start + costing(self._typed(fractions.lacking_plural()), costs.MALFORMED) + ending
        # Not `page 1 sur 3`.
        no_label = opened(not_after(read_by(phrases(self._amounts.data["labels"])) + blank()))
        yield (
            (no_label | negative) + costing(self._typed(fractions.ratios()), costs.LIKELY) + ending
        )


def _any_case(unit: pynini.Fst) -> pynini.Fst:
    """Without the symbols whose case matters, which would double the arcs of the gates."""
    return compact(caseless(but(none_of(UPPER).star @ unit, one_of(LETTERS))))


def _has_code() -> pynini.Fst:
    return one_of(markers.FIELDS) + markers.UNIT + one_of(LETTERS).plus
