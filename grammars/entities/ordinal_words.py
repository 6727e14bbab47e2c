"""Ordinals spelt out. A large one is a cardinal whose last word is an ordinal."""

import pynini
from pynini.lib.pynutil import delete, insert

from ..strings import compact, minimal, one_of, text
from .characters import any_character, digit
from .decimals import without_leading_zeros, zeros
from .number_words import NumberWords, named

# Only listed ordinals up to this have a plural: `deux centièmes` and `millionths` are fractions.
_LAST_PLURAL = 1000


def any_ordinal(words: NumberWords) -> pynini.Fst:
    """Maps any ordinal in words, as typed, to its digits."""
    listed = named(words.forms["th"], {n: str(n) for n in words.forms["th"] if n <= _LAST_PLURAL})
    plural = listed + delete(one_of(words.data["plural_ordinal_endings"]))
    return words.as_typed(
        words.standing_alone(compact(ordinals_below(words, len(words.scales)) | plural))
    )


def ordinals_below(words: NumberWords, scales: int) -> pynini.Fst:
    """The singular ordinals that need only so many scale words, built up one at a time."""
    stems, ending = words.forms["th"], delete(one_of(words.data["ordinal_endings"]))

    def rest(smaller: pynini.Fst, digits: int) -> pynini.Fst:
        """The ending of an ordinal word and, in Spanish, the smaller ordinal that may follow."""
        if words.data["ordinals_throughout"]:
            return ending + (zeros(digits) | delete(" ") + smaller)
        return ending + zeros(digits)

    # Below 1,000. Each of these writes its digits with leading zeros.
    two_digits = {n: f"{n:02}" for n in range(1, 100)}
    clipped = minimal(any_character().star + one_of(words.data["clipped_ordinals"]))
    tens = named(stems, two_digits) + ending | clipped @ named(stems, two_digits)
    last = tens | named(words.forms["bound"], two_digits) + ending
    hundredths = named(stems, {100 * n: str(n) for n in range(1, 10)})
    if words.data["hundred"]:
        counts = words.small({n: str(n) for n in range(2, 10)})
        hundredths |= counts + delete(" " + one_of(stems.get(100, [])))
    group = hundredths + rest(tens, 2) | words.hundreds(range(1, 10)) + words.link() + last
    # A bound form (`unième`) is among those `following` a scale word, but never stands `alone`.
    alone, following = compact(group | insert("0") + tens), compact(group | insert("0") + last)
    for scale in words.scales[:scales]:
        one = "1".zfill(scale.width)
        several = words.below[scale.width] @ pynini.difference(digit().plus, text(one)).optimize()
        multiplier = several + delete(" ").ques | insert(one)
        nth = multiplier + delete(one_of(stems.get(10**scale.power, [])))
        head = words.head(scale, words.below[scale.width])
        large = nth + rest(alone, scale.power) | head + words.after_scale(following)
        alone, following = (
            compact(zeros(scale.width) + smaller | large) for smaller in (alone, following)
        )
    return compact(alone @ without_leading_zeros())
