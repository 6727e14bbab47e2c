"""Telephone numbers, with E.164 values where the country is known, else their bare digits."""

from functools import reduce

import pynini
from pynini.lib.pynutil import delete, insert

from fst_pipe.engine.families import Family

from ..alphabet import NO_BREAK_SPACE
from ..build import Build, Parts
from ..family import family_parts, field
from ..strings import compact, costing, minimal, one_of, text
from . import costs
from .characters import blank, digit, nonzero
from .templates import Quantity, Templates

PHONE = Family("phone", "_PHONE")
# The fields of the value. The digits of the number follow the country in its field.
_COUNTRY, _EXTENSION = 0, 2
_LONGEST = 15  # E.164's limit.
_SHORTEST_INTERNATIONAL = 8
_SHORTEST_LOCAL = 6


def phones(build: Build) -> Parts:
    templates = Templates(build, "phones.toml")
    grouped = _grouped_digits()
    prefix = delete((one_of("+") | "00") + one_of(" ").ques)
    code_in_brackets = delete("(") + prefix + digit() ** (1, 3) + delete(")" + one_of(" -").ques)
    international = ((prefix | code_in_brackets) + grouped) @ _e164(templates.data["lengths"])
    templates.digit = digit()
    templates.quantities["country"] = Quantity(_COUNTRY, prefix="+")
    templates.slots |= {
        "zero": one_of("0"),
        "nonzero": nonzero(),
        "international": compact(insert("+") + international),
        "any_number": compact(grouped @ digit() ** (_SHORTEST_LOCAL, _LONGEST)),
        "extension": field(_EXTENSION, insert(";ext=") + digit() ** (1, 6)),
    }
    return family_parts(PHONE, costing(templates.patterns(), costs.GUESSED))


def national_numbers(build: Build, code: str, trunk: str, shapes: list[str]) -> pynini.Fst:
    """A country's numbers. lexicon/shared/regions.toml explains the arguments."""
    templates = Templates(build, "phones.toml")
    gap = delete(one_of(" .-/" + NO_BREAK_SPACE))
    grouped, unbroken = pynini.Fst(), pynini.Fst()
    for shape in shapes:
        area, *groups = (_digits(group) for group in shape.split())
        area = delete(trunk) + area
        start = area + gap | delete("(") + area + delete(")") + gap.ques
        grouped |= start + reduce(lambda left, right: left + gap + right, groups)
        unbroken |= delete(trunk) + _digits(shape.replace(" ", ""))
    templates.slots["grouped"] = compact(insert("+" + code) + grouped)
    templates.slots["unbroken"] = compact(insert("+" + code) + unbroken)
    return templates.patterns("with_trunk" if trunk else "without_trunk")


def _digits(shape: str) -> pynini.Fst:
    """The digits of a shape, in which `#` is any digit and `N` any but 0."""
    atoms = {"#": digit(), "N": nonzero()}
    return reduce(pynini.concat, (atoms.get(char) or text(char) for char in shape))


def _grouped_digits() -> pynini.Fst:
    """Digits in any groups, one of which may be in brackets. A trunk prefix `(0)` is dropped."""
    gap = delete(blank() | one_of(".-") | blank().ques + one_of("-/") + blank() | "/")
    run = digit() + (gap.ques + digit()).star
    area = pynini.difference(digit() ** (1, 5), one_of("0"))
    bracketed = delete("(") + (area | delete("0")) + delete(")")
    return compact((run + gap.ques).ques + (bracketed + gap.ques).ques + run)


def _e164(lengths: dict[str, list[int]]) -> pynini.Fst:
    """A country code and a number. Its length, if known, keeps out a figure that follows."""
    any_length = nonzero() + digit() ** (_SHORTEST_INTERNATIONAL - 1, _LONGEST - 1)
    numbers = pynini.difference(any_length, minimal(one_of(lengths) + digit().star))
    for code, (shortest, longest) in lengths.items():
        national = nonzero() + digit() ** (shortest - 1, longest - 1)
        numbers |= code + delete("0").ques + national
    return numbers
