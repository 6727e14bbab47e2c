"""Numbers that a word multiplies: `94.9 billion`, `half a million`, `3 dozen`, `100k`."""

from collections.abc import Mapping

import pynini
from pynini.lib.pynutil import delete, insert

from .. import markers
from ..strings import compact, mapping, one_of
from .characters import below_thousand, space
from .contexts import word_gap
from .decimals import padded, times_ten_to, without_leading_zeros
from .fractions import FractionWords
from .number_words import GROUP, NumberWords

_DOZEN = 12


class Multiples:
    """Maps a count and a scale word to their product, for one language."""

    def __init__(self, words: NumberWords) -> None:
        self._words = words
        self._names = {int(power): list(names) for power, names in words.data["multiples"].items()}
        for scale in words.scales:
            self._names.setdefault(scale.power, []).extend(scale.times)

    def of_figure(self, figure: pynini.Fst, between: pynini.Fst | None = None) -> pynini.Fst:
        """A figure and its scale word. With text `between` them, the scale is a million or more."""
        return _multiplied(figure, self.scale_words(between))

    def scale_words(self, between: pynini.Fst | None = None) -> dict[int, pynini.Fst]:
        """What `of_figure` reads after the figure, by power of ten."""
        words, names = self._words, self._names
        gap = word_gap() | delete("-") | insert(markers.CUT)
        if between is not None:
            gap, names = between + gap, {scale.power: scale.times for scale in words.scales[1:]}
        return {power: gap + words.as_typed(delete(one_of(names[power]))) for power in names}

    def of_words(self, fractions: FractionWords) -> pynini.Fst:
        """A count in words and its scale word, still to pass through `as_typed`."""
        words = self._words
        added, doubtful = fractions.added()
        small = words.up_to(GROUP) | words.small({0: "0"})
        non_integer = small + (words.decimals(words.data["decimal_point"]) | added | doubtful)
        of = delete(" " + one_of(words.data["of_a_scale"])).ques
        count = compact(non_integer | fractions.simple() + of | fractions.named())
        names = {power: delete(" " + one_of(names)) for power, names in self._names.items()}
        found = _multiplied(count, names) | self._with_fraction(added | doubtful)
        for power, name in names.items():
            found |= _multiplied(words.up_to(_widest_count(power)), {power: name})
        return found

    def dozens(self, fractions: FractionWords) -> pynini.Fst:
        """`two dozen`, `half a dozen`, still to pass through `as_typed`."""
        counts = {n: str(n * _DOZEN) for n in range(1, 100)}
        count = self._words.small(counts) | mapping((str(n), value) for n, value in counts.items())
        count |= delete(one_of(self._words.data["numerator_one"])) + insert(str(_DOZEN))
        count |= (fractions.named() | fractions.single([2])) @ mapping({"0.5": str(_DOZEN // 2)})
        return count + delete(" " + one_of(self._words.data["dozen"]))

    def _with_fraction(self, decimals: pynini.Fst) -> pynini.Fst:
        """`two million and a half`."""
        words, found = self._words, pynini.Fst()
        for scale in words.scales[1:]:
            count = (words.up_to(GROUP) | below_thousand()) @ padded(scale.width)
            number = (words.head(scale, count) @ without_leading_zeros()) + decimals
            found |= number @ times_ten_to(scale.power)
        return found


def abbreviated(figure: pynini.Fst, table: Mapping[str, list[str]]) -> pynini.Fst:
    """A figure and an abbreviated scale, `100k`. The table lists those by power of ten."""
    return _multiplied(figure, {int(power): scale_signs(listed) for power, listed in table.items()})


def scale_signs(listed: list[str]) -> pynini.Fst:
    """Abbreviated scales, after their figure. One with a leading `-` must touch it."""

    def sign(written: str) -> pynini.Fst:
        touching = insert(markers.CUT)
        gap = touching if written.startswith("-") else touching | delete(space()) ** (1, 2)
        return gap + delete(one_of([written.removeprefix("-")]))

    return pynini.union(*map(sign, listed))


def _widest_count(power: int) -> int:
    """The most digits that a count in words may have before this scale.

    `two thousand billion` is one number, but `two thousand and three thousand` is two.
    """
    if power % GROUP:
        return 2
    return GROUP if power <= 2 * GROUP else 2 * GROUP


def _multiplied(number: pynini.Fst, words: Mapping[int, pynini.Fst]) -> pynini.Fst:
    """The number, multiplied by the power of ten of whichever of `words` follows it."""
    products = ((number @ times_ten_to(power)) + word for power, word in words.items())
    return compact(pynini.union(pynini.Fst(), *products))
