"""A `.dic` file: stems and their flags."""

import logging
import re
from pathlib import Path
from typing import NamedTuple

from fst_pipe.errors import FstPipeError
from fst_pipe.kernel import LONGEST_WORD
from fst_pipe.reading.tables import Row

from .affix_file import AffixFile

# A stem may hold spaces and `\/`. A tab, or a field such as `po:noun`, starts its description.
_DESCRIPTION = re.compile(r"\t| +\S\S:")
_ENTRY = re.compile(r"((?:\\/|[^/])+)(?:/(\S*))?")
# If more lines than this have flags that cannot be read, the two files do not belong together.
_STRAY_SHARE = 0.001

_log = logging.getLogger("fst_pipe")


class Entry(NamedTuple):
    """A stem, and the flags of the affix classes that it takes."""

    stem: str
    flags: str


def read_entries(content: bytes, path: Path, affixes: AffixFile) -> list[Entry]:
    """The distinct entries. A line that starts with `#`, `/` or a blank is a comment."""
    entries: dict[Entry, None] = {}
    decoded: dict[str, str] = {}
    faults: list[FstPipeError] = []
    for number, line in affixes.lines(content):
        is_count = number == 1 and line[:1].isdecimal()
        if is_count or line[:1] in "#/ \t":
            continue
        if not (found := _ENTRY.match(_DESCRIPTION.split(line, 1)[0])):
            continue
        row, written = Row(path, number, ()), found[2] or ""
        if written not in decoded:
            try:
                decoded[written] = affixes.flags_or_alias(written, row)
            except FstPipeError as error:
                # Hunspell passes over a stray line, and some dictionaries rely on that.
                faults.append(error)
                continue
        stem = affixes.spelt(found[1].strip().replace("\\/", "/"), row)
        if "\0" in stem or len(stem) > 2 * LONGEST_WORD:
            raise row.error("this is no word. Give a Hunspell dictionary, with one stem a line.")
        if stem:
            entries[Entry(stem, decoded[written])] = None
    if len(faults) > _STRAY_SHARE * len(entries):
        raise faults[0]
    if faults:
        _log.warning("%s Skipped, with %d more such lines.", faults[0], len(faults) - 1)
    if not entries:
        raise FstPipeError(f"{path}: the dictionary has no word. Give one stem a line.")
    return list(entries)
