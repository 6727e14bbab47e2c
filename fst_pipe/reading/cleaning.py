"""Normalises text for the grammars, and maps the result's offsets back to the input.

A zero-width space is removed and does not separate words, since it is far more often a hint for
breaking a line inside one. So is a terminal's colour code. The joiner inside an emoji is kept.
"""

import unicodedata

import regex

from fst_pipe.kernel import OffsetMap
from fst_pipe.reading.controls import COLOUR_CODE

_UNCLEAN = regex.compile(
    f"(?P<colour> {COLOUR_CODE} ) |"
    r"""(?P<line_end> \r\n? | [\x85\u2028\u2029] )
      | (?P<control> [\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f] )
      | (?P<surrogate> \p{Cs} )
      | (?P<ligature> [\ufb00-\ufb06]\p{M}{0,4} )
      | (?P<invisible> [\p{Cf}--[\u200d\U000e0020-\U000e007f]] | (?<![\p{S}\ufe0f])\u200d )
      | (?P<decomposed> \p{L}\p{M}{1,4} )""",
    regex.VERBOSE | regex.V1,
)
# One character class is searched far faster than the alternatives above.
_SUSPECT = regex.compile(r"[[\p{C}\p{M}\u2028\u2029\ufb00-\ufb06]--[\n\t]]", regex.V1)
_PLAIN_ASCII = bytes([*b"\n\t", *range(0x20, 0x7F)])
_REPLACEMENTS = {
    "line_end": "\n",
    "control": " ",
    "surrogate": "\ufffd",
    "invisible": "",
    "colour": "",
}


class CleanText:
    """A text with composed accents, no ligatures, `\\n` line ends and no invisible characters.

    `offsets` maps positions in `text` back to the original.
    """

    def __init__(self, original: str) -> None:
        self.offsets = OffsetMap()
        self.text = original
        if _may_need_cleaning(original):
            self.text = _UNCLEAN.sub(self._replace, original)

    def _replace(self, found: regex.Match[str]) -> str:
        if found.lastgroup == "ligature":
            clean = unicodedata.normalize("NFKC", found[0])
        elif found.lastgroup == "decomposed":
            clean = min(found[0], unicodedata.normalize("NFC", found[0]), key=len)
        else:
            clean = _REPLACEMENTS[str(found.lastgroup)]
        if len(clean) != len(found[0]):
            self.offsets.replace(*found.span(), len(clean))
        return clean


def _may_need_cleaning(text: str) -> bool:
    # Most characters are plain ASCII, and dropping them is far quicker than searching them.
    others = text.encode(errors="surrogatepass").translate(None, _PLAIN_ASCII)
    return bool(_SUSPECT.search(others.decode(errors="surrogatepass")))
