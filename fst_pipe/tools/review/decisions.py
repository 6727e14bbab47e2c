"""What a reviewer has decided, row by row of a table of edits."""

import logging
import re
from collections.abc import Iterable, Sequence
from enum import Enum, auto
from pathlib import Path
from typing import NamedTuple

from fst_pipe.formats.edits.cells import Site, candidates_in, sites_in
from fst_pipe.reading.controls import harmless, one_line
from fst_pipe.reading.inputs import MOST_DATA_BYTES, read_whole
from fst_pipe.reading.lines import shown
from fst_pipe.reading.places import Place
from fst_pipe.tools.review import spreadsheet_values as values
from fst_pipe.tools.review.table_files import TableRow, rows_in

# A table with none of these comes from a release that listed no suggestions.
_LATER_COLUMNS = "probability", "context", "candidates", "checksum", "places"
_PLACES = re.compile(r"places(?:_\d+)?")
_IN_BRACKETS = re.compile(r"\[([^][]+)\]")
# What a program writes for a character that its encoding lacks.
_LOST = "?\ufffd"


class Verdict(Enum):
    """What the column `accept` says."""

    ACCEPTED = auto()
    REJECTED = auto()
    UNDECIDED = auto()


class Decision(NamedTuple):
    """One row. Unless it is accepted, its `after` is its `before`."""

    row: TableRow
    verdict: Verdict
    before: str
    after: str

    def sites(self) -> list[Site]:
        """Where the change is to be made."""
        row = self.row
        listed = " ".join(cell for name, cell in row.cells.items() if _PLACES.fullmatch(name))
        if not listed.strip():
            place = Place(_number(row, "line"), _number(row, "column"))
            return [Site(_required(row, "file"), row("checksum"), place)]
        remedy = "Leave that column as it was written."
        try:
            sites = list(sites_in(listed))
        except ValueError as error:
            raise row.error(f"places is damaged at {shown(str(error))}. {remedy}") from None
        if row("count") and _number(row, "count") != len(sites):
            raise row.error(f"count is {row('count')}, but places has {len(sites)}. {remedy}")
        return sites


def read_decisions(path: Path, data: bytes | None = None) -> list[Decision]:
    """Read a reviewed table. `data` is its content, if that has been read already."""
    rows = list(rows_in(read_whole(path, MOST_DATA_BYTES) if data is None else data, path))
    has_yes = any(_answer(row) in values.YES for row in rows)
    return [_decision(row, _verdict(row, has_yes=has_yes)) for row in rows]


def words_to_keep(decisions: Sequence[Decision]) -> list[str]:
    """The words whose correction was rejected, and accepted nowhere."""

    def changes(verdict: Verdict) -> Iterable[str]:
        return (each.before for each in decisions if each.verdict is verdict)

    accepted = set(map(str.casefold, changes(Verdict.ACCEPTED)))
    rejected = (before for before in changes(Verdict.REJECTED) if before.casefold() not in accepted)
    return list(dict.fromkeys(word for before in rejected for word in before.split()))


def _answer(row: TableRow) -> str:
    return row("accept").casefold().strip(".!'\ufe0f")


def _verdict(row: TableRow, *, has_yes: bool) -> Verdict:
    if "accept" not in row.cells:
        if any(name in row.cells for name in _LATER_COLUMNS):
            raise row.error("the column accept is missing. Add it, with yes for each edit to make.")
        return Verdict.ACCEPTED
    answer = _answer(row)
    if answer in values.YES or (answer == values.CROSS and not has_yes):
        return Verdict.ACCEPTED
    if answer in values.NO:
        return Verdict.REJECTED
    if answer in values.UNDECIDED:
        return Verdict.UNDECIDED
    raise row.error(f"accept is {shown(row('accept'))}, which is unclear. Write yes or no.")


def _decision(row: TableRow, verdict: Verdict) -> Decision:
    before, after, candidates = _before(row), row("after"), candidates_in(row("candidates"))
    is_changed = [after] != candidates[:1]
    if verdict is Verdict.ACCEPTED:
        after = _reviewers_after(row, before, candidates) if is_changed else after
        return Decision(row, Verdict.REJECTED if after == before else verdict, before, after)
    if verdict is Verdict.UNDECIDED and candidates and is_changed and not values.is_value(after):
        logging.getLogger("fst_pipe").warning(
            "%s:%d: after was changed, but the row does not count until accept is yes.",
            *(row.path, row.line),
        )
    return Decision(row, verdict, before, before)


def _before(row: TableRow) -> str:
    """What was typed. Where a spreadsheet has made a value of it, the context still has it."""
    before, bracketed = one_line(_required(row, "before")), _IN_BRACKETS.findall(row("context"))
    return str(bracketed[0]) if values.is_value(before) and len(bracketed) == 1 else before


def _reviewers_after(row: TableRow, before: str, candidates: Sequence[str]) -> str:
    """An `after` that the reviewer has changed, or the spreadsheet."""
    after = " ".join(row("after").split())
    if not after:
        raise row.error(f"after is empty. To keep {shown(before)}, write no under accept.")
    if after.startswith("'") and values.is_value(after[1:].upper()):
        return after[1:]
    if after == before or not values.is_value(after):
        if harmless(after) != after or any(c in after and c not in before for c in _LOST):
            raise row.error(f"after has lost a character: {shown(after)}. Save the table as UTF-8.")
        return after
    if (restored := values.restored(after, [*candidates, before])) is None:
        raise row.error(
            f"after is {shown(after)}, which a spreadsheet may have made of another text. Type it "
            "again after an apostrophe, which the saved file must keep."
        )
    return restored


def _required(row: TableRow, heading: str) -> str:
    if not row(heading):
        fault = "is empty" if heading in row.cells else "is missing"
        raise row.error(f"the column {heading} {fault}. Leave it as it was written.")
    return row(heading)


def _number(row: TableRow, heading: str) -> int:
    if not (number := values.whole_number(_required(row, heading))):
        raise row.error(f"{heading} must be a whole number from 1, not {shown(row(heading))}.")
    return number
