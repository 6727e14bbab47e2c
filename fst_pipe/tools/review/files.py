"""Finds the files that a reviewed table names, and checks that they are as it saw them."""

import os
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

from fst_pipe.formats.edits.cells import CHECKSUM_DIGITS, checksum_of
from fst_pipe.reading.controls import one_line
from fst_pipe.tools.jobs.conversion import Conversion, Input
from fst_pipe.tools.review.decisions import Decision, Verdict
from fst_pipe.tools.review.rewriting import Change, ChangeError, MisplacedError, changed_entries

_LIST_AGAIN = "List its edits again."


@dataclass
class ReviewedFile:
    """The rows of one file: the change that each asks for, and the checksums that they give."""

    decisions: dict[Change, Decision] = field(default_factory=dict)
    checksums: dict[str, Decision] = field(default_factory=dict)

    @property
    def accepted(self) -> list[Change]:
        return [c for c, own in self.decisions.items() if own.verdict is Verdict.ACCEPTED]

    def check(self, conversion: Conversion, each: Input) -> None:
        """Raise, naming a row, unless the file can be written with every accepted change."""
        if accepted := self.accepted:
            self.check_reading(each)
        # A row that no longer fits says more than a checksum does, so it is looked for first.
        with self.naming_rows(each, is_unchanged=bool(self.checksums) and not self._stale(each)):
            for _ in changed_entries(conversion, each, accepted):
                pass
        if accepted:
            self.check_content(each)

    def check_reading(self, each: Input) -> None:
        if each.missing_flag:
            cause = f"{each.path} is read only with the {each.missing_flag} that `convert` had."
            raise next(iter(self.decisions.values())).row.error(cause)

    def check_content(self, each: Input) -> None:
        if stale := self._stale(each):
            cause = f"{each.path} has changed since this row was written. {_LIST_AGAIN}"
            raise stale.row.error(cause)

    def _stale(self, each: Input) -> Decision | None:
        """A row that was written for another content of the file."""
        present = checksum_of(each.path)[-CHECKSUM_DIGITS:] if each.path else ""
        return next((row for seen, row in self.checksums.items() if seen != present), None)

    @contextmanager
    def naming_rows(self, each: Input, *, is_unchanged: bool = False) -> Iterator[None]:
        """Turn a change's error into one that names its row and a remedy."""
        try:
            yield
        except ChangeError as error:
            if not isinstance(error, MisplacedError):
                remedy = "Reject this row, or give --encoding if the file's was only guessed."
            elif is_unchanged:
                remedy = (
                    "Leave before, line and column as they were written, and give any --from, "
                    "--field, --select or --encoding that `convert` had."
                )
            else:
                remedy = f"The file has changed since this row was written. {_LIST_AGAIN}"
            line, column = error.change.place
            cause = f"{each.path}:{line}:{column} {error}. {remedy}"
            raise self.decisions[error.change].row.error(cause) from error


def files_of(
    decisions: Iterable[Decision], given: Sequence[Path] = ()
) -> tuple[dict[Path, ReviewedFile], list[tuple[Decision, str]]]:
    """The rows of each file, and those whose file is missing, each with its name.

    If files are `given`, the table's are looked for among them.
    """
    sites = [(decision, site) for decision in decisions for site in decision.sites()]
    find = cache(_Finder(given, has_one_name=len({site.file for _, site in sites}) == 1).find)
    files, missing = {path: ReviewedFile() for path in given}, []
    for decision, site in sites:
        if not (path := find(site.file, decision.row.path.parent)):
            missing.append((decision, one_line(site.file)))
            continue
        file = files.setdefault(path, ReviewedFile())
        file.decisions.setdefault(Change(site.place, decision.before, decision.after), decision)
        if site.checksum:
            file.checksums.setdefault(site.checksum[-CHECKSUM_DIGITS:].lower(), decision)
    return files, missing


class _Finder:
    """Turns a table's names into paths, though the files may have moved."""

    def __init__(self, given: Sequence[Path], *, has_one_name: bool) -> None:
        self._is_closed = bool(given)
        self._only = given[0] if len(given) == 1 and has_one_name else None
        # A file has one path here, however many names the table gives it.
        self._by_target = {path.resolve(): path for path in given}
        self._by_name: dict[str, list[Path]] = {}
        for path in given:
            self._by_name.setdefault(path.name, []).append(path)

    def find(self, name: str, table_folder: Path) -> Path | None:
        named = Path(name)
        for path in filter(os.path.isfile, (named, table_folder / named)):
            if not self._is_closed or path.resolve() in self._by_target:
                return self._by_target.setdefault(path.resolve(), path)
        return self._only or _most_like(named, self._by_name.get(named.name, []))


def _most_like(named: Path, paths: Sequence[Path]) -> Path | None:
    """The one path that ends most like `named`."""
    for length in range(1, len(named.parts) + 1):
        paths = [p for p in paths if p.absolute().parts[-length:] == named.parts[-length:]]
        if len(paths) == 1:
            return paths[0]
    return None
