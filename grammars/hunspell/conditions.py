"""Which rules of a class fit a stem, and how many of its letters decide that."""

from collections import defaultdict
from collections.abc import Iterable

from .affix_file import Affix, Place


class Conditions:
    """The rules of one flag. Suffixes read a stem from its end, and prefixes from its start."""

    def __init__(self, affixes: Iterable[Affix], *, from_end: bool, full_strip: bool) -> None:
        self._step = -1 if from_end else 1
        self._full_strip = full_strip
        self._rules: dict[tuple[str, tuple[Place, ...]], list[Affix]] = defaultdict(list)
        for affix in affixes:
            self._rules[affix.strip[:: self._step], affix.condition[:: self._step]].append(affix)

    def fitting(self, stem: str) -> tuple[list[Affix], int]:
        """The rules, and their reach: any longer stem that has those letters gets the same."""
        inwards, found, reach = stem[:: self._step], [], 0
        for (strip, condition), affixes in self._rules.items():
            length = max(len(strip), len(condition))
            for at, char in enumerate(inwards[:length]):
                is_kept = at >= len(strip) or char == strip[at]
                if not is_kept or (at < len(condition) and not _fits(char, condition[at])):
                    reach = max(reach, at + 1)
                    break
            else:
                reach = max(reach, length)
                if length <= len(stem) and (self._full_strip or len(strip) < len(stem)):
                    found += affixes
        return found, reach


def _fits(char: str, place: Place) -> bool:
    return (char in place.characters) == place.allows
