"""The compounds that a dictionary allows, as a cyclic acceptor.

An epsilon arc joins two parts. Without those arcs, the automaton would be far too large.
"""

import logging
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from functools import reduce

import pynini
from pynini.lib.pynutil import delete

from ..strings import compact, labels_of, mapping, minimal, one_of, text
from .affix_file import AffixFile
from .uses import Role, Use, Uses

# While the acceptor is made, this label joins two parts. Those after it stand for sets of flags.
_JOINT = "\U000f0000"
# This ends a compound that needs a capital.
_CAPITAL = "\U000effff"
_SHORTEST_PART = 3  # Hunspell's default.
# Each part that a limit allows takes a copy of the automaton. A higher limit is seldom reached.
_HIGHEST_LIMIT = 4

_log = logging.getLogger("fst_pipe")


class Compounding:
    """Joins the forms that may be parts, and bars the joints that the dictionary bars."""

    def __init__(self, file: AffixFile, uses: Uses, forms: Mapping[Use, pynini.Fst]) -> None:
        self._file, self._uses = file, uses
        roles = Role.FIRST, Role.MIDDLE, Role.LAST, Role.IN_RULE, Role.LAST_IN_RULE
        parts = {use: fst for use, fst in forms.items() if use.role in roles}
        self._letters = sorted({char for fst in parts.values() for char in labels_of(fst)})
        self._letter = one_of(self._letters)
        shortest = max(file.number("COMPOUNDMIN", _SHORTEST_PART), 1)
        long_enough = minimal(self._letter**shortest + self._letter.star)
        self._parts: dict[Use, pynini.Fst] = defaultdict(pynini.Fst)
        for (role, flags, capitalises), fst in parts.items():
            self._parts[Use(role, flags)] |= (fst @ long_enough) + _CAPITAL * capitalises
        sets = sorted({use.flags for use in parts if use.role in roles[:3]})
        self._labels = {flags: chr(code) for code, flags in enumerate(sets, ord(_JOINT) + 1)}

    def acceptor(self) -> pynini.Fst:
        by_rules = minimal(pynini.union(pynini.Fst(), *map(self._by_rule, self._uses.rules)))
        compounds = self._by_flags() | by_rules
        if self._file.row("FORCEUCASE"):
            compounds = self._capitalised(compounds)
        return _without(compounds, _JOINT)

    def _capitalised(self, compounds: pynini.Fst) -> pynini.Fst:
        anything = one_of([*self._letters, _JOINT]).star
        capital = mapping((char, char.upper()) for char in self._letters)
        rule = compact(anything | capital + anything + delete(_CAPITAL))
        return minimal(pynini.project(compounds @ rule, "output"))

    def _by_flags(self) -> pynini.Fst:
        first, middle, last = map(self._labelled, (Role.FIRST, Role.MIDDLE, Role.LAST))
        if row := self._file.row("COMPOUNDSYLLABLE"):
            cause = "short compounds get no more parts than COMPOUNDWORDMAX allows"
            _log.warning("%s:%d: %s.", row.path.name, row.line, cause)
        most = self._file.number("COMPOUNDWORDMAX", _HIGHEST_LIMIT + 1)
        inner = middle + _JOINT
        if most > _HIGHEST_LIMIT:
            inner.closure()
        else:
            inner = inner ** (0, most - 2) if most > 2 else text("")
        compounds = minimal(first + _JOINT + inner + last)
        if not compounds.num_states():
            return compounds
        if self._file.row("SIMPLIFIEDTRIPLE"):
            compounds = self._triples_simplified(compounds)
        symbol = self._symbol()
        barred = minimal(symbol.star + pynini.union(pynini.Fst(), *self._barred_joints()))
        compounds -= minimal(barred + symbol.star)
        return minimal(_without(minimal(compounds), self._labels.values()))

    def _labelled(self, role: Role) -> pynini.Fst:
        """The parts that have a role, each between two labels of its flags."""
        labelled = pynini.Fst()
        for use, forms in self._parts.items():
            if use.role is role:
                labelled |= self._labels[use.flags] + forms + self._labels[use.flags]
        return minimal(labelled)

    def _barred_joints(self) -> Iterator[pynini.Fst]:
        letter, joint = self._letter, self._joint("", "")
        for end, left, start, right in self._uses.joints:
            starts = [letter if char == "." else text(char) for char in start]
            yield reduce(pynini.concat, starts, text(end) + self._joint(left, right))
        if self._file.row("CHECKCOMPOUNDCASE"):
            capital = one_of(filter(str.isupper, self._letters))
            no_hyphen = one_of(char for char in self._letters if char != "-")
            yield from (capital + joint + no_hyphen, no_hyphen + joint + capital)
        if self._file.row("CHECKCOMPOUNDTRIPLE"):
            # Hunspell compares bytes, and so sees no triple of a longer character.
            for char in self._letters:
                if len(char.encode(self._file.encoding, "replace")) == 1:
                    yield from (text(char * n) + joint + text(char * (3 - n)) for n in (1, 2))

    def _joint(self, left: str, right: str) -> pynini.Fst:
        """A joint between parts that have at least these flags."""
        before, after = (
            one_of(label for flags, label in self._labels.items() if set(wanted) <= set(flags))
            for wanted in (left, right)
        )
        return before + _JOINT + after

    def _triples_simplified(self, compounds: pynini.Fst) -> pynini.Fst:
        """The compounds, and those with a double letter for a triple: `glass`, `skål`."""
        joint = self._joint("", "")
        doubles = (text(char * 2) + joint + delete(text(char)) for char in self._letters)
        rule = compact(pynini.union(self._symbol(), *doubles).star)
        return minimal(pynini.project(compounds @ rule, "output"))

    def _symbol(self) -> pynini.Fst:
        return one_of([*self._letters, _JOINT, _CAPITAL, *self._labels.values()])

    def _by_rule(self, rule: list[tuple[str, str]]) -> pynini.Fst:
        """Two parts or more, whose stems have the rule's flags. Only the last takes affixes."""
        opened, found = pynini.Fst(), pynini.Fst()  # Each string of `opened` ends in a joint.
        may_start = True
        for flag, repeat in rule:
            part, last = (
                self._parts.get(Use(role, flag), pynini.Fst())
                for role in (Role.IN_RULE, Role.LAST_IN_RULE)
            )
            parts = (part + _JOINT).plus if repeat == "*" else part + _JOINT
            longer = (opened.ques if may_start else opened) + parts
            ending = (opened | longer if repeat == "*" else opened) + last
            opened, found = (opened | longer, found | ending) if repeat else (longer, ending)
            opened, may_start = minimal(opened), may_start and bool(repeat)
        return found


def _without(fst: pynini.Fst, labels: Iterable[str]) -> pynini.Fst:
    pairs = [(ord(label), 0) for label in labels]
    fst.relabel_pairs(ipairs=pairs, opairs=pairs)
    return fst
