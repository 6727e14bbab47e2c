"""Replaces control characters, so that users' text is safe to print or to put in XML."""

import re

# Controls, direction overrides, surrogates, and the two non-characters that XML refuses.
HARMFUL = r"\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff"
# A terminal's code for a colour or a style, or the one that `grep` adds to clear the line.
COLOUR_CODE = r"\x1b\[[0-9;:]{0,40}[mK]"
_COLOUR_CODE = re.compile(COLOUR_CODE)
_CONTROL = re.compile(f"[{HARMFUL}]")


def one_line(text: str) -> str:
    """`text` with single spaces, no colour codes, and U+FFFD for other control characters."""
    return _CONTROL.sub("\ufffd", " ".join(_COLOUR_CODE.sub("", text).split()))


def harmless(text: str) -> str:
    """`text`, of the same length, with U+FFFD for the controls that are not tabs or line ends."""
    return _CONTROL.sub(lambda found: found[0] if found[0] in "\t\n\r" else "\ufffd", text)
