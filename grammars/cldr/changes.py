"""Learns the regular expressions that turn one list of names into another."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import takewhile

Change = list[str]  # A pattern and its replacement.


def changes_between(names: Mapping[int, str], wanted: Mapping[int, str]) -> list[Change]:
    """Each change is the most general that mends the first wrong name, and spoils no right one."""
    current = {n: name for n, name in names.items() if name and wanted.get(n)}
    changes = []
    for number in sorted(current):
        for pattern, replacement in _proposals(current[number], wanted[number]):
            if re.sub(pattern, replacement, current[number]) != wanted[number]:
                continue
            changed = {n: re.sub(pattern, replacement, name) for n, name in current.items()}
            if all(changed[n] == name for n, name in current.items() if name == wanted[n]):
                changes.append([pattern, replacement])
                current = changed
                break
    return changes


def _proposals(name: str, wanted: str) -> Iterator[tuple[str, str]]:
    if name == wanted:
        return
    yield from ((" ", joint) for joint in ("", "-"))
    old, new = name.split(" "), wanted.split(" ")
    # At least one word differs, so that an added word has something to stand by.
    end = min(_shared(old[::-1], new[::-1]), len(old) - 1, len(new) - 1)
    start = min(_shared(old, new), len(old) - end - 1, len(new) - end - 1)
    words, replacement = (" ".join(each[start : len(each) - end]) for each in (old, new))
    if kept := min(_shared(words, replacement), len(words) - 1):
        yield f"{words[kept:]}\\b", replacement[kept:]
    yield f"\\b{words}\\b", replacement
    before = "(?<!\\S)" if start or not end else "^"
    yield before + words + ("(?= )" if end else "$"), replacement
    # A closed compound differs in its first letters, or in its last.
    first, last = _shared(name, wanted), _shared(name[::-1], wanted[::-1])
    if last and last < min(len(name), len(wanted)):
        yield f"^{name[:-last]}(?=.)", wanted[:-last]
    for kept in range(min(first, len(name) - 1), 0, -1):
        yield f"{name[kept:]}$", wanted[kept:]
    yield f"^{name}$", wanted


def _shared(first: Sequence[str], second: Sequence[str]) -> int:
    """How many items both start with."""
    return sum(takewhile(bool, map(str.__eq__, first, second)))
