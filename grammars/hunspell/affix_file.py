"""An `.aff` file: the affix rules, and the settings of a dictionary.

Every flag becomes one character, so that a set of flags is a string.
"""

import codecs
import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from fst_pipe.errors import FstPipeError
from fst_pipe.reading.tables import Row
from fst_pipe.reading.typography import APOSTROPHES

# Hunspell's names that Python lacks.
_ENCODINGS = {"microsoft-cp1251": "cp1251", "tis620-2533": "tis-620"}
_OLDER_NAMES = {
    "PSEUDOROOT": "NEEDAFFIX",
    "COMPOUNDFIRST": "COMPOUNDBEGIN",
    "COMPOUNDLAST": "COMPOUNDEND",
}
_FLAG_TYPES = "long", "num", "UTF-8"
# A flag of several characters becomes one from here on.
_FIRST_LONG_FLAG = 0x10000
_FIELD = re.compile(r"[^ \t\r]+")
_PLACE = re.compile(r"\[(\^?)([^\]]*)\]|([^\[])")
_UNDECODED = re.compile("[\udc80-\udcff]")
_PLAIN_APOSTROPHES = dict.fromkeys(map(ord, APOSTROPHES), "'")


class Place(NamedTuple):
    """One place of a condition: the characters that it allows, or else those that it bars."""

    characters: str
    allows: bool = True


class Affix(NamedTuple):
    """If a stem meets `condition`, `strip` is replaced by `add`."""

    strip: str
    add: str
    flags: str  # Those that the affixed form carries in its turn.
    condition: tuple[Place, ...]
    combines: bool  # Whether a prefix and a suffix may go together.


@dataclass
class _Heading:
    """The heading of a class of affixes, and how many of its rules are still to come."""

    row: Row
    left: int

    @property
    def combines(self) -> bool:
        return self.row[2] == "Y"


