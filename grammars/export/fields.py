"""A value's fields put in order by an FST: `3 mai 1968` must write its year first.

A transducer cannot hold text back, so it needs a path for each thing that a field out of turn can
say. The richest fields that are already in order are copied as they come, and the rest are listed.
"""

from itertools import combinations, islice, product
from math import inf, prod

import pynini
import pywrapfst
from pynini.lib.pynutil import delete, insert

from fst_pipe.stages.local_grammars import markers
from fst_pipe.stages.local_grammars.families import Family

from ..strings import compact, minimal, one_of, text

MARKS = markers.FIELDS + markers.UNIT + markers.OTHER_VALUE
# For one sequence of marks. A day and a month make 366.
_MOST_LISTED = 2_000
# A piece is what is written between two marks. Piece n is named by the nth character from here.
_FIRST_PIECE = 0x4E00


def in_order(family: Family, rule: pynini.Fst) -> tuple[pynini.Fst, bool]:
    """The rule, writing the value and any unit; and whether all its paths are there."""
    written = minimal(pynini.arcmap(pynini.project(rule, "output"), map_type="rmweight"))
    labels = {chr(arc.ilabel) for state in written.states() for arc in written.arcs(state)}
    if labels.isdisjoint(MARKS):
        return rule, True
    anything = one_of(sorted(labels - set(MARKS))).star.optimize()
    sequences = _outputs(written @ (delete(anything) + (one_of(MARKS) + delete(anything)).star))
    orderings = [_ordering(family, marks, written, anything) for marks in sequences or ()]
    found = [ordering for ordering in orderings if ordering is not None]
    ordered = rule @ compact(pynini.union(pynini.Fst(), *found)).arcsort("ilabel")
    return ordered, sequences is not None and len(found) == len(orderings)


def _ordering(
    family: Family, marks: str, written: pynini.Fst, anything: pynini.Fst
) -> pynini.Fst | None:
    """For the outputs that have these marks in this order. None if it would be too large."""
    pieces = range(len(marks) + 1)
    wanted = _wanted(family, marks)
    kept = [item for item in wanted if isinstance(item, int)]

    def chain(parts: list[pynini.Fst]) -> pynini.Fst:
        fst = parts[0]
        for mark, part in zip(marks, parts[1:], strict=True):
            fst = fst + delete(text(mark)) + part
        return fst

    def only(piece: int) -> pynini.Fst:
        return chain([anything if other == piece else delete(anything) for other in pieces])

    texts = {piece: _outputs(written @ only(piece)) for piece in kept}

    def size(copied: tuple[int, ...]) -> float:
        listed = (texts[piece] for piece in kept if piece not in copied)
        return prod(inf if strings is None else len(strings) for strings in listed)

    runs = (run for n in range(len(kept), 0, -1) for run in combinations(kept, n))
    copied = min((run for run in runs if list(run) == sorted(run)), key=size, default=())
    if size(copied) > _MOST_LISTED:
        return None
    listed = [piece for piece in kept if piece not in copied]
    choices = []
    for strings in product(*(texts[piece] or () for piece in listed)):
        said = dict(zip(listed, strings, strict=True))
        parts = [delete(text(said[piece]) if piece in said else anything) for piece in pieces]
        due = ""
        for item in wanted:
            if isinstance(item, int) and item in copied:
                parts[item], due = insert(text(due)) + anything, ""
            else:
                due += said[item] if isinstance(item, int) else item
        choices.append(chain(parts) + insert(text(due)))
    return pynini.compose(written, compact(pynini.union(*choices)).arcsort("ilabel"))


def _wanted(family: Family, marks: str) -> list[int | str]:
    """The pieces of the result, in order. They are joined as the engine joins real text."""
    fields, current = [chr(_FIRST_PIECE)] + [""] * (len(markers.FIELDS) - 1), 0
    for piece, mark in enumerate(marks, 1):
        if mark in markers.FIELDS:
            current = markers.FIELDS.index(mark)
            fields[current] = ""
        else:
            fields[current] += mark
        fields[current] += chr(_FIRST_PIECE + piece)
    found = _details(family, "".join(fields))
    result = " ".join(filter(None, [found.get("value") or found.get("lang"), found["unit"]]))
    return [
        char if char == " " else ord(char) - _FIRST_PIECE for char in result if char not in MARKS
    ]


def _outputs(fst: pynini.Fst) -> list[str] | None:
    """All that it writes. None if that is too much to list."""
    strings = minimal(pynini.project(fst, "output"))
    if strings.properties(pywrapfst.CYCLIC, True) == pywrapfst.CYCLIC:
        return None
    found = list(islice(strings.paths(output_token_type="utf8").ostrings(), _MOST_LISTED + 1))
    return sorted(found) if len(found) <= _MOST_LISTED else None


def _details(family: Family, written: str) -> dict[str, str]:
    """The fields of an entity's arc, by name, from all that its grammar wrote."""
    head, _, other_value = written.partition(markers.OTHER_VALUE)
    value, _, unit = head.partition(markers.UNIT)
    other_value, _, late_unit = other_value.partition(markers.UNIT)
    name = "lang" if family.names_language else "value"
    return {name: value, "unit": unit or late_unit, "other_value": other_value}
