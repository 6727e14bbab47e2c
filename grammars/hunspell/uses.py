"""Where a form may stand, by the flags of its stem and of its affixes."""

import re
from collections.abc import Iterator
from enum import Enum, auto
from typing import NamedTuple

from fst_pipe.reading.tables import Row

from .affix_file import AffixFile
from .suffixes import Suffixing

# Among the flags of a compound's part, this says that it has no affix.
UNAFFIXED = "\1"


class Role(Enum):
    LISTED = auto()  # A word that is a stem.
    INFLECTED = auto()
    FORBIDDEN = auto()
    FORBIDDEN_INFLECTED = auto()
    # The parts of a compound that flags allow, and of one that a COMPOUNDRULE allows.
    FIRST = auto()
    MIDDLE = auto()
    LAST = auto()
    IN_RULE = auto()
    LAST_IN_RULE = auto()


class Use(NamedTuple):
    """A role, and the flags that the rules of compounding ask about."""

    role: Role
    flags: str = ""
    capitalises: bool = False  # A compound that ends in the form needs a capital.


class Joint(NamedTuple):
    """A CHECKCOMPOUNDPATTERN line: two parts that have these letters and flags may not meet."""

    end: str
    left_flags: str
    start: str
    right_flags: str


class Uses:
    """Applies the roles of flags, such as NEEDAFFIX and COMPOUNDBEGIN."""

    def __init__(self, file: AffixFile) -> None:
        names = "NEEDAFFIX", "ONLYINCOMPOUND", "FORBIDDENWORD", "CIRCUMFIX"
        self._needs_affix, self._bound, self._forbidden, self._circumfix = map(file.flag, names)
        names = "COMPOUNDFLAG", "COMPOUNDPERMITFLAG", "COMPOUNDFORBIDFLAG", "COMPOUNDEND"
        self._anywhere, self._permits, self._bars, self._ends = map(file.flag, names)
        self._places = {
            Role.FIRST: file.flag("COMPOUNDBEGIN"),
            Role.MIDDLE: file.flag("COMPOUNDMIDDLE"),
        }
        self._capitalises = file.flag("FORCEUCASE")
        self._most_inner_suffixes = 2 if file.row("COMPOUNDMORESUFFIXES") else 1
        self.joints = [_joint(row, file) for row in file.table("CHECKCOMPOUNDPATTERN")]
        self.rules = [_rule(row, file) for row in file.table("COMPOUNDRULE")]
        self._at_joints = {flag for j in self.joints for flag in j.left_flags + j.right_flags}
        self._in_rules = {flag for rule in self.rules for flag, _ in rule}
        # The flags that matter on an affix, and those that matter on a stem.
        self.of_affixes = frozenset(
            {self._needs_affix, self._bound, self._circumfix, *self._places.values()}
            | {self._anywhere, self._permits, self._bars, self._ends}
        )
        self.of_stems = (
            self.of_affixes
            | {self._forbidden, self._capitalises}
            | self._at_joints
            | self._in_rules
        )

    def __call__(
        self, stem: frozenset[str], prefix: frozenset[str] | None, suffixing: Suffixing
    ) -> Iterator[Use]:
        """The uses of a form, given the flags of its stem and those of its prefix, if any."""
        suffix = suffixing.flags if suffixing.suffixes else None
        affixes = [flags for flags in (prefix, suffix) if flags is not None]
        if self._forbidden in stem:
            yield Use(Role.FORBIDDEN_INFLECTED if affixes else Role.FORBIDDEN)
            return
        if all(self._needs_affix in flags for flags in affixes or [stem]):
            return
        if suffix is not None and (self._circumfix in suffix) != (
            self._circumfix in (prefix or ())
        ):
            return
        if not any(self._bound in flags for flags in (stem, *affixes)):
            yield Use(Role.INFLECTED if affixes else Role.LISTED)
        for flag in self._in_rules & stem:
            yield Use(Role.LAST_IN_RULE, flag, self._capitalises in stem)
            if not affixes:
                yield Use(Role.IN_RULE, flag)
        if not any(self._bars in flags for flags in affixes):
            noted = self._at_joints & (stem if affixes else stem | {UNAFFIXED})
            roles = self._in_compounds(stem.union(*affixes), prefix, suffixing)
            for role in roles:
                capitalises = role is Role.LAST and self._capitalises in stem
                yield Use(role, "".join(sorted(noted)), capitalises)

    def _in_compounds(
        self, flags: frozenset[str], prefix: frozenset[str] | None, suffixing: Suffixing
    ) -> Iterator[Role]:
        """An affix that would lie inside the compound needs a permit."""
        count, suffix, _ = suffixing
        if not count or (self._permits in suffix and count <= self._most_inner_suffixes):
            is_free = (
                self._anywhere in flags and self._ends not in suffix and self._bars not in flags
            )
            yield from (role for role, flag in self._places.items() if is_free or flag in flags)
        may_end = self._bound not in suffix if prefix is None else self._permits in prefix
        if may_end and (self._anywhere in flags or self._ends in flags):
            yield Role.LAST


def _joint(row: Row, file: AffixFile) -> Joint:
    if not row[2] or (row[3] and not row[3].startswith("#")):
        raise row.error(
            "give an ending and a beginning. fst-pipe cannot replace them by a third string: "
            "list such compounds in the `.dic` file."
        )
    (end, _, left), (start, _, right) = row[1].partition("/"), row[2].partition("/")
    left_flags = file.flags(left, row)[:1] + UNAFFIXED * (end == "0")
    end = "" if end == "0" else file.spelt(end, row)
    return Joint(end, left_flags, file.spelt(start, row), file.flags(right, row)[:1])


def _rule(row: Row, file: AffixFile) -> list[tuple[str, str]]:
    """Each flag of a COMPOUNDRULE, with the `*` or `?` that follows it."""
    item = r"\(([^()]+)\)([*?]?)" if "(" in row[1] else r"([^*?])([*?]?)"
    if not row[1] or re.sub(item, "", row[1]):
        raise row.error("a rule is a run of flags, each with any `*` or `?`, as in `(Aa)*(Bb)`.")
    return [(file.flags(flag, row)[:1], repeat) for flag, repeat in re.findall(item, row[1])]
