"""The prose of a web page, or of the HTML inside another document."""

import re
from collections.abc import Iterable, Iterator
from functools import partial
from pathlib import Path

from fst_pipe.reading.documents.embedded_code import TEMPLATE_OR_FORMULA
from fst_pipe.reading.documents.extract import Extract, Extractor
from fst_pipe.reading.documents.html_runs import Gap, Role, Run, runs_of
from fst_pipe.reading.documents.partings import with_partings_settled
from fst_pipe.reading.documents.prose import parts_of
from fst_pipe.reading.documents.references import add_text, escaped
from fst_pipe.reading.documents.whole import Document, Pieces

_DECLARATION = re.compile(
    r"""(?:<meta\b[^<>]*?charset|<\?xml\b[^<>]*?encoding)\s*=\s*["']?([\w.:-]+)""", re.IGNORECASE
)


def read(path: Path | None, name: str, encoding: str | None) -> Pieces:
    document = Document(path, encoding, _DECLARATION)
    text, declared = document.text, _DECLARATION.search(document.text)
    # A page in ASCII is right in whatever encoding it is served, as long as it stays in ASCII.
    stays_ascii = text.isascii() and not (declared and "utf" in declared[1].lower())
    escape_text = partial(escaped, "ascii" if stays_ascii else document.codec)
    return document.around(parts_of(prose_of(Extract.verbatim(text)), text, name, escape_text))


def prose_of(page: Extract) -> Extract:
    prose = Extractor()
    for runs in _with_code_together(runs_of(page.text)):
        first = runs[0]
        _add_gaps(prose, first.gaps)
        if first.role == Role.CODE:
            _add_code(prose, page, runs)
        else:
            text = page[first.start : first.end]
            _add_prose(prose, text.all_locked() if first.role == Role.LOCKED else text)
    return with_partings_settled(prose.extract())


def _with_code_together(runs: Iterable[Run]) -> Iterator[list[Run]]:
    """Each run of prose on its own, and the runs of each piece of inline code as a group."""
    group: list[Run] = []
    for run in runs:
        if group and not (group[-1].role == run.role == Role.CODE and Gap.BLOCK not in run.gaps):
            yield group
            group = []
        group.append(run)
    if group:
        yield group


def _add_gaps(extractor: Extractor, gaps: list[Gap]) -> None:
    if Gap.BLOCK in gaps or gaps.count(Gap.LINE) > 1:
        extractor.end_block()
    elif Gap.LINE in gaps:
        extractor.line_break()
    else:
        if Gap.PARTING in gaps:
            extractor.parting()
        if Gap.SPACE in gaps:
            extractor.space()


def _add_code(extractor: Extractor, page: Extract, runs: list[Run]) -> None:
    code = Extractor()
    for run in runs:
        if run.gaps:
            code.space()
        add_text(code, page[run.start : run.end])
    extractor.code(code.extract())


def _add_prose(extractor: Extractor, text: Extract) -> None:
    at = 0
    for code in TEMPLATE_OR_FORMULA.finditer(text.text):
        add_text(extractor, text[at : code.start()])
        spelling, at = text[code.start() : code.end()], code.end()
        if code["value"]:
            extractor.code(spelling)
        else:
            extractor.space(spelling)
    add_text(extractor, text[at:] if at else text)
