"""The punctuation that Unicode gives to a script, such as the Armenian full stop `։`."""

from contextlib import suppress
from typing import NamedTuple

import regex

# The alphabets' own marks lie between ASCII and the punctuation that all share.
_CHARACTERS = "".join(map(chr, range(0x100, 0x2000)))


class Script(NamedTuple):
    marks: list[str]
    end_marks: list[str]  # Those that end a sentence.

    @classmethod
    def named(cls, code: str) -> "Script":
        """`code` is of ISO 15924. That of a mixture of scripts has no marks."""
        marks = []
        with suppress(regex.error):
            marks = regex.findall(rf"(?=\p{{scx={code}}})\p{{P}}", _CHARACTERS)
        return cls(marks, [mark for mark in marks if regex.match(r"\p{Sentence_Terminal}", mark)])
