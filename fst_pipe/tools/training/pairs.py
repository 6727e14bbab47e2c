"""A user's table of misspellings and their corrections."""

import logging
from difflib import SequenceMatcher
from itertools import dropwhile
from pathlib import Path

from fst_pipe.engine.bundle import Bundle
from fst_pipe.engine.pipeline import Pipeline
from fst_pipe.errors import FstPipeError
from fst_pipe.reading.spreadsheets import read_user_table
from fst_pipe.reading.tables import Row

_COLUMNS = (
    ("misspelling", "misspellings", "misspelt", "typed", "typo", "error", "wrong", "incorrect"),
    ("correction", "corrections", "corrected", "meant", "correct", "right"),
)
# A misspelling shares more of its letters than this with its correction; two headings do not.
_LEAST_SIMILARITY = 0.5
# The lexicon is asked about this many pairs, to tell which column holds the right words.
_SAMPLE = 200

_log = logging.getLogger("fst_pipe")


def read_pairs(path: Path, bundle: Bundle, encoding: str | None = None) -> list[tuple[str, str]]:
    """Each misspelling with its correction, as typed. Either may hold spaces."""
    rows = _below_headings(read_user_table(path, encoding, _COLUMNS))
    for row in rows:
        if not (row[0] and row[1]):
            raise row.error(
                f"{row[0] or row[1]!r} stands alone. "
                "Give a misspelling and its correction, parted by a tab."
            )
    if wide := next((row for row in rows if any(row.fields[2:])), None):
        _log.warning("%s:%d: only the first two columns are read.", path, wide.line)
    pairs = [(row[0], row[1]) for row in rows if row[0] != row[1]]
    if not pairs:
        raise FstPipeError(
            f"{path}: no pair of a misspelling and its correction. "
            "Give one on each line, parted by a tab."
        )
    if swapped := swapped_pair(pairs, Pipeline.load(bundle=bundle.folder, correct=False)):
        raise FstPipeError(
            f"{path}: the columns seem swapped: {swapped[0]!r} is a word and {swapped[1]!r} is "
            "not. Put the misspellings first, or head the columns `correction` and `misspelling`."
        )
    return pairs


def _below_headings(rows: list[Row]) -> list[Row]:
    """Without a title, nor a header in words that `_COLUMNS` lacks."""
    table = list(dropwhile(lambda row: not row[1], rows)) or rows
    for title in rows[: len(rows) - len(table)]:
        _log.warning("%s:%d: skipped as a title: %r", title.path, title.line, title[0])
    if len(table) > 1 and table[0][1] and not _is_pair(table[0]):
        header, *table = table
        _log.warning("%s:%d: skipped as a header: %r", header.path, header.line, header[0])
    return table


def _is_pair(row: Row) -> bool:
    return SequenceMatcher(None, row[0].lower(), row[1].lower()).ratio() >= _LEAST_SIMILARITY


def swapped_pair(pairs: list[tuple[str, str]], literal: Pipeline) -> tuple[str, str] | None:
    """An example, if most pairs lead from a word to a misspelling. `literal` corrects nothing."""

    def is_known(text: str) -> bool:
        return all(arc.kind != "unknown" for lattice in literal(text) for arc in lattice.best())

    sample = pairs[:: len(pairs) // _SAMPLE + 1]
    known = [(is_known(typed), is_known(meant)) for typed, meant in sample]
    if known.count((True, False)) > max(known.count((False, True)), len(sample) / 2):
        return sample[known.index((True, False))]
    return None
