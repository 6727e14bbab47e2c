"""The corrections on a best path, as changes to the text that was typed."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby

from fst_pipe.lattice.arc import COST_DECIMALS, Arc, span_of
from fst_pipe.lattice.model import Lattice
from fst_pipe.lattice.surface import cased_like, literal_path, spelt, tokens_under

_JOINERS = "'’-"
# How a rule's name shows a space, a phrase that it spells out, and a capital that it restores.
_SPACE = "␣"
_PHRASE = re.compile(r"→\S+␣")
_FIRST_CAPITAL = re.compile(r"→⇧\S* / \^_")
_FINAL_APOSTROPHE = re.compile(r"['’](?!\w)")
_OPENING_QUOTE = re.compile(r"(?<!\w)['‘’]\w|[‘‚]")
# A penalty larger than the cost of any reading, which keeps an arc off the best path.
_PROHIBITIVE = 10_000.0


def corrections(lattice: Lattice) -> Iterator[tuple[int, int, str]]:
    """Yield the start, the end and the new text of each corrected stretch of the input."""
    if all(arc.kind != "correction" for arc in lattice.arcs):
        return
    at = lattice.start
    for run in _runs(lattice, _written_words(lattice)):
        start, end = run[0].start, run[-1].end
        if start >= at and any(arc.kind == "correction" for arc in run):
            text = _rewritten(lattice, run)
            is_changed = text != lattice.surface(start, end)
            if is_changed and not _leaves_stray_apostrophe(lattice, start, end, text):
                yield start, end, text
                at = end


def margin(lattice: Lattice, start: int, end: int) -> float | None:
    """How much more the best path would cost with a stretch left as typed.

    It is None if that reading has been pruned.
    """
    barred = [
        arc._replace(cost=arc.cost + _PROHIBITIVE)
        if arc.kind == "correction" and arc.start < end and start < arc.end
        else arc
        for arc in lattice.arcs
    ]
    typed, best = replace(lattice, arcs=barred).best(), lattice.best()
    excess = sum(arc.cost for arc in typed) - sum(arc.cost for arc in best)
    return round(excess, COST_DECIMALS) if excess < _PROHIBITIVE / 2 else None


def _leaves_stray_apostrophe(lattice: Lattice, start: int, end: int, text: str) -> bool:
    """Whether `text` restores an ending that an apostrophe after the word stands for.

    Such a correction would turn `singin'` into `singing'`. An apostrophe that may close a quotation
    does not count.
    """
    after = end - lattice.start
    return bool(
        _FINAL_APOSTROPHE.match(lattice.text, after)
        and text[-1] != lattice.text[after - 1]
        and not _OPENING_QUOTE.search(lattice.text, 0, start - lattice.start + 1)
    )


def _written_words(lattice: Lattice) -> Iterator[Arc]:
    """One arc for each stretch of text: people write `du` where the path reads `de le`."""
    for _, group in groupby(literal_path(lattice), key=span_of):
        parts = list(group)
        first, forms = parts[0], [part.form for part in parts]
        if len(parts) == 1 or first.kind != "correction":
            yield first
            continue
        if _PHRASE.search(first.rule):
            yield first._replace(form=spelt(forms))
            continue
        wholes = (
            arc
            for arc in lattice.arcs
            if span_of(arc) == span_of(first) and arc.rule == first.rule and arc.form not in forms
        )
        # If pruning removed the whole word, the text is left as typed rather than split.
        yield min(wholes, key=lambda arc: arc.cost, default=first._replace(kind="unknown"))


def _runs(lattice: Lattice, words: Iterator[Arc]) -> Iterator[list[Arc]]:
    """Group the words that share a token, or that a restored apostrophe or hyphen joins."""
    run = [next(words)]
    for word in words:
        last = run[-1]
        before, own = (tokens_under(lattice, arc.start, arc.end) for arc in (last, word))
        shares_token = own.start < before.stop
        if not shares_token and not _newly_joined(lattice, last, word):
            yield run
            run = []
        run.append(word)
    yield run


def _newly_joined(lattice: Lattice, left: Arc, right: Arc) -> bool:
    """Whether a mark has replaced the space between two words: `qu il`, but not `pò di`."""
    return any(
        arc.kind == "correction"
        and _replaces_space(lattice, arc)
        and arc.form.strip("_")[edge] in ("'", "-")
        and lattice.surface(arc.start, arc.end)[edge] not in _JOINERS
        for arc, edge in ((left, slice(-1, None)), (right, slice(1)))
    )


def _replaces_space(lattice: Lattice, arc: Arc) -> bool:
    if arc.rule:
        return _SPACE in arc.rule
    # A lattice from a file may not name its rules.
    return arc.form.strip("_'-").lower() == lattice.surface(arc.start, arc.end).lower()


def _rewritten(lattice: Lattice, run: list[Arc]) -> str:
    """The text of a run of words, with its corrections and the spaces that they need."""
    text, at = "", run[0].start
    for arc in run:
        word, between = _word(lattice, arc), lattice.surface(at, arc.start)
        if not text or text[-1] in _JOINERS or word[:1] in _JOINERS:
            between = ""
        elif not between and word[0].isalnum():
            between = " "
        text, at = text + between + word, arc.end
    return text


def _word(lattice: Lattice, arc: Arc) -> str:
    """An arc's text. A correction takes the case and the kind of apostrophe that were typed."""
    typed = lattice.surface(arc.start, arc.end)
    if arc.kind != "correction":
        return typed
    word = cased_like(typed, spelt([arc.form]))
    if _FIRST_CAPITAL.search(arc.rule):
        word = word[:1].upper() + word[1:]
    return word.replace("'", "’") if "’" in lattice.text and "'" not in typed else word
