"""What the ranker weighs: features, and the conjunctions of them that get a weight.

A conjunction is written as ramps joined by `*`. The ramp `length[3:6]` is how far the feature has
gone from 3 towards 6; a bare name is the feature itself.

The kernel computes these features of a correction:

    gain          its cost in the cascade, less that of the text as typed
    channel       the cost of its rules
    rarity        that of its words; `commonest` is that of the commonest one
    typed_cost    that of the typed word; for an unknown one, by its letters
    behind        how far it is behind the cascade's likeliest correction
    length        of the typed word; `shortest` is that of the correction's shortest word
    unknown, capital, in_chain     flags of the typed word; `to_name`: its form has a capital
    changes       how many rules fired, of which `edits` count as edits
    at_start, at_end, drops_start  where an edit lies; the last only takes letters off the start
    growth        how many letters it adds; `cuts` is how many spaces or marks
    oddness       how much dearer an unknown word is than its correction, by their letters

With them come a count for each `Category` of rules, a flag for each `Situation`, and for each of
clues.py a flag and a `_cost`. Those of an occurrence are the flags of surroundings.py, and:

    misspelt      the log of how much commoner than usual the passage's other misspellings are
    strange       the same for the unknown words that are left as they are
    repeats       how many more times the passage has this unknown word
    topical       the log of how much oftener than usual it has the word that this would become
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

from fst_pipe import kernel
from fst_pipe.engine.options import DEFAULT_NOISE

from ..spelling.cascade import Situation
from ..spelling.channel import CORRECTIONS, Category
from ..words.frequencies import GENERATED
from .surroundings import SURROUNDINGS

# The shares of the two models of context in a cost.
CONTEXT = "word_context", "class_context"
BIAS = "bias"
OF_PASSAGE = "misspelt", "strange", "repeats"

SITUATIONS = [situation.name.lower() for situation in Situation]
# The values of `Category` start at 1.
CATEGORIES = ["no_category", *(category.name.lower() for category in Category)]
OF_OCCURRENCE = [*kernel.OCCURRENCE_FEATURES, *SITUATIONS, *SURROUNDINGS]

# Before any training, a correction must win by this much in the cascade.
# By Bayes's rule, its odds also follow the passage's rates of misspelt words and of strange ones.
UNTRAINED = {
    BIAS: 4.0,
    "gain": 1.0,
    "word_context": 0.7,
    "class_context": 0.7,
    "unknown_word * misspelt[0:4]": -1.0,
    "unknown_word * misspelt[0:-3]": 1.0,
    "unknown_word * strange[0:3]": 1.0,
    "unknown_word * repeats[0:2]": 1.0,
}

# A barred correction is at least this far behind, which its place and context do not make up for.
BARRED = 14.0
_WELL_FORMED = "prefixed", "combined", "learned"
# These are not fitted. A well-formed new word is never split and loses no prefix, and a spelling
# that a norm accepts is not changed. Nor is a prefix or a root before a hyphen.
_BARS = (
    *(f"{clue} * {harm}" for clue in _WELL_FORMED for harm in ("cuts[0:1]", "drops_start")),
    # A verb with clitics that no text has shown may be no word.
    f"rarity[{GENERATED - 1}:{GENERATED}] * rarity[{GENERATED + 1}:{GENERATED}] * cuts[1:0]",
    *("accepted", "neutral", "bound * in_chain * edits[0:1]"),
)
_BARS_IN_CAREFUL_TEXT = (
    # Two long words that are not grammatical ones are a closed compound.
    "compound * space * shortest[3:4] * commonest[7:8]",
    # A doubled letter on its own is a label.
    "double * length[3:2]",
    # A keyword of programming languages is a word, and so is a long verb made from an English one.
    "keyword",
    "borrowed * edit * length[7:8]",
)


# A sure correction leads by at least this, before its place and context count.
SURE = -5.0
# Nor are these fitted: texts have too few of them.
_SURE = (
    # A rule that costs next to nothing: a word cut at a line's end, or a well-known error.
    "channel[1.6:0] * gain[1:0] * accent[1:0] * double[1:0] * known_word[1:0] * name[1:0]",
    "channel[2.1:0] * gain[-6:-7] * accent[1:0] * unknown",
    # Only `casual` ships shorthand, so any other is a user's own.
    "shorthand * channel[1.6:0]",
    # A space that was typed for a mark, beside a piece that is no word.
    "token_pair * mark * edits[2:1] * gain[-2:-3]",
    # A sentence's first word that lacks its accents, and is then a far rarer name.
    "known_word * capital * accent * edits[1:0] * gain[-1.5:-2.5]",
)


def sure(noise: str) -> Sequence[str]:
    """The conjunctions that make a correction win. Casual text has enough of them to learn from."""
    return () if noise == "casual" else _SURE


def of_correction(clues: Iterable[str]) -> list[str]:
    """The names of a correction's features, in the kernel's order."""
    of_clues = (name for clue in clues for name in (clue, f"{clue}_cost"))
    return [*kernel.CORRECTION_FEATURES, *CATEGORIES, *SITUATIONS, *of_clues]


def bars(clues: Iterable[str], noise: str) -> list[str]:
    """The conjunctions that rule a correction out, of those that a bundle's clues allow."""
    known = set(of_correction(clues))
    listed = [*_BARS, *_BARS_IN_CAREFUL_TEXT] if noise == DEFAULT_NOISE else _BARS
    return [bar for bar in listed if re.split(r"\W", bar)[0] in known]


