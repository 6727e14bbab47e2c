"""Relates the best path's arcs to the tokens and the characters that they read."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence

from fst_pipe.lattice import paths
from fst_pipe.lattice.arc import Arc
from fst_pipe.lattice.model import Lattice

_IN_WORD = re.compile(r"[\w'’-]")


def tokens_under(lattice: Lattice, start: int, end: int) -> range:
    """The indices of the tokens that a stretch of the input touches."""
    first = bisect_right(lattice.tokens, start, key=lambda token: token[1])
    return range(first, bisect_left(lattice.tokens, (end,)))


def unstretched(lattice: Lattice, arc: Arc) -> Arc:
    """Narrow an arc to its word's token, if it also steps over punctuation or skipped text."""
    tokens = tokens_under(lattice, arc.start, arc.end)
    if len(tokens) < 2 or " " in arc.form or arc.kind in ("entity", "compound"):
        return arc
    if arc.edits:
        return arc._replace(
            start=max(arc.start, arc.edits[0].start), end=min(arc.end, arc.edits[-1].end)
        )
    spans = [
        (max(arc.start, lattice.tokens[i][0]), min(arc.end, lattice.tokens[i][1])) for i in tokens
    ]
    words = [span for span in spans if _IN_WORD.search(lattice.surface(*span))]
    for start, end in words[-1:] + words[:1]:
        if len(words) == 1 or lattice.surface(start, end).lower() == arc.form.lower():
            return arc._replace(start=start, end=end)
    return arc


def literal_path(lattice: Lattice) -> Iterator[Arc]:
    """The best path, with each arc that spans several tokens replaced by the words under it.

    Those words correct only what the arc does. It stays if it joins a broken word, or if its words
    have been pruned.
    """

    def is_literal(arc: Arc) -> bool:
        if len(tokens_under(lattice, arc.start, arc.end)) <= 1:
            return True
        return (
            any(len(tokens_under(lattice, *edit[:2])) > 1 for edit in arc.edits)
            and " " not in arc.form
        )

    for arc in lattice.best():
        if is_literal(arc):
            yield arc
            continue
        leaving = paths.arcs_leaving(lattice.arcs, arc.source, arc.target)
        beneath = [each for each in leaving if is_literal(each) and _edits_alike(each, arc)]
        yield from paths.cheapest_between(beneath, arc.source, arc.target) or [
            unstretched(lattice, arc)
        ]


def _edits_alike(word: Arc, phrase: Arc) -> bool:
    """Whether a word makes just the edits that a phrase makes to its characters."""
    return {*word.edits} == {
        e for e in phrase.edits if e in word.edits or word.start <= e.start < e.end <= word.end
    }


def spelt(forms: Sequence[str]) -> str:
    """Join forms as running text: no space follows `l'` or `anti-_`, or precedes `-il`."""
    text = ""
    for form in forms:
        word = form.strip("_") or form
        text += word if not text or text[-1] in "'-" or word[0] in "'-" else f" {word}"
    return text


def cased_like(model: str, text: str) -> str:
    """`text` in capitals if `model` is, or with a first capital if `model` has one."""
    if model.isupper() and sum(map(str.isalpha, model)) > 1:
        return text.upper()
    return text[:1].upper() + text[1:] if model[:1].isupper() else text
