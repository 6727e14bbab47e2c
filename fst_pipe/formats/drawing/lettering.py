"""Escapes and shortens text for a drawing, and estimates its width without a font."""

import html
import unicodedata

from fst_pipe.reading.controls import harmless

# In pixels, as in picture.css.
FORM_SIZE = 13
NOTE_SIZE = 10.5
SOURCE_SIZE = 15

_LONGEST = 40
_KEPT_ENDING = 8  # The characters that a shortened text keeps from its end.
# In ems: Helvetica's bold widths, which Arial and Liberation Sans share, by class of letter.
_WIDTHS = (
    dict.fromkeys("ijlI.,' |", 0.28)
    | dict.fromkeys("frt-:;!()[]/", 0.36)
    | dict.fromkeys("mwMW@%…—œæŒÆ", 0.92)
)
_CAPITAL, _OTHER, _MONOSPACED, _FULL_WIDTH = 0.72, 0.59, 0.602, 1.25


def escaped(text: str) -> str:
    return html.escape(harmless(text))


def shortened(text: str, longest: int = _LONGEST) -> str:
    """On one line, and cut in the middle if it is too long for a label."""
    line = "".join(" " if char.isspace() else char for char in text)
    if len(line) <= longest:
        return line
    return f"{line[: longest - _KEPT_ENDING - 1]}…{line[-_KEPT_ENDING:]}"


def text_width(text: str, size: float, *, monospaced: bool = False) -> int:
    return round(size * sum(_ems(char, monospaced) for char in text))


def _ems(char: str, monospaced: bool) -> float:
    if unicodedata.category(char) in ("Mn", "Me", "Cf"):
        return 0
    if unicodedata.east_asian_width(char) in "WF":
        return _FULL_WIDTH
    if monospaced:
        return _MONOSPACED
    return _WIDTHS.get(char, _CAPITAL if char.isupper() else _OTHER)