def conjunctions(clues: Iterable[str]) -> list[str]:
    """All that get a fitted weight. A situation's own add to those that all share."""
    shared = list(_of_any_correction())
    own = (f"{situation} * {each}" for situation in SITUATIONS for each in shared)
    of_clues = (f"unknown * {each}" for each in _of_unknown_word(clues))
    found = BIAS, *CONTEXT, *SITUATIONS, *shared, *own, *of_clues, *_of_occurrence()
    return list(found)


def _curve(feature: str, *knots: float) -> Iterator[str]:
    return (f"{feature}[{start}:{end}]" for start, end in pairwise(knots))


def _of_any_correction() -> Iterator[str]:
    yield from ("gain", "channel", "behind[0:3]", "capital", "in_chain", "to_name", "unknown")
    yield from ("at_start", "at_end", "drops_start", "cuts[0:1]", "cuts[0:1] * shortest[1:4]")
    yield from ("cuts[0:1] * commonest[5:10]", "cuts[0:1] * changes[1:2]", "capital * edits[0:1]")
    yield from (
        "cuts[0:1] * in_chain",
        "channel[3:0]",
        "to_name * capital * edits[0:1]",
        "to_name * capital",
    )
    yield from _curve("rarity", 4, 9, 13, 17, 19.5, 20, 25)
    yield from _curve("typed_cost", 5, 10, 15, 20, 30)
    yield from _curve("length", 1, 3, 4, 6, 9, 14)
    yield from ("gain[0:-4]", "gain[0:-4] * capital", "in_chain * edit[0:1]", "channel[1.5:0]")
    yield from _curve("oddness", -6, 0, 4, 8, 16)
    yield from _curve("edits", 0, 1, 2, 4)
    yield from ("changes[1:3]", "growth[0:2]", "growth[0:-2]", "edits[1:2] * length[9:4]")
    yield from ("edits[0:1] * length[6:3]", "edits[0:1] * rarity[10:17]")
    for category in sorted(CORRECTIONS, key=lambda each: each.value):
        yield f"{category.name.lower()}[0:1]"


def _of_unknown_word(clues: Iterable[str]) -> Iterator[str]:
    for clue in clues:
        yield from (clue, f"{clue} * edits[0:1]", f"{clue} * accent[0:1]", f"{clue} * double[0:1]")
        yield from (f"{clue} * length[7:3]", f"{clue} * capital", f"{clue} * at_end")
        if clue in ("counted", "english", "foreign"):
            # A misspelling is far rarer than its word.
            yield from (f"{clue} * {ramp}" for ramp in _curve(f"{clue}_cost", 16, 13, 10, 6))
            yield f"{clue} * channel[4:0]"
            yield from (f"{clue} * rarity[4:17]", f"{clue} * edits[0:1] * {clue}_cost[17:8]")
        elif clue in ("prefixed", "combined", "suffixed", "inflected", "compound", "borrowed"):
            yield from (f"{clue} * {clue}_cost[8:26]", f"{clue} * at_start")
        elif clue in ("cognate", "term", "learned"):
            yield f"{clue} * {clue}_cost[0:4]"


def _of_occurrence() -> Iterator[str]:
    features = (
        "misspelt[0:-3]",
        "misspelt[0:4]",
        "strange[0:3]",
        "repeats[0:2]",
        "topical[0:-3]",
        *_curve("topical", 0, 2, 5),
    )
    for situation in "unknown_word", "known_word", "name", "other_token":
        for feature in (*features, *SURROUNDINGS):
            yield f"{situation} * {feature}"
