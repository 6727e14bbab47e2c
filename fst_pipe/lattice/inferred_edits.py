"""Gives corrections their edits, in a lattice from a file that does not record them.

Earlier releases wrote none, whether in JSON Lines, in Macaon, in pickles or in spaCy's documents.
"""

from itertools import groupby, zip_longest

from fst_pipe.lattice import Arc, Edit, Lattice, Span, paths
from fst_pipe.lattice.arc import span_of
from fst_pipe.lattice.surface import cased_like, spelt, tokens_under
from fst_pipe.reading.typography import plain

_JOINERS = "'", "-"


def infer_edits(lattice: Lattice) -> None:
    """Set, in place, the edits that the best path's corrections stand for."""
    arcs = lattice.arcs
    if any(arc.edits for arc in arcs) or all(arc.kind != "correction" for arc in arcs):
        return
    by_span = groupby(paths.best_path(arcs), key=lambda index: span_of(arcs[index]))
    words = [list(indices) for _, indices in by_span]
    for own, following in zip_longest(words, [arcs[first] for first, *_ in words[1:]]):
        if arcs[own[0]].kind == "correction":
            edit = _edit(lattice, [arcs[index] for index in own], following)
            for index in own:
                arcs[index] = arcs[index]._replace(edits=(edit,))


def _edit(lattice: Lattice, parts: list[Arc], following: Arc | None) -> Edit:
    """The edit of the arcs that read one stretch of text, with the gap that they make or close."""
    start, end = _word_span(lattice, parts[0])
    typed = lattice.surface(start, end)
    text = cased_like(typed, _spelling(lattice, parts))
    before, after = lattice.surface(lattice.start, start), lattice.surface(end, lattice.end)
    bare = typed.lower() == text.strip("'-").lower()
    if bare and text.startswith(_JOINERS):
        start -= len(before) - len(before.rstrip())
    if bare and text.endswith(_JOINERS):
        end += len(after) - len(after.lstrip())
    if following and following.kind == "correction" and following.start == end:
        is_joined = text.endswith(_JOINERS) or spelt([following.form]).startswith(_JOINERS)
        text += "" if is_joined else "-" if plain(typed).endswith("-") else " "
    is_typographic = "’" in lattice.text and "'" not in typed
    return Edit(start, end, text.replace("'", "’") if is_typographic else text)


def _word_span(lattice: Lattice, arc: Arc) -> Span:
    """The arc's span, less any quotation marks or hesitations that it steps over."""
    tokens = [lattice.tokens[index] for index in tokens_under(lattice, arc.start, arc.end)]
    words = [token for token in tokens if any(map(str.isalnum, lattice.surface(*token)))]
    alone = {
        span_of(each) for each in lattice.arcs if each.form == arc.form and each.cost <= arc.cost
    }
    if len(tokens) > 1 and words and (len(words) == 1 or words[-1] in alone):
        return words[-1]
    return span_of(arc)


def _spelling(lattice: Lattice, parts: list[Arc]) -> str:
    """People write `du` where the path reads `de le`. If that was pruned, nothing changes."""
    forms = [part.form for part in parts]
    if len(parts) == 1:
        return spelt(forms)
    states = parts[0].source, parts[-1].target
    wholes = [arc for arc in lattice.arcs if arc[:2] == states and arc.kind == "correction"]
    wholes = [arc for arc in wholes if arc.rule == parts[0].rule]
    if wholes:
        return min(wholes, key=lambda arc: arc.cost).form
    return spelt(forms) if "␣" in parts[0].rule else lattice.surface(*span_of(parts[0]))
