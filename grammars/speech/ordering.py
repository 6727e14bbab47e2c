"""Joins the two sides of a rule, whose slots may come in different orders."""

from collections import Counter, defaultdict
from collections.abc import Callable, Mapping, Sequence
from itertools import combinations, product
from math import prod

import pynini
from pynini.lib.pynutil import delete, insert
from pywrapfst import ACYCLIC

from ..notation import Item, NotationError, Slot
from ..strings import compact, costing, has_property, one_of, text
from .notation import name_and_form

# A slot, and how many of that name come before it on its side.
_Key = tuple[str, int]
# A transducer must remember each value that it moves, so a rule is written out for all of them.
_MOST_COPIES = 2_000


def in_both_orders(
    written_side: Sequence[Item],
    spoken_side: Sequence[Item],
    *,
    slot: Callable[[Slot], pynini.Fst],
    written: Callable[[Item], pynini.Fst],
    spoken: Callable[[Item], pynini.Fst],
) -> pynini.Fst:
    """A slot that both sides name is a pair. `written` and `spoken` compile every other item."""
    left, right = _keyed(written_side), _keyed(spoken_side)
    right_keys = [key for key, _ in right]
    # The spoken side says which form a number takes.
    pairs = {k: slot(item) for k, item in right if isinstance(item, Slot) and k in dict(left)}
    if any(fst.start() < 0 for fst in pairs.values()):
        return pynini.Fst()
    moved = _moved([key for key, _ in left if key in pairs], right_keys, pairs)
    found = pynini.Fst()
    for values in product(*moved.values()):
        fixed = dict(zip(moved, values, strict=True))
        before = [fixed[k][0] if k in fixed else k if k in pairs else written(i) for k, i in left]
        after = [fixed[k][1] if k in fixed else k if k in pairs else spoken(i) for k, i in right]
        found |= _merged(before, after, pairs)
    return compact(found) if moved else found


def _keyed(items: Sequence[Item]) -> list[tuple[_Key, Item]]:
    seen = Counter[str]()
    keyed = []
    for item in items:
        name = name_and_form(item)[0] if isinstance(item, Slot) else ""
        keyed.append(((name, seen[name]), item))
        seen[name] += 1
    return keyed


def _merged(
    left: Sequence[_Key | pynini.Fst],
    right: Sequence[_Key | pynini.Fst],
    pairs: Mapping[_Key, pynini.Fst],
) -> pynini.Fst:
    """Between two pairs, what is written comes first."""
    found, rest = text(""), iter(right)
    for piece in [*left, ("", 0)]:
        if isinstance(piece, pynini.Fst):
            found.concat(piece)
            continue
        for other in rest:
            found.concat(other if isinstance(other, pynini.Fst) else pairs[other])
            if not isinstance(other, pynini.Fst):
                break
    return found


def _moved(
    written: Sequence[_Key], spoken: Sequence[_Key], pairs: Mapping[_Key, pynini.Fst]
) -> dict[_Key, list[tuple[pynini.Fst, pynini.Fst]]]:
    """The pairs to write out so that the others agree in order, with the fewest copies."""
    spoken = [key for key in spoken if key in pairs]
    if list(written) == spoken:
        return {}
    finite = {k: _values(fst) for k, fst in pairs.items() if has_property(fst, ACYCLIC)}
    choices = [
        keys
        for count in range(1, len(finite) + 1)
        for keys in combinations(finite, count)
        if [k for k in written if k not in keys] == [k for k in spoken if k not in keys]
    ]
    copies = {keys: prod(len(finite[key]) for key in keys) for keys in choices}
    if not copies or min(copies.values()) > _MOST_COPIES:
        raise NotationError("its slots have too many values to change places")
    return {key: finite[key] for key in min(copies, key=copies.__getitem__)}


def _values(slot: pynini.Fst) -> list[tuple[pynini.Fst, pynini.Fst]]:
    """A finite slot as pairs of a written and a spoken side. Spellings said alike are one pair."""
    readings = defaultdict[str, dict[str, float]](dict)
    for spelling, reading, weight in slot.paths().items():
        readings[spelling][reading] = float(weight)
    spellings = defaultdict[tuple[tuple[str, float], ...], list[str]](list)
    for spelling, own in readings.items():
        spellings[tuple(sorted(own.items()))].append(spelling)
    return [
        (delete(one_of(own)), pynini.union(*(costing(insert(text(r)), cost) for r, cost in said)))
        for said, own in spellings.items()
    ]
