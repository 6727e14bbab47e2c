"""The many apostrophes and hyphens that are typed for the ASCII ones."""

import re

APOSTROPHES = "'’‘ʼ´`′＇"
HYPHENS = "-‐‑‒﹣－"
PLAIN = dict.fromkeys(APOSTROPHES, "'") | dict.fromkeys(HYPHENS, "-")

_PLAIN = str.maketrans(PLAIN)
_HAS_OTHER = re.compile(f"[{APOSTROPHES[1:]}{HYPHENS[1:]}]").search


def plain(text: str) -> str:
    """`text` with ASCII apostrophes and hyphens, and of the same length.

    A backtick stands for an apostrophe only in a word. Alone it stays, as the mark of code.
    """
    return text.translate(_PLAIN) if _HAS_OTHER(text) and text != "`" else text
