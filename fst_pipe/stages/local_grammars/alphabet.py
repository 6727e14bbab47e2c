"""The small alphabet that local grammars over characters are written in.

Any other character is read as the label of its class. A grammar that copies such labels to its
output gets the real characters back in the match's value.
"""

import string

import regex

from fst_pipe.reading.typography import plain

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

_ACCENTED = "àáâäçèéêëìíîïñòóôöùúûüÿœ"
LOWER = string.ascii_lowercase + _ACCENTED + "ß" + OTHER_LOWER
UPPER = string.ascii_uppercase + _ACCENTED.upper() + OTHER_UPPER
DIGITS = string.digits
SPACES = " " + NO_BREAK_SPACE + LINE_END
PUNCTUATION = string.punctuation + "«»“”„…–—−·•¿¡°ºª€£¥§‰µ×±²³¼½¾⅓⅔ᵉʳ" + OTHER_SYMBOL
PICTOGRAPHIC = EMOJI + EMOJI_MODIFIER + REGIONAL_INDICATOR + JOINER
ALPHABET = LOWER + UPPER + DIGITS + SPACES + PUNCTUATION + PICTOGRAPHIC

_CLASSES = [
    (regex.compile(pattern), label)
    for pattern, label in (
        (r"[\u2007\u2009\u202f]", NO_BREAK_SPACE),
        (r"\t", LINE_END),
        (r"\s", " "),
        (r"[\p{Lu}\p{Lt}]", OTHER_UPPER),
        (r"[\p{Emoji_Modifier}\ufe0e\ufe0f\u20e3\U000e0020-\U000e007f]", EMOJI_MODIFIER),
        (r"[\p{L}\p{M}]", OTHER_LOWER),
        (r"\p{Regional_Indicator}", REGIONAL_INDICATOR),
        (r"(?![©®™])\p{Extended_Pictographic}", EMOJI),
    )
]


def label_of(char: str) -> str:
    """The label that grammars read for a character: itself, or the label of its class."""
    char = plain(char)
    if char in ALPHABET and char not in CLASS_LABELS:
        return char
    return next((label for pattern, label in _CLASSES if pattern.match(char)), OTHER_SYMBOL)
