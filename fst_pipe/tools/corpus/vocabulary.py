"""Counting words, and finding those that the lexicon lacks."""

from collections import Counter
from collections.abc import Iterable, Iterator

from fst_pipe.engine.speller import Speller
from fst_pipe.lattice import Lattice, Span
from fst_pipe.lattice.surface import tokens_under
from fst_pipe.tools.corpus.words import as_typed, own_span

_SUGGESTIONS = 3
# A correction that costs this much more than the best one is not likely.
_BEAM = 5.0


def ranked(counts: Counter[str]) -> list[tuple[str, int]]:
    """Most frequent first, then in alphabetical order."""
    return sorted(counts.items(), key=lambda item: (-item[1], item[0]))


def count_unknown(lattices: Iterable[Lattice]) -> Counter[str]:
    """Count the unknown words of lattices that were made without spelling correction."""
    counts: Counter[str] = Counter()
    for lattice in lattices:
        words = (as_typed(lattice, *span) for span in _unknown_spans(lattice))
        counts.update(word for word in words if any(map(str.isalpha, word)))
    # An entry in lower case also covers the word where it starts a sentence.
    for word in [word for word in counts if word != word.lower()]:
        if word.lower() in counts:
            counts[word.lower()] += counts.pop(word)
    return counts


def suggestions(word: str, speller: Speller) -> list[str]:
    """The likeliest corrections of a word that stands alone."""
    return [candidate.form for candidate in speller(word, _SUGGESTIONS, _BEAM).candidates]


def _unknown_spans(lattice: Lattice) -> Iterator[Span]:
    unknown = {(arc.start, arc.end) for arc in lattice.arcs if arc.kind == "unknown"}
    if not unknown:
        return
    # A capitalised common word may be read as a name, but the lexicon has it.
    unknown -= {
        (arc.start, arc.end) for arc in lattice.arcs if arc.kind in ("word", "variant", "part")
    }
    for arc in lattice.best():
        if arc.kind == "unknown" and (span := own_span(lattice, arc)) in unknown:
            yield span
        elif arc.kind == "entity":
            # Technical terms in a row pass for a name or a foreign phrase.
            inside = [lattice.tokens[i] for i in tokens_under(lattice, arc.start, arc.end)]
            if len(inside) > 1:
                yield from (s for s in inside if s in unknown and as_typed(lattice, *s).isalpha())
