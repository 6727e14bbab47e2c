"""The costs and keys with which the kernel applies a tagger and a chunker."""

from typing import Any

from fst_pipe.tools.training.tagger.model import PART

from . import labels

# The threshold when none is given: analyses 150 times less likely than the best are dropped.
_THRESHOLD = 5.0
# The search drops a history this far behind the best: two more words seldom make up for it.
_BEAM = 9.0

# The penalty for reading a word that is known with its capital as it would be read without.
_LOWERED_PENALTY = 2.0
# The penalty for reading a common word in capitals as an acronym, which it seldom is.
_ACRONYM_PENALTY = 2.0
# UD reads a hyphenated token as one word. If its pieces can all be read, the whole costs this much
# less than they do, which is more than their tags can gain.
_WHOLE_TOKEN_BONUS = 4.0
# The penalty for splitting off a prefix or a suffix, whose stem may be unknown or misspelt.
_AFFIX_PENALTY = 3.0

# An unknown word that ends in a known one, its head, mostly inflects like it. This is the penalty
# for a tag that only its last letters suggest.
_OTHER_THAN_HEAD_PENALTY = 2.0
# A shorter head, or a shorter piece before it, is a word only by chance.
_SHORTEST_HEAD, _SHORTEST_MODIFIER = 4, 3
_HEAD_TAGS = "NOUN", "ADJ", "VERB"
# Bare digits are a number to UD, even where they make a date.
_FIGURES = "_NUMBER"


def tagging_settings() -> dict[str, Any]:
    return {
        "threshold": _THRESHOLD,
        "beam": _BEAM,
        "lowered_penalty": _LOWERED_PENALTY,
        "acronym_penalty": _ACRONYM_PENALTY,
        "whole_token_bonus": _WHOLE_TOKEN_BONUS,
        "affix_penalty": _AFFIX_PENALTY,
        "heads": {
            "other_penalty": _OTHER_THAN_HEAD_PENALTY,
            "shortest": _SHORTEST_HEAD,
            "shortest_modifier": _SHORTEST_MODIFIER,
            "tags": _HEAD_TAGS,
        },
        "keys": {
            "part": PART,
            "any_compound": labels.ANY_COMPOUND,
            "capitalised": labels.CAPITALISED,
            "figures": _FIGURES,
            "longest_ending": labels.LONGEST_ENDING,
            "shapes": {shape.name.lower(): shape.value for shape in labels.WordShape},
        },
        "chunks": {"labels": labels.CHUNK_LABELS, "head": labels.HEAD},
    }
