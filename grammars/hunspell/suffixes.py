"""The endings that a stem's flags give it, with one suffix or two."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from .affix_file import Affix, AffixFile
from .conditions import Conditions
from .word_graphs import EMPTY_STRING, Graph, WordGraphs

_MOST_SUFFIXES = 2


class Suffixing(NamedTuple):
    """What an ending's suffixes say of the form: all that decides where it may stand."""

    suffixes: int = 0
    flags: frozenset[str] = frozenset()
    combines: bool = True


class Paradigm:
    """The endings that replace the last `cut` letters of a stem. `reach` letters decide them."""

    def __init__(self, cut: int, reach: int, endings: dict[Suffixing, Graph]) -> None:
        self.cut, self.reach, self.endings = cut, reach, endings


class _Piece(NamedTuple):
    """So many letters are cut, and `text` and then any of `endings` are added."""

    suffixing: Suffixing
    cut: int
    text: str
    endings: Graph


class Suffixes:
    """Finds paradigms, and remembers each for the stems that end alike."""

    def __init__(self, file: AffixFile, graphs: WordGraphs, noted: Iterable[str]) -> None:
        """`noted` are the flags that a `Suffixing` keeps."""
        self._graphs = graphs
        self._noted = frozenset(noted)
        self._needs_affix = {file.flag("NEEDAFFIX")}
        full_strip = bool(file.row("FULLSTRIP"))
        self._classes = {
            flag: Conditions(affixes, from_end=True, full_strip=full_strip)
            for flag, affixes in file.suffixes.items()
        }
        self._by_ending: dict[tuple[str, int], dict[str, Paradigm]] = defaultdict(dict)

    def paradigm(self, flags: str, stem: str, most: int = _MOST_SUFFIXES) -> Paradigm:
        """The forms with one suffix or up to `most`. The stem itself is not among them."""
        known = self._by_ending[flags, most]
        for start in range(len(stem), 0, -1):
            if found := known.get(stem[start:]):
                return found
        if len(flags) == 1 and flags in self._classes:
            found = self._of_class(flags, stem, most)
        else:
            each = [self.paradigm(flag, stem, most) for flag in flags if flag in self._classes]
            pieces = (_Piece(s, p.cut, "", graph) for p in each for s, graph in p.endings.items())
            found = self._gathered(stem, list(pieces), max((p.reach for p in each), default=0))
        if found.reach < len(stem):
            known[stem[len(stem) - found.reach :]] = found
        return found

    def _of_class(self, flag: str, stem: str, most: int) -> Paradigm:
        affixes, reach = self._classes[flag].fitting(stem)
        pieces = []
        for affix in affixes:
            own = Suffixing(1, self._noted.intersection(affix.flags), affix.combines)
            pieces.append(_Piece(own, len(affix.strip), affix.add, EMPTY_STRING))
            if most > 1 and affix.flags:
                form = stem.removesuffix(affix.strip) + affix.add
                further = self.paradigm(affix.flags, form, most - 1)
                reach = max(reach, further.reach + len(stem) - len(form))
                pieces += self._second_suffixes(affix, own, further)
        return self._gathered(stem, pieces, reach)

    def _second_suffixes(self, first: Affix, own: Suffixing, further: Paradigm) -> Iterator[_Piece]:
        kept = len(first.add) - further.cut
        for second, endings in further.endings.items():
            flags = own.flags - self._needs_affix | second.flags
            both = Suffixing(2, flags, own.combines and second.combines)
            yield _Piece(both, len(first.strip) - min(kept, 0), first.add[: max(kept, 0)], endings)

    def _gathered(self, stem: str, pieces: list[_Piece], reach: int) -> Paradigm:
        most_cut = max((piece.cut for piece in pieces), default=0)
        pairs = defaultdict(list)
        for suffixing, cut, text, endings in pieces:
            pairs[suffixing].append((stem[len(stem) - most_cut : len(stem) - cut] + text, endings))
        return Paradigm(most_cut, reach, {s: self._graphs.joined(own) for s, own in pairs.items()})