class AffixFile:
    """`prefixes` and `suffixes` hold the rules of each flag. Other lines are kept by keyword."""

    def __init__(self, content: bytes, path: Path, default_flag_type: str = "") -> None:
        self._long_flags: dict[str, str] = {}
        self.encoding = _encoding(content, path)
        self._rows: dict[str, list[Row]] = defaultdict(list)
        for number, line in self.lines(content):
            if fields := tuple(_FIELD.findall(line)):
                self._rows[_OLDER_NAMES.get(fields[0], fields[0])].append(Row(path, number, fields))
        self._flag_type = self.text("FLAG") or default_flag_type
        if self._flag_type not in ("", *_FLAG_TYPES):
            raise self._rows["FLAG"][-1].error(f"FLAG must be one of {', '.join(_FLAG_TYPES)}.")
        if row := self.row("COMPLEXPREFIXES"):
            raise row.error(
                "fst-pipe cannot read two prefixes on one stem. Join each pair into one PFX rule, "
                "and remove this line."
            )
        self._spelling = _PLAIN_APOSTROPHES | dict.fromkeys(map(ord, self.text("IGNORE")), "")
        self._aliases = [self.flags(row[1], row) for row in self.table("AF")]
        self.prefixes = self._affixes("PFX")
        self.suffixes = self._affixes("SFX")

    def lines(self, content: bytes) -> Iterator[tuple[int, str]]:
        """The numbered lines of either file. Comments and flags may be in another encoding."""
        text = content.removeprefix(codecs.BOM_UTF8).decode(self.encoding, "surrogateescape")
        return enumerate(re.split("\r\n?|\n", text), 1)

    def row(self, keyword: str) -> Row | None:
        return self._rows[keyword][-1] if self._rows[keyword] else None

    def text(self, keyword: str) -> str:
        return row[1] if (row := self.row(keyword)) else ""

    def number(self, keyword: str, default: int) -> int:
        return int(row.number(1)) if (row := self.row(keyword)) else default

    def flag(self, keyword: str) -> str:
        """The flag that has a role such as `NEEDAFFIX`, or one that nothing carries."""
        return (self.flags(row[1], row)[:1] if (row := self.row(keyword)) else "") or "\0"

    def table(self, keyword: str) -> list[Row]:
        """The rows of a table such as `REP`, less the first, which counts them."""
        rows = self._rows[keyword]
        return rows[1:] if rows and rows[0][1].isdecimal() else rows

    def pairs(self, keyword: str) -> list[tuple[str, str]]:
        """The two strings of each row of `REP`, `ICONV` or `OCONV`."""
        pairs = []
        for row in self.table(keyword):
            if not row[2]:
                raise row.error(f"give {keyword}, a string and its replacement.")
            pairs.append((self._decoded(row[1], row), self._decoded(row[2], row)))
        return pairs

    def spelt(self, text: str, row: Row) -> str:
        """A stem or an affix, with plain apostrophes and without the characters of `IGNORE`."""
        return self._decoded(text, row).translate(self._spelling)

    def flags(self, written: str, row: Row) -> str:
        """The flags of a field, in the file's notation."""
        if self._flag_type == "UTF-8":
            return written
        if self._flag_type == "num":
            numbers = [number.strip() for number in written.split(",") if number.strip()]
            if not all(map(str.isdecimal, numbers)):
                raise row.error(f"under `FLAG num`, flags are numbers and commas, not {written!r}.")
            return "".join(self._long_flag(str(int(number))) for number in numbers)
        each_byte = written.encode(self.encoding, "surrogateescape").decode("latin-1")
        if self._flag_type == "long":
            return "".join(map(self._long_flag, re.findall("..", each_byte)))
        return each_byte

    def flags_or_alias(self, written: str, row: Row) -> str:
        """The flags after a slash. If the file has `AF` lines, that is the number of one."""
        if not (self._aliases and written):
            return self.flags(written, row)
        if not (written.isdecimal() and 0 < int(written) <= len(self._aliases)):
            raise row.error(f"{written!r} numbers none of the {len(self._aliases)} AF lines.")
        return self._aliases[int(written) - 1]

    def _long_flag(self, name: str) -> str:
        return self._long_flags.setdefault(name, chr(_FIRST_LONG_FLAG + len(self._long_flags)))

    def _decoded(self, text: str, row: Row) -> str:
        if _UNDECODED.search(text):
            raise row.error(f"this is not {self.encoding}. Correct it, or the `.aff` file's SET.")
        return text

    def _affixes(self, keyword: str) -> dict[str, list[Affix]]:
        classes: dict[str, list[Affix]] = defaultdict(list)
        heading = None
        for row in self._rows[keyword]:
            is_heading = row[2] in ("Y", "N") and row[3].isdecimal()
            if is_heading and not (heading and heading.left and heading.row[1] == row[1]):
                heading = _Heading(row, int(row[3]))
            elif not (heading and heading.row[1] == row[1]):
                raise row.error(f"a heading such as `{keyword} {row[1]} Y 1` must come first.")
            elif not row[3]:
                raise row.error(f"give {keyword}, a flag, what to strip, what to add, a condition.")
            else:
                heading.left = max(heading.left - 1, 0)
                classes[self.flags(row[1], row)[:1]].append(self._affix(row, heading.combines))
        return dict(classes)

    def _affix(self, row: Row, combines: bool) -> Affix:
        add, _, flags = row[3].partition("/")
        strip, add = ("" if part == "0" else self.spelt(part, row) for part in (row[2], add))
        condition = self._decoded(row[4], row).translate(_PLAIN_APOSTROPHES)
        if _PLACE.sub("", condition):
            raise row.error(f"a bracket of the condition {condition!r} is not closed.")
        places = tuple(
            Place("", allows=False) if char == "." else Place(char or listed, not negation)
            for negation, listed, char in _PLACE.findall(condition if condition != "." else "")
        )
        return Affix(strip, add, self.flags_or_alias(flags, row), places, combines)


def _encoding(content: bytes, path: Path) -> str:
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        raise FstPipeError.at(path, 1, "Hunspell's files cannot be UTF-16. Save both as UTF-8.")
    found = re.search(rb"(?:^|(?<=\r))(?:\xef\xbb\xbf)?[ \t]*SET[ \t]+(\S+)", content, re.MULTILINE)
    if not found:
        return "latin-1"
    name = found[1].decode("latin-1")
    try:
        b"a".decode(encoding := _ENCODINGS.get(name.lower(), name))
    except (LookupError, ValueError):
        line = content.count(b"\n", 0, found.start()) + 1
        cause = f"the encoding {name!r} is unknown. Save both files as UTF-8, with `SET UTF-8`."
        raise FstPipeError.at(path, line, cause) from None
    return encoding
