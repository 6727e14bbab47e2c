"""A lattice file being read: its numbers, labels and limits."""

from contextlib import suppress
from math import inf
from pathlib import Path

from fst_pipe.files import stem_of
from fst_pipe.formats.escapes import EMPTY_WORDS, SILENCE_WORDS
from fst_pipe.formats.options import FormatOptions
from fst_pipe.kernel import MOST_ARCS
from fst_pipe.reading.lines import LineReader, shown

# Past this, a 32-bit weight has lost its units.
_LARGEST_NUMBER = 1e15
_MOST_DIGITS = 18


class Source(LineReader):
    """Reads a lattice file's lines and parses its fields. Its errors name the file and the line."""

    def __init__(self, path: Path | None, options: FormatOptions) -> None:
        super().__init__(path, options.encoding)
        self.options = options
        silences = frozenset() if options.keep_silence else SILENCE_WORDS
        self.empty_words = EMPTY_WORDS | silences | set(options.silence_words)
        self._lattices = 0

    def next_id(self) -> str:
        """The id of the next lattice that the file does not name."""
        self._lattices += 1
        if self.options.keep_ids and self._lattices == 1:
            return stem_of(self.path)  # Recognisers name the file after its utterance.
        return f"{stem_of(self.path)}-{self._lattices}"

    def number(self, value: object) -> float:
        """Parse a finite number."""
        try:
            number = float(value)  # type: ignore[arg-type]
        except (ValueError, TypeError, OverflowError):
            raise self.error(f"expected a number, found {shown(value)}") from None
        if not abs(number) < _LARGEST_NUMBER:
            raise self.error(f"the number {shown(value)} is too large, or not finite")
        return number

    def cost(self, value: object, *, negated: bool = False) -> float:
        """Parse a cost, or a log score if `negated`. What cannot happen costs infinity."""
        with suppress(ValueError, TypeError, OverflowError):
            if float(value) == (-inf if negated else inf):  # type: ignore[arg-type]
                return inf
        return -self.number(value) if negated else self.number(value)

    def index(self, text: str, meaning: str = "a state") -> int:
        """Parse a whole number. `meaning` says in an error what was expected."""
        if not is_index(text):
            raise self.error(f"expected {meaning} (a whole number), found {shown(text)}")
        return int(text)

    def word(self, label: str, words: dict[int, str]) -> str:
        """The word of a numeric label; 0 is the empty word."""
        number = self.index(label, "a label")
        if number and number not in words:
            raise self.error(f"the symbol table lacks the label {number}. Is it the right table?")
        return words[number] if number else ""

    def check_size(self, arcs: int) -> None:
        if arcs > MOST_ARCS:
            raise self.error(f"the lattice is over the limit of {MOST_ARCS:,} arcs. Prune it.")


def is_index(text: str) -> bool:
    return text.isascii() and text.isdigit() and len(text) <= _MOST_DIGITS
