"""Puts a value's fields in order inside an FST: `3 mai 1968` must write its year first.

A grammar writes a value as pieces of text, with marks between them that name their fields. The
engine sorts the pieces afterwards, but an exported FST must do so itself. A transducer cannot hold
text back, so it needs a path for each text that a piece out of order can have. The pieces with
the most texts are therefore copied as they come, and the texts of the others are listed.
"""

from collections.abc import Mapping
from itertools import combinations, islice, product
from math import inf, prod

import pynini
import pywrapfst
from pynini.lib.pynutil import delete, insert

from .. import markers
from ..strings import compact, has_property, labels_of, minimal, one_of, text, unweighted

MARKS = markers.FIELDS + markers.UNIT + markers.OTHER_VALUE
# The most combinations of texts to list for one sequence of marks. A day and a month make 366.
_MOST_LISTED = 2_000
# In `_result_layout`, the nth character from here stands for the text of piece n.
_FIRST_PIECE = 0x4E00


def in_order(rule: pynini.Fst) -> tuple[pynini.Fst, bool]:
    """The rule, made to write the value and any unit; and whether it kept all its paths."""
    written = minimal(unweighted(pynini.project(rule, "output")))
    labels = labels_of(written)
    if labels.isdisjoint(MARKS):
        return rule, True
    anything = one_of(sorted(labels - set(MARKS))).star.optimize()
    sequences = _outputs(written @ (delete(anything) + (one_of(MARKS) + delete(anything)).star))
    orderings = [_ordering(marks, written, anything) for marks in sequences or ()]
    found = [ordering for ordering in orderings if ordering is not None]
    ordered = rule @ compact(pynini.union(pynini.Fst(), *found)).arcsort("ilabel")
    return ordered, sequences is not None and len(found) == len(orderings)


def _ordering(marks: str, written: pynini.Fst, anything: pynini.Fst) -> pynini.Fst | None:
    """A transducer that sorts the outputs with this sequence of marks. None if it is too large."""
    pieces = range(len(marks) + 1)
    layout = _result_layout(marks)
    kept = [item for item in layout if isinstance(item, int)]

    def chain(parts: list[pynini.Fst]) -> pynini.Fst:
        fst = parts[0]
        for mark, part in zip(marks, parts[1:], strict=True):
            fst = fst + delete(text(mark)) + part
        return fst

    def only(piece: int) -> pynini.Fst:
        return chain([anything if other == piece else delete(anything) for other in pieces])

    texts = {piece: _outputs(written @ only(piece)) for piece in kept}
    copied = _pieces_to_copy(texts)
    if copied is None:
        return None
    listed = [piece for piece in kept if piece not in copied]
    choices = []
    for strings in product(*(texts[piece] or () for piece in listed)):
        chosen = dict(zip(listed, strings, strict=True))
        parts = [delete(text(chosen[piece]) if piece in chosen else anything) for piece in pieces]
        due = ""  # Listed texts, which are written just before the next piece that is copied.
        for item in layout:
            if isinstance(item, int) and item in copied:
                parts[item], due = insert(text(due)) + anything, ""
            else:
                due += chosen[item] if isinstance(item, int) else item
        choices.append(chain(parts) + insert(text(due)))
    return pynini.compose(written, compact(pynini.union(*choices)).arcsort("ilabel"))


def _pieces_to_copy(texts: Mapping[int, list[str] | None]) -> tuple[int, ...] | None:
    """The pieces, already in order, that leave the least to list. None if that is still too much.

    `texts` has each piece's possible texts, in the order of the result.
    """

    def size(copied: tuple[int, ...]) -> float:
        listed = (texts[piece] for piece in texts if piece not in copied)
        return prod(inf if strings is None else len(strings) for strings in listed)

    runs = (run for n in range(len(texts), 0, -1) for run in combinations(texts, n))
    copied = min((run for run in runs if list(run) == sorted(run)), key=size, default=())
    return copied if size(copied) <= _MOST_LISTED else None


def _result_layout(marks: str) -> list[int | str]:
    """The numbers of the result's pieces in order, with a space before the unit's.

    The fields are joined as the engine joins them.
    """
    fields, current = [chr(_FIRST_PIECE)] + [""] * (len(markers.FIELDS) - 1), 0
    for piece, mark in enumerate(marks, 1):
        if mark in markers.FIELDS:
            current = markers.FIELDS.index(mark)
            fields[current] = ""
        else:
            fields[current] += mark
        fields[current] += chr(_FIRST_PIECE + piece)
    result = _value_and_unit("".join(fields))
    return [
        char if char == " " else ord(char) - _FIRST_PIECE for char in result if char not in MARKS
    ]


def _outputs(fst: pynini.Fst) -> list[str] | None:
    """All the strings that an FST writes. None if they are too many to list."""
    strings = minimal(pynini.project(fst, "output"))
    if has_property(strings, pywrapfst.CYCLIC):
        return None
    found = list(islice(strings.paths(output_token_type="utf8").ostrings(), _MOST_LISTED + 1))
    return sorted(found) if len(found) <= _MOST_LISTED else None


def _value_and_unit(written: str) -> str:
    """The joined fields without any other value, and with a space before the unit."""
    head, _, other_value = written.partition(markers.OTHER_VALUE)
    value, _, unit = head.partition(markers.UNIT)
    _, _, late_unit = other_value.partition(markers.UNIT)
    return " ".join(filter(None, [value, unit or late_unit]))
