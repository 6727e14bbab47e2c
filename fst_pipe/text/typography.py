"""Characters that are typed for one another."""

APOSTROPHES = "'’‘ʼ´`′＇"
HYPHENS = "-‐‑‒﹣－"

_PLAIN = str.maketrans(dict.fromkeys(APOSTROPHES, "'") | dict.fromkeys(HYPHENS, "-"))


def plain(text: str) -> str:
    """`text` with ASCII apostrophes and hyphens, and of the same length."""
    return text.translate(_PLAIN)
