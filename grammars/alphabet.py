"""The small alphabet that a language's grammars over characters are written in.

Any other character is read as the label of its class. A grammar that copies such labels to its
output gets the real characters back in the match's value.
"""

import string
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from functools import cache, cached_property

import regex

from fst_pipe.engine.bundle import Bundle
from fst_pipe.engine.language_codes import DEFAULT_LANGUAGE
from fst_pipe.errors import FstPipeError
from fst_pipe.reading.typography import plain

ALPHABET = "alphabet"

OTHER_LOWER = "\ue000"  # Letters without case too.
OTHER_UPPER = "\ue001"
EMOJI = "\ue002"
EMOJI_MODIFIER = "\ue003"  # Skin tone, presentation selector, keycap, tag.
REGIONAL_INDICATOR = "\ue004"  # Half a flag.
OTHER_SYMBOL = "\ue005"
CLASS_LABELS = (
    OTHER_LOWER + OTHER_UPPER + EMOJI + EMOJI_MODIFIER + REGIONAL_INDICATOR + OTHER_SYMBOL
)

NO_BREAK_SPACE = "\xa0"
JOINER = "\u200d"
# Also stands for a tab, and for the start and the end of a passage.
LINE_END = "\n"

DIGITS = string.digits
SPACES = " " + NO_BREAK_SPACE + LINE_END
PICTOGRAPHIC = EMOJI + EMOJI_MODIFIER + REGIONAL_INDICATOR + JOINER

# The label of a character outside the alphabet is that of the first class that has it.
CLASSES = (
    (r"[\u2007\u2009\u202f]", NO_BREAK_SPACE),
    (r"\t", LINE_END),
    (r"\s", " "),
    (r"[\p{Lu}\p{Lt}]", OTHER_UPPER),
    (r"[\p{Emoji_Modifier}\ufe0e\ufe0f\u20e3\U000e0020-\U000e007f]", EMOJI_MODIFIER),
    (r"[\p{L}\p{M}]", OTHER_LOWER),
    (r"\p{Regional_Indicator}", REGIONAL_INDICATOR),
    (r"[\p{Extended_Pictographic}--[©®™]]", EMOJI),
    (r"[\x00-\U0010ffff]", OTHER_SYMBOL),
)


@dataclass(frozen=True)
class Alphabet:
    """The labels of one language. Its alphabet.toml gives the letters and signs beyond ASCII."""

    own_letters: str
    own_signs: str

    @classmethod
    def stored_in(cls, bundle: Bundle) -> "Alphabet":
        return cls(bundle.data[ALPHABET]["letters"], bundle.data[ALPHABET]["signs"])

    @cached_property
    def lower(self) -> str:
        return string.ascii_lowercase + self.own_letters + OTHER_LOWER

    @cached_property
    def upper(self) -> str:
        # Not every letter has a capital of its own: that of `ß` is `SS`.
        capitals = (c.upper() for c in self.own_letters if len(c.upper()) == 1 and c.islower())
        return string.ascii_uppercase + "".join(capitals) + OTHER_UPPER

    @property
    def letters(self) -> str:
        return self.lower + self.upper

    @property
    def alphanumeric(self) -> str:
        return self.letters + DIGITS

    @property
    def punctuation(self) -> str:
        return string.punctuation + self.own_signs + OTHER_SYMBOL

    @cached_property
    def labels(self) -> str:
        return self.alphanumeric + SPACES + self.punctuation + PICTOGRAPHIC

    def label_of(self, char: str) -> str:
        """The label that grammars read for a character: itself, or the label of its class."""
        char = plain(char)
        if char in self.labels and char not in CLASS_LABELS:
            return char
        return next(label for pattern, label in _class_patterns() if pattern.match(char))

    def check(self, named: Iterable[str]) -> None:
        """Refuse a grammar that names other characters, since no text would ever match them."""
        if outside := sorted(set(named).difference(self.labels)):
            raise FstPipeError(
                f"a grammar reads {outside[0]!r} (U+{ord(outside[0]):04X}), which is not in the "
                "language's alphabet. Add it to alphabet.toml."
            )


@cache
def _class_patterns() -> list[tuple[regex.Pattern[str], str]]:
    return [(regex.compile(pattern, regex.V1), label) for pattern, label in CLASSES]


@cache
def _default_alphabet() -> Alphabet:
    return Alphabet.stored_in(Bundle.shipped(DEFAULT_LANGUAGE))


_in_use: ContextVar[Callable[[], Alphabet]] = ContextVar("alphabet", default=_default_alphabet)


def alphabet() -> Alphabet:
    """The alphabet of the language that is being compiled, or else of the default language."""
    return _in_use.get()()


@contextmanager
def compiling_with(read_alphabet: Callable[[], Alphabet]) -> Iterator[None]:
    """Set the alphabet of the enclosed grammars. It is read only if one of them asks for it."""
    token = _in_use.set(cache(read_alphabet))
    try:
        yield
    finally:
        _in_use.reset(token)
