"""Ranges of amounts, whose ends share what is written once: `$10-15`, `3 à 4 millions`."""

from collections.abc import Iterator

import pynini
from pynini.lib.pynutil import delete, insert

from .. import markers
from ..family import marked
from ..strings import compact, costing, inputs, one_of, text
from . import costs, signs
from .amounts import RECENT_YEARS, Amounts
from .characters import (
    any_character,
    blank,
    digit,
    figure_end,
    figure_start,
    nonzero,
    phrases,
    word_edge,
)
from .contexts import clause_end, closed, code_end, excluding, opened
from .decimals import without_leading_zeros, zeros
from .figures import settled_figures, sole_value
from .multiples import scale_signs

# How many digits a first end that takes the scale has before its decimals.
_SIZES = 1, 2, 3
# The counts in words that make a range, if the second is at most twice the first.
_SPELT = *range(1, 11), 12, 15, 20, 30, 40, 50


class AmountRanges:
    """Builds a language's patterns for the end of a range that lacks its scale or its currency."""

    def __init__(self, amounts: Amounts) -> None:
        self._amounts, self._units = amounts, amounts.units
        data = self._data = amounts.data
        self._figure = settled_figures(data).multiplier
        self._any_figure = delete(digit().plus + (one_of(".,") + digit().plus).star)
        self._dash = delete(one_of("-–"))
        gap = delete(blank())
        self._link = compact(self._dash | gap + (self._dash | phrases(data["range_links"])) + gap)
        self._point = one_of([*data["decimal_marks"], *data["foreign_decimal_marks"]])

    def patterns(self) -> Iterator[pynini.Fst]:
        units, start = self._units, opened(figure_start()) + insert(markers.UNCUT)
        # Only what every region reads alike, so that regions need no patterns of their own.
        unit = units.fixed_money.after | units.among("%")
        ends = (
            sole_value(self._of_size(size)) + closed(self._link + self._like(size))
            for size in _SIZES
        )
        linked = delete(blank() + one_of(units.data["unit_links"]).ques).ques
        after = compact(linked + unit + figure_end())
        yield costing(start + compact(pynini.union(*ends)), costs.SHARED_UNIT) + after
        scaled = self._scaled_start(self._link, self._scales())
        yield costing(start + scaled, costs.LIKELY) + after
        yield costing(start + scaled + figure_end(), costs.LIKELY + costs.NO_UNIT)
        yield costing(start + self._in_words() + figure_end(), costs.LIKELY)
        unclear = self._unclear(self._link, self._scales())
        yield costing(start + unclear + figure_end(), costs.SHARED_UNIT)
        yield from self.after_sign(units.any_money.signs)

    def after_sign(self, sign: pynini.Fst) -> Iterator[pynini.Fst]:
        """Both ends of `$10-15` and `$10 to 15 million`, and the first of `$10 to $15m`."""
        currency = compact(sign + delete(blank()).ques)
        start, plain = signs.before_currency() + currency, sole_value(self._figure)
        yield marked(start, plain, self._dash + delete(digit()))
        yield marked(start + self._any_figure + self._dash, plain, code_end())
        # Without a scale, the link may be another word's: `he gave $10 to 15 people`.
        goes_on = delete(blank()) + phrases(self._units.data["after_cents"]) + word_edge()
        end = plain + closed(clause_end() | goes_on)
        end |= self._amounts.scaled_money(self._figure) + closed(code_end())
        yield opened(start + self._any_figure + self._link) + end
        link = self._link + delete(inputs(currency)).ques
        scales = self._scales("money_abbreviations")
        first = self._scaled_start(link, scales) | self._unclear(link, scales)
        # One text gives one match, so this reads further than the pattern of the second end.
        yield opened(start) + first + code_end() + delete(any_character())

    def _scaled_start(self, link: pynini.Fst, scales: dict[int, pynini.Fst]) -> pynini.Fst:
        """The `3` of `3 to 4 million`, multiplied by the scale in its right context."""
        # The start is written in hundredths, so that the zeros of a scale are the same for all.
        decimals = delete(self._point) + digit() + (digit() | zeros(1)) | zeros(2)
        found = pynini.Fst()
        for size in _SIZES:
            start = (digit() ** size + decimals) @ without_leading_zeros()
            # `from 5 to 1 million` starts at 5.
            found |= sole_value(start) + closed(link + excluding(self._like(size), text("1")))
        scale = pynini.union(*(name + zeros(power - 2) for power, name in scales.items()))
        return compact(found + scale)

    def _unclear(self, link: pynini.Fst, scales: dict[int, pynini.Fst]) -> pynini.Fst:
        """No value for a first end that may or may not have the scale: `800 to 1.2 million`."""
        thousands = delete(nonzero() + one_of("., ").ques + digit() ** 3)
        ends = excluding(thousands, one_of(map(str, RECENT_YEARS))) + closed(link + thousands)
        for size in _SIZES:
            unlike = excluding(self._any_figure, self._like(size))
            ends |= delete(inputs(self._of_size(size))) + closed(link + unlike)
        return compact(ends + pynini.union(*scales.values()))

    def _in_words(self) -> pynini.Fst:
        """The `two` of `two or three hundred`."""
        words = self._amounts.words
        names = {scale.power: one_of(scale.times) for scale in words.scales}
        if hundred := words.data["hundred"]:
            names |= {power + 2: one_of(hundred) + " " + name for power, name in names.items()}
            names[2] = one_of(hundred)
        scale = pynini.union(*(delete(" " + name) + insert("0" * p) for p, name in names.items()))
        link = delete("-").ques + self._link  # `zwei- bis dreitausend`
        found = pynini.Fst()
        for start in _SPELT[:-1]:
            later = words.small({n: "" for n in _SPELT if start < n <= 2 * start})
            end = closed(link + words.as_typed(later + scale))
            found |= sole_value(words.cardinals({start: str(start)})) + end
        return compact(found)

    def _of_size(self, size: int) -> pynini.Fst:
        """A figure of `size` digits, and up to two decimals."""
        return digit() ** size + (pynini.cross(self._point, ".") + digit() ** (1, 2)).ques

    def _like(self, size: int) -> pynini.Fst:
        """Reads a second end with as many digits as `size`, or one more."""
        return delete(inputs(self._of_size(size) | self._of_size(size + 1)))

    def _scales(self, *tables: str) -> dict[int, pynini.Fst]:
        """What multiplies the figure before it, by power of ten. They write nothing."""
        found = self._amounts.multiples.scale_words()
        for table in "abbreviations", "own_abbreviations", *tables:
            for power, listed in self._data[table].items():
                found[int(power)] = found.get(int(power), pynini.Fst()) | scale_signs(listed)
        return {power: delete(inputs(name)) for power, name in found.items()}
