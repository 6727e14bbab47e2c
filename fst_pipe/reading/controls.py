"""Replaces control characters, so that users' text is safe to print or to put in XML."""

import re

# Controls, direction overrides, surrogates, and the two non-characters that XML refuses.
HARMFUL = r"\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff"
_CONTROL = re.compile(f"[{HARMFUL}]")


def one_line(text: str) -> str:
    """`text` with single spaces for its white space, and U+FFFD for control characters."""
    return _CONTROL.sub("\ufffd", " ".join(text.split()))


def harmless(text: str) -> str:
    """`text`, of the same length, with U+FFFD for the controls that are not tabs or line ends."""
    return _CONTROL.sub(lambda found: found[0] if found[0] in "\t\n\r" else "\ufffd", text)
