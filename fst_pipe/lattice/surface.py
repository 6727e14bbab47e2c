"""The best path set against the tokens and the characters that it reads."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence

from fst_pipe.lattice import paths
from fst_pipe.lattice.arc import Arc
from fst_pipe.lattice.model import Lattice

_IN_WORD = re.compile(r"[\w'’-]")
# How a spelling rule's name shows a space and a line end.
_ON_A_GAP = re.compile("[␣↵]")


def tokens_under(lattice: Lattice, start: int, end: int) -> range:
    """The indices of the tokens that a stretch of the input touches."""
    first = bisect_right(lattice.tokens, start, key=lambda token: token[1])
    return range(first, bisect_left(lattice.tokens, (end,)))


def unstretched(lattice: Lattice, arc: Arc) -> Arc:
    """The arc on its word's token alone, where it also steps over marks or skipped text."""
    tokens = tokens_under(lattice, arc.start, arc.end)
    if len(tokens) < 2 or " " in arc.form or arc.kind in ("entity", "compound"):
        return arc
    if _ON_A_GAP.search(arc.rule):
        return arc  # It joins a broken word, though one half may be corrected to the same form.
    spans = [
        (max(arc.start, lattice.tokens[i][0]), min(arc.end, lattice.tokens[i][1])) for i in tokens
    ]
    words = [span for span in spans if _IN_WORD.search(lattice.surface(*span))]
    for start, end in words[-1:] + words[:1]:
        if arc.kind == "correction":
            found = any(
                a[2:5] == (arc.form, start, end) and a.kind == arc.kind for a in lattice.arcs
            )
        else:
            found = lattice.surface(start, end).lower() == arc.form.lower()
        if found or len(words) == 1:
            return arc._replace(start=start, end=end)
    return arc


def literal_path(lattice: Lattice) -> Iterator[Arc]:
    """The best path, with the words beneath each arc that spans several tokens.

    Such an arc stays if it joins a broken word, or if its words have been pruned.
    """

    def narrow(arc: Arc) -> bool:
        if len(tokens_under(lattice, arc.start, arc.end)) <= 1:
            return True
        joins = arc.kind == "correction" and " " not in arc.form
        return joins and unstretched(lattice, arc) == arc

    for arc in lattice.best():
        if narrow(arc):
            yield arc
        else:
            leaving = paths.arcs_leaving(lattice.arcs, arc.source, arc.target)
            beneath = (each for each in leaving if each.target <= arc.target and narrow(each))
            path = paths.cheapest_between(beneath, arc.source, arc.target)
            yield from path or [unstretched(lattice, arc)]


def spelt(forms: Sequence[str]) -> str:
    """Forms as running text: `l'`, `anti-_`, `_-né` and `-il` hold on to their neighbours."""
    text = ""
    for form in forms:
        word = form.strip("_") or form
        text += word if not text or text[-1] in "'-" or word[0] in "'-" else f" {word}"
    return text


def cased_like(model: str, text: str) -> str:
    """`text` in capitals, or with a capital, if `model` is."""
    if model.isupper() and sum(map(str.isalpha, model)) > 1:
        return text.upper()
    return text[:1].upper() + text[1:] if model[:1].isupper() else text
