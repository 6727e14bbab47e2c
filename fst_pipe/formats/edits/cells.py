"""The cells by which a table of edits finds its way back to the files, and how each is read."""

import os
import re
from collections.abc import Iterable, Iterator
from itertools import groupby, islice
from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote, unquote_to_bytes

from fst_pipe.files import digest_of
from fst_pipe.reading.controls import one_line
from fst_pipe.reading.places import Place

# What the column `accept` says at first, of a correction and of a suggestion.
MADE, SUGGESTED = "yes", "?"
# A checksum starts with a letter, so that no spreadsheet takes it for a number. This letter has
# other bytes in each code page, so it also shows in which one the table was saved.
CHECKSUM_MARK = "œ"
CHECKSUM_DIGITS = 8

# Excel cuts a cell at 32,767 characters. With their file's name, so many places take under 32,000.
_PLACES_IN_RUN = 400
_LONGEST_CELL = 32_000
# The most words and characters on each side of a change.
_CONTEXT_WORDS, _CONTEXT_LENGTH = 6, 80
_CANDIDATES_SHOWN = 4
_RUN = re.compile(r"([^\s#]+)#(\S*)((?: \d{1,12}:\d{1,12})+)(?: |$)")
_CANDIDATE = re.compile(r"(.+?) \([01]\.\d\d\)(?: / |$)", re.DOTALL)


class Site(NamedTuple):
    """A place in a file, with the checksum that the file had. A pipe has none."""

    file: str
    checksum: str
    place: Place


def checksum_of(path: Path) -> str:
    return CHECKSUM_MARK + digest_of(path)[:CHECKSUM_DIGITS]


def places_cells(sites: Iterable[Site]) -> list[str]:
    """Sites as `a.txt#œ0123abcd 1:6 3:29 b.txt#…`, in as many cells as a spreadsheet needs."""
    cells = [""]
    for (file, checksum), own in groupby(sites, key=lambda site: site[:2]):
        places = [f"{site.place.line}:{site.place.column}" for site in own]
        for at in range(0, len(places), _PLACES_IN_RUN):
            name = f"{quote(os.fsencode(file))}#{checksum}"
            run = " ".join([name, *places[at : at + _PLACES_IN_RUN]])
            if len(cells[-1]) + len(run) >= _LONGEST_CELL:
                cells.append("")
            cells[-1] = f"{cells[-1]} {run}".lstrip()
    return cells


def sites_in(cell: str) -> Iterator[Site]:
    """The sites that `places_cells` wrote. It raises ValueError for any other text."""
    cell, at = " ".join(cell.split()), 0
    while at < len(cell):
        if not (run := _RUN.match(cell, at)):
            raise ValueError(cell[at:])
        file, at = os.fsdecode(unquote_to_bytes(run[1])), run.end()
        for place in run[3].split():
            yield Site(file, run[2], Place(*map(int, place.split(":"))))


def candidates_cell(candidates: Iterable[tuple[str, float]]) -> str:
    shown = islice(candidates, _CANDIDATES_SHOWN)
    return " / ".join(f"{after} ({probability:.2f})" for after, probability in shown)


def candidates_in(cell: str) -> list[str]:
    """The corrections of a row. The first is the `after` that it had before its review."""
    return _CANDIDATE.findall(cell) if cell.endswith(")") else []


def context_of(text: str, start: int, end: int) -> str:
    """A stretch of a sentence in brackets, between the words around it."""
    left = _first_words(text[max(start - _CONTEXT_LENGTH - 1, 0) : start][::-1])[::-1]
    right = _first_words(text[end : end + _CONTEXT_LENGTH + 1])
    return one_line(f"{left}[{text[start:end]}]{right}")


def _first_words(text: str) -> str:
    ends = [word.end() for word in re.finditer(r"\S+", text) if word.end() <= _CONTEXT_LENGTH]
    return text[: max(ends[:_CONTEXT_WORDS], default=0)]
