"""Adjusts a word lattice before tagging, so that its best path has UD's words.

UD is Universal Dependencies, the scheme of the treebanks on which taggers are trained.
"""

from collections.abc import Container

from fst_pipe.lattice import Arc, Lattice, paths
from fst_pipe.lattice.arc import UNKNOWN_LOWER_CASE
from fst_pipe.lattice.surface import tokens_under
from fst_pipe.stages.words.compounds import COMPOUND_RULE

# UD reads a hyphenated token as one word. If its pieces can all be read, the whole costs this much
# less than they do, which is more than their tags can gain.
_WHOLE_TOKEN_BONUS = 4.0
# The penalty for splitting off a prefix or a suffix, whose stem may be unknown or misspelt.
_AFFIX_PENALTY = 3.0


def words_and_phrases(lattice: Lattice, grammars: Container[str]) -> tuple[list[Arc], list[Arc]]:
    """The arcs that compete for the best tagged path, and those that stay as alternatives.

    `grammars` names the local grammars, whose arcs may step over quotation marks or hesitations.
    """
    words: list[Arc] = []
    phrases: list[Arc] = []
    unknown = []
    for arc in lattice.arcs:
        form, kind, rule = arc.form, arc.kind, arc.rule
        joins = kind == "entity" or kind == "compound" or rule == COMPOUND_RULE or rule in grammars
        if " " in form or (joins and len(tokens_under(lattice, arc.start, arc.end)) > 1):
            phrases.append(arc)
        elif "_" not in form:
            words.append(arc)
        elif form.endswith("-_") or form.startswith("_-"):
            words.append(arc._replace(cost=arc.cost + _AFFIX_PENALTY))
        else:
            if kind == "unknown":
                unknown.append(len(words))
            words.append(arc)
    for index in unknown:
        words[index] = words[index]._replace(cost=_unknown_cost(words[index], words, phrases))
    return words, phrases


def _unknown_cost(arc: Arc, words: list[Arc], phrases: list[Arc]) -> float:
    """An unknown word's cost, lowered if a compound contains it or its pieces can be read."""
    # A compound accounts for a part that is no word alone, so `a priori` needs no correction.
    if arc.form == UNKNOWN_LOWER_CASE and any(
        phrase.kind == "compound" and phrase.source <= arc.source and arc.target <= phrase.target
        for phrase in phrases
    ):
        return 0.0
    if arc.target == arc.source + 1:
        return arc.cost
    pieces = (
        piece
        for piece in paths.arcs_leaving(words, arc.source, arc.target)
        if piece.kind in ("word", "variant", "unknown") and piece.form != UNKNOWN_LOWER_CASE
        if (piece.source, piece.target) != (arc.source, arc.target)
    )
    path = paths.cheapest_between(pieces, arc.source, arc.target)
    return (
        min(arc.cost, sum(piece.cost for piece in path) - _WHOLE_TOKEN_BONUS) if path else arc.cost
    )
