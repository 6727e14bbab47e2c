"""How a profile's FSTs spell their words."""

from fst_pipe.reading.typography import plain

WORD_EDGE = " "
# The label of the arc to follow when no other fits.
FAILURE = 0


def profile_words(token: str) -> list[str]:
    """A token as frequency lists have it: `L’` is `l`, and `-t-il` is `t` and `il`."""
    return [word for piece in plain(token).casefold().split("-") if (word := piece.rstrip("'"))]
