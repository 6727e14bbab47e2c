"""A dictionary's forms, by their use."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache
from typing import NamedTuple

import pynini

from .affix_file import AffixFile
from .conditions import Conditions
from .suffixes import Paradigm, Suffixes, Suffixing
from .uses import Use, Uses
from .word_file import Entry
from .word_graphs import EMPTY_STRING, Graph, WordGraphs


class _Prefixing(NamedTuple):
    """The prefixes of one class that differ only in what they add."""

    flag: str
    strip: str
    flags: str
    combines: bool


def forms_by_use(file: AffixFile, uses: Uses, entries: Iterable[Entry]) -> dict[Use, pynini.Fst]:
    """The minimal acceptor of the forms that have each use."""
    forms = _Forms(file, uses)
    for entry in entries:
        forms.add(entry)
    return dict(forms.acceptors())


class _Forms:
    """Gathers each root with its endings, in groups that take the same prefixes."""

    def __init__(self, file: AffixFile, uses: Uses) -> None:
        self._graphs = WordGraphs()
        self._uses = uses
        self._suffixes = Suffixes(file, self._graphs, uses.of_affixes.union(file.prefixes))
        full_strip = bool(file.row("FULLSTRIP"))
        self._prefixes = {
            flag: Conditions(affixes, from_end=False, full_strip=full_strip)
            for flag, affixes in file.prefixes.items()
        }
        self._by_start: dict[str, dict[str, dict[_Prefixing, tuple[str, ...]]]] = defaultdict(dict)
        self._roots: dict[Use, dict[tuple[str, ...], list[tuple[str, Graph]]]]
        self._roots = defaultdict(lambda: defaultdict(list))
        self._endings = cache(self._endings_by_use)
        self._allowed_by_suffixes = cache(self._prefix_flags)

    def add(self, entry: Entry) -> None:
        stem, flags = entry
        noted = self._uses.of_stems.intersection(flags)
        plain = self._suffixes.paradigm(flags, stem)
        root, tail = _cut(stem, plain)
        for use, endings in self._endings(plain, tail, noted, None, True).items():
            self._roots[use]["",].append((root, endings))
        for flag in self._allowed_by_suffixes(plain).union(self._prefixes.keys() & set(flags)):
            for prefixing, adds in self._prefixings(flag, stem).items():
                paradigm = self._suffixes.paradigm(flags + prefixing.flags, stem)
                root, tail = _cut(stem, paradigm)
                # A suffix may cut into the letters that the prefix strips.
                kept, unread = root[len(prefixing.strip) :], prefixing.strip[len(root) :]
                by_use = self._endings(paradigm, tail, noted, prefixing, flag in flags)
                for use, endings in by_use.items():
                    self._roots[use][adds].append((kept, self._graphs.after(endings, unread)))

    def acceptors(self) -> Iterator[tuple[Use, pynini.Fst]]:
        graphs = self._graphs
        for use, groups in self._roots.items():
            after_prefix = defaultdict(list)
            for adds, roots in groups.items():
                group = graphs.joined(roots)
                for add in adds:
                    after_prefix[add].append(group)
            forms = graphs.joined((add, graphs.union(own)) for add, own in after_prefix.items())
            yield use, graphs.acceptor(forms)

    def _prefix_flags(self, paradigm: Paradigm) -> set[str]:
        return {f for suffixing in paradigm.endings for f in suffixing.flags if f in self._prefixes}

    def _prefixings(self, flag: str, stem: str) -> dict[_Prefixing, tuple[str, ...]]:
        """The prefixes of a class that fit the stem, with what each kind may add."""
        known = self._by_start[flag]
        for end in range(len(stem)):
            if stem[:end] in known:
                return known[stem[:end]]
        affixes, reach = self._prefixes[flag].fitting(stem)
        found: dict[_Prefixing, tuple[str, ...]] = defaultdict(tuple)
        for affix in affixes:
            found[_Prefixing(flag, affix.strip, affix.flags, affix.combines)] += (affix.add,)
        if reach < len(stem):
            known[stem[:reach]] = found
        return found

    def _endings_by_use(
        self,
        paradigm: Paradigm,
        tail: str,
        stem_flags: frozenset[str],
        prefixing: _Prefixing | None,
        stem_allows_prefix: bool,
    ) -> dict[Use, Graph]:
        unsuffixed = {Suffixing(): self._graphs.joined([(tail, EMPTY_STRING)])}
        prefix_flags = frozenset(prefixing.flags) if prefixing else None
        found = defaultdict(list)
        for suffixing, endings in (unsuffixed | paradigm.endings).items():
            if prefixing:
                combine = not suffixing.suffixes or (prefixing.combines and suffixing.combines)
                if not (combine and (stem_allows_prefix or prefixing.flag in suffixing.flags)):
                    continue
            for use in self._uses(stem_flags, prefix_flags, suffixing):
                found[use].append(endings)
        return {use: self._graphs.union(endings) for use, endings in found.items()}


def _cut(stem: str, paradigm: Paradigm) -> tuple[str, str]:
    """The root that all the forms share, and the rest of the stem."""
    return stem[: len(stem) - paradigm.cut], stem[len(stem) - paradigm.cut :]
