"""How words may spell an acronym."""

import pynini

from ..build import Build, Parts
from ..strings import minimal, text

# The acceptor reads the letters of some words, each as one that the acronym takes or leaves.
LABELS = {"taken": "T", "left": "L", "word_end": " "}
# Articles and prepositions, which acronyms leave out, are no longer than this.
_MINOR_WORD = 4
_LONGEST_ACRONYM = 12


def initials(_: Build) -> Parts:
    return initial_parts()


def initial_parts() -> Parts:
    """Each word gives its initial, then perhaps more of its letters, as in `ADN`.

    After the first word, short ones may give nothing, and so may one long one.
    """
    taken, left, end = map(text, LABELS.values())
    giving = taken + (taken | left).star + end
    later = (giving | left ** (1, _MINOR_WORD) + end).star
    long_word = pynini.closure(left, _MINOR_WORD + 1) + end
    words = minimal(giving + later + (long_word + later).ques)
    several = minimal(pynini.closure((taken | left).plus + end, 2))
    short = minimal(((left | end).star + taken) ** (1, _LONGEST_ACRONYM) + (left | end).star)
    return {"initials": minimal(words @ several @ short), "initials/labels": LABELS}
