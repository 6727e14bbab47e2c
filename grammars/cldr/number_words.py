"""number_words.toml, found by taking CLDR's spelt numbers apart."""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Any

from ..data import distinct
from .locales import Cldr, after_figure
from .spellouts import Spellouts

_JOINTS = " -"
_SCALES = 3, 6, 9, 12
# Multipliers that take every form of a scale word, and numbers that take every link before them.
_MULTIPLIERS = 1, 2, 3, 5, 11, 21, 22, 100
_RESTS = 1, 2, 8, 21
# The word for a hundred must follow this many of the names of 2 to 9.
_REGULAR_HUNDREDS = 7


class NumberNames:
    """The names of a language's numbers, in the tables of number_words.toml."""

    def __init__(self, cldr: Cldr, spellouts: Spellouts) -> None:
        self._cldr, self._spellouts = cldr, spellouts
        self.cardinals = {n: spellouts.names(n, spellouts.cardinal) for n in range(100)}
        ranks = *range(1, 100), *range(100, 1000, 100), *(10**power for power in _SCALES)
        self.ordinals = {n: spellouts.names(n, spellouts.ordinal) for n in ranks}
        self.links = self._links(range(200, 1000, 100))
        self.scale_links = self._links([2000, 2_000_000])

    def tables(self) -> dict[str, Any]:
        hundreds = {n: self._heads(n, self.links) for n in range(100, 1000, 100)}
        scales = [self._scale(power) for power in _SCALES]
        self._add_multipliers(scales[0]["times"])
        return {
            "joints": self._joints(),
            "links": self.links,
            "scale_links": [link for link in self.scale_links if link not in self.links],
            "hundred": self._hundred(hundreds),
            "decimal_point": distinct(self._between(2.5, 2, 5)),
            "minus_before_degrees": distinct(self._before(-2, 2)),
            "ordinals_throughout": any(
                name.startswith(tuple(self.ordinals[100]))
                for name in self._spellouts.names(121, self._spellouts.ordinal)
            ),
            # The word for 1 is often an article, and a form such as `cento` needs more after it.
            "never_alone": [
                *self.cardinals[1],
                *(n for n in hundreds[100] if n not in self._names(100)),
            ],
            "scales": scales,
            "cardinals": _table(self.cardinals),
            "hundreds": _table(hundreds),
            "ordinals": _table(self.ordinals),
        }

    def _names(self, number: float) -> list[str]:
        return self._spellouts.names(number, self._spellouts.cardinal)

    def _before(self, whole: float, last: int) -> Iterator[str]:
        """What comes before the name of `last` in each name of the number."""
        return _without_ending(self._names(whole), self._names(last))

    def _between(self, whole: float, first: int, last: int) -> Iterator[str]:
        """The one word, if any, that stands between the names of two of the number's parts."""
        starts = sorted(self._names(first), key=len, reverse=True)
        for opening in self._before(whole, last):
            rest = opening.removeprefix(start := next(filter(opening.startswith, starts), ""))
            if start and rest[:1] in _JOINTS and " " not in rest.strip():
                yield rest.strip(_JOINTS)

    def _links(self, heads: Iterable[int]) -> list[str]:
        return distinct(
            w for n in heads for rest in _RESTS for w in self._between(n + rest, n, rest)
        )

    def _heads(self, number: int, links: list[str]) -> list[str]:
        """The names of a round number, alone and before a smaller one."""
        names = self._names(number)
        for rest in _RESTS:
            for opening in self._before(number + rest, rest):
                start, _, last = opening.rpartition(" ")
                names.append(start if last in links else opening)
        return distinct(names)

    def _hundred(self, hundreds: dict[int, list[str]]) -> list[str]:
        words = Counter(word for n in range(2, 10) for word in self._after(n, hundreds[n * 100]))
        return [word for word, count in words.items() if count >= _REGULAR_HUNDREDS]

    def _after(self, first: int, names: Iterable[str]) -> list[str]:
        """What follows the name of `first` in those of the names that start with it."""
        starts = sorted(self._names(first), key=len, reverse=True)
        found = ((name, next(filter(name.startswith, starts), "")) for name in names)
        return distinct(name.removeprefix(start).strip(_JOINTS) for name, start in found if start)

    def _scale(self, power: int) -> dict[str, Any]:
        links = self.links + self.scale_links
        heads = {count: self._heads(count * 10**power, links) for count in _MULTIPLIERS}
        times = [word for count in _MULTIPLIERS[1:] for word in self._after(count, heads[count])]
        after_one = self._after(1, heads[1])
        if times:
            # These forms come after figures, where the rules may have only the subject's case.
            forms = self._cldr.locale.compact_decimal_formats["long"].values()
            written = (own[str(10**power)].pattern for own in forms if str(10**power) in own)
            times += [*after_one, *(w for w in map(after_figure, written) if w.isalpha())]
        alone = [name for name in heads[1] if not self._after(1, [name])]
        return {
            "alone": distinct(alone + after_one * (power == _SCALES[0])),
            "times": distinct(times),
        }

    def _add_multipliers(self, thousands: list[str]) -> None:
        """A number may have another name before `thousand`: `két` for `kettő`."""
        for count in range(2, 100):
            multipliers = _without_ending(self._names(count * 1000), thousands)
            self.cardinals[count] = distinct([*self.cardinals[count], *multipliers])

    def _joints(self) -> list[str]:
        """A space, with any other joint that the parts of a number have."""
        names = [name for number in (101, 200, 202, 2000, 2002) for name in self._names(number)]
        is_closed = any(name.isalpha() for number in (102, 2000) for name in self._names(number))
        small = (name for own in self.cardinals.values() for name in own)
        return [*[""] * is_closed, " ", *["-"] * any("-" in name for name in (*names, *small))]


def _without_ending(names: Iterable[str], endings: list[str]) -> Iterator[str]:
    """Each name that has one of the endings, less the longest that it has."""
    for name in names:
        if ending := max(filter(name.endswith, endings), key=len, default=""):
            yield name.removesuffix(ending).strip(_JOINTS)


def _table(names: dict[int, list[str]]) -> dict[str, list[str]]:
    return {str(n): distinct(name.replace("-", " ") for name in own) for n, own in names.items()}
