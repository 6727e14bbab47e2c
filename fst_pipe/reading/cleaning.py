"""Text as the grammars want it, with the way back to the input's offsets."""

import unicodedata
from bisect import bisect_left, bisect_right

import regex

_UNCLEAN = regex.compile(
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
_REPLACEMENTS = {"line_end": "\n", "control": " ", "surrogate": "\ufffd", "invisible": ""}


class CleanText:
    """Composed accents, spelt-out ligatures, `\\n` line ends, and no invisible characters."""

    def __init__(self, original: str) -> None:
        # After each change of length: where it ends in the clean text, and in the original.
        self._clean_ends = [0]
        self._original_ends = [0]
        self._dropped = [False]
        self.text = _UNCLEAN.sub(self._replace, original) if _SUSPECT.search(original) else original

    @property
    def shifted(self) -> bool:
        return len(self._clean_ends) > 1

    def original_start(self, offset: int) -> int:
        return self._shift(offset, bisect_right(self._clean_ends, offset) - 1)

    def original_end(self, offset: int) -> int:
        """Like `original_start`, but before any invisible characters dropped at that place."""
        change = bisect_left(self._clean_ends, offset)
        ends_here = self._clean_ends[change : change + 1] == [offset] and not self._dropped[change]
        return self._shift(offset, change if ends_here else change - 1)

    def _shift(self, offset: int, change: int) -> int:
        shifted = offset + self._original_ends[change] - self._clean_ends[change]
        # An offset inside a spelt-out ligature must not pass the ligature's end.
        return min([shifted, *self._original_ends[change + 1 : change + 2]])

    def _replace(self, found: regex.Match[str]) -> str:
        if found.lastgroup == "ligature":
            clean = unicodedata.normalize("NFKC", found[0])
        elif found.lastgroup == "decomposed":
            clean = min(found[0], unicodedata.normalize("NFC", found[0]), key=len)
        else:
            clean = _REPLACEMENTS[str(found.lastgroup)]
        if len(clean) != len(found[0]):
            start = found.start() - self._original_ends[-1] + self._clean_ends[-1]
            self._clean_ends.append(start + len(clean))
            self._original_ends.append(found.end())
            self._dropped.append(not clean)
        return clean
