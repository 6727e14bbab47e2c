"""Telephone numbers, with E.164 values where the country is known, else their bare digits."""

import pynini
from pynini.lib.pynutil import delete, insert

from fst_pipe.stages.local_grammars.alphabet import NO_BREAK_SPACE
from fst_pipe.stages.local_grammars.families import Family

from ..build import Build, Parts
from ..family import family_parts, field
from ..strings import compact, minimal, one_of
from .characters import digit
from .templates import Quantity, Templates

_COUNTRY, _NUMBER, _EXTENSION = range(3)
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
        "nonzero": one_of("123456789"),
        "international": compact(insert("+") + international),
        "any_number": compact(grouped @ digit() ** (_SHORTEST_LOCAL, _LONGEST)),
        "extension": field(_EXTENSION, insert(";ext=") + digit() ** (1, 6)),
    }
    return family_parts(Family("phone", "_PHONE"), templates.patterns())


def _grouped_digits() -> pynini.Fst:
    """Digits in any groups, one of which may be in brackets. A trunk prefix `(0)` is dropped."""
    blank = one_of(" " + NO_BREAK_SPACE)
    gap = delete(blank | one_of(".-") | blank.ques + one_of("-/") + blank | "/")
    run = digit() + (gap.ques + digit()).star
    area = pynini.difference(digit() ** (1, 5), one_of("0"))
    bracketed = delete("(") + (area | delete("0")) + delete(")")
    return compact((run + gap.ques).ques + (bracketed + gap.ques).ques + run)


def _e164(lengths: dict[str, list[int]]) -> pynini.Fst:
    """A country code and a number. A known length keeps the next figure of the text out."""
    any_length = one_of("123456789") + digit() ** (_SHORTEST_INTERNATIONAL - 1, _LONGEST - 1)
    numbers = pynini.difference(any_length, minimal(one_of(lengths) + digit().star))
    for code, (shortest, longest) in lengths.items():
        national = one_of("123456789") + digit() ** (shortest - 1, longest - 1)
        numbers |= code + delete("0").ques + national
    return numbers
