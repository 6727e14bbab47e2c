"""Where the word lattice's likeliest units are not Universal Dependencies' words."""

from bisect import bisect_left
from math import inf

from fst_pipe.lattice import Arc, Lattice
from fst_pipe.lattice.arc import UNKNOWN_LOWER_CASE

# A hyphenated token whose pieces are all accounted for is one word in UD: whole, it beats them by
# more than their tags can gain.
WHOLE_TOKEN = 4.0


def is_phrase(arc: Arc, lattice: Lattice) -> bool:
    """Whether the arc is an entity or a compound that UD reads as several words."""
    if arc.kind != "entity" and arc.kind != "compound" and arc.rule != "compounds":
        return " " in arc.form and arc.kind != "unknown"
    following = bisect_left(lattice.tokens, (arc.start + 1,))
    several = following < len(lattice.tokens) and lattice.tokens[following][0] < arc.end
    return several or " " in arc.form


def words_and_phrases(lattice: Lattice) -> tuple[list[Arc], list[Arc]]:
    """The arcs that compete for the best tagged path, and those that stay as alternatives."""
    words: list[Arc] = []
    phrases: list[Arc] = []
    unknown = []
    for arc in lattice.arcs:
        if arc[6] == "word" and " " not in arc[2]:
            words.append(arc)
        elif is_phrase(arc, lattice):
            phrases.append(arc)
        else:
            if arc[6] == "unknown":
                unknown.append(len(words))
            words.append(arc)
    for index in unknown:
        words[index] = words[index]._replace(cost=_unknown_cost(index, words, phrases))
    return words, phrases


def _unknown_cost(index: int, words: list[Arc], phrases: list[Arc]) -> float:
    arc = words[index]
    # A compound accounts for a part that is no word alone, so `a priori` needs no correction.
    if arc.form == UNKNOWN_LOWER_CASE and any(
        phrase.kind == "compound" and phrase.source <= arc.source and arc.target <= phrase.target
        for phrase in phrases
    ):
        return 0.0
    if arc.target == arc.source + 1:
        return arc.cost
    pieces = {arc.source: 0.0}
    for piece in words[bisect_left(words, (arc.source,)) : bisect_left(words, (arc.target,))]:
        plain = piece.kind in ("word", "variant", "unknown") and piece.form != UNKNOWN_LOWER_CASE
        if plain and piece[:2] != arc[:2] and piece.source in pieces:
            cost = pieces[piece.source] + piece.cost
            pieces[piece.target] = min(cost, pieces.get(piece.target, inf))
    return min(arc.cost, pieces.get(arc.target, inf) - WHOLE_TOKEN)
