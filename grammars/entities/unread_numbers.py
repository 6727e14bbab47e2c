"""Numbers in words that are too large or too odd to be read.

They match as a whole and have no value, so that no piece of them is taken for the number.
"""

from collections.abc import Iterator

import pynini
from pynini.lib.pynutil import delete, insert

from .. import markers
from ..family import marked
from ..strings import costing, inputs, minimal, one_of, text
from . import costs
from .amounts import Amounts
from .characters import blank, digit, figure_end, figure_start, phrases, word_edge
from .contexts import clause_end, excluding
from .number_words import NumberWords


def unread_numbers(amounts: Amounts) -> Iterator[pynini.Fst]:
    words, units = amounts.words, amounts.units
    data = words.data
    scales = one_of(name for scale in words.scales for name in [*scale.times, *scale.alone])
    hundreds = one_of(
        [*data["hundred"], *(n for names in data["hundreds"].values() for n in names)]
    )
    small = one_of(name for names in words.forms[""].values() for name in names)
    link = (one_of([*data["links"], *data["scale_links"]]) + " ").ques
    word = minimal(small | hundreds | scales)
    run = minimal(word + (text(" ") + link + word).star)

    def match(number: pynini.Fst, after: pynini.Fst) -> pynini.Fst:
        body = insert(markers.UNCUT) + words.as_typed(delete(minimal(number)))
        return marked(figure_start(), costing(body, costs.MALFORMED), after)

    # `two quintillion and five`: a scale that no smaller number can be added to.
    largest = words.scales[-1].power
    huge = one_of(
        n for power, names in data["multiples"].items() if int(power) > largest for n in names
    )
    count = word + (text(" ") + word) ** (0, 2) | digit() ** (1, 3)
    yield match(count + " " + huge + " " + link + run, figure_end())
    # `one point two hundred thousand`: decimals that are neither digits nor one small number.
    point = one_of(data["decimal_point"])
    yield match(run + " " + point + " " + word + (text(" ") + word) ** (1, 4), figure_end())
    # `a billion and half a million`, `three hundred and two dozen`.
    half = one_of(data["fraction_names"].get("1/2", []))
    more = half + " " + scales | small + " " + one_of(data["dozen"])
    joined = (scales | hundreds) + " " + one_of(data["fraction_links"]) + " "
    yield match(
        (run + " ").ques + joined + (one_of(data["numerator_one"]) + " ").ques + more, figure_end()
    )
    # A fraction outside the tables. Its right context must show that it is no ordinal.
    of = delete(blank()) + phrases(data["of_a_whole"]) + word_edge()
    percent = delete(inputs(units.apart(units.among("%"))))
    whole = excluding(run, one_of(data["never_alone"])) + " " + one_of(data["fraction_links"]) + " "
    sign = (one_of(data["minus"]) + " ").ques
    fraction = sign + whole ** (0, 2) + run + one_of([" ", ""]) + _denominators(words)
    yield match(fraction, clause_end() | of | percent)
    yield match(fraction + " " + one_of(units.data["percent_phrases"]), figure_end())
    # `fifty over two thousand`. Two figures are as often a mark or a blood pressure.
    over, figure = " " + one_of(amounts.data["divided_by"]) + " ", digit() ** (1, 4)
    yield match(run + over + (run | figure) | figure + over + run, clause_end())
    # `one two hundredth`.
    one = one_of(data["numerator_one"]) + " "
    stems = [*words.forms["th"].values(), *words.forms["bound"].values()]
    nth = one_of(name for names in stems for name in names) + one_of(data["ordinal_endings"])
    yield match(one + run + " " + link + nth, clause_end() | of)
    # `a millionth of`.
    tiny = (name for s in words.scales[1:] for name in words.forms["th"].get(10**s.power, []))
    yield match(one + one_of(tiny) + one_of(data["ordinal_endings"]), of)


def _denominators(words: NumberWords) -> pynini.Fst:
    """Any plural denominator that is not also a common noun."""
    plural = words.expand("plural_denominators", {})
    nouns = words.data["denominators_like_nouns"]
    listed = one_of(name for d, names in plural.items() if d not in nouns for name in names)
    stems = [name for names in words.forms["bound"].values() for name in names]
    stems += [name for s in words.scales for name in words.forms["th"].get(10**s.power, [])]
    return listed | one_of(stems) + one_of(words.data["plural_ordinal_endings"])
