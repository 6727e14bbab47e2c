"""The prose of a Markdown file: CommonMark, with tables and the usual extensions.

markdown-it-py gives the lines of each block, but no offsets inside one. So each of its inline
rules is wrapped, to record the span that it reads.
"""

import re
from collections.abc import Callable, Iterator
from functools import cache, partial
from pathlib import Path
from string import punctuation
from typing import Any, NamedTuple

from markdown_it import MarkdownIt
from markdown_it.helpers import parseLinkLabel
from markdown_it.rules_inline import StateInline
from markdown_it.token import Token

from fst_pipe.reading.documents.extract import Extract, Extractor
from fst_pipe.reading.documents.html import HtmlReader
from fst_pipe.reading.documents.prose import parts_of
from fst_pipe.reading.documents.whole import Document, Pieces

_LINE_END = re.compile(r"\r\n?|\n|\Z")
_FRONT_MATTER = re.compile(
    r"(---|\+\+\+)[ \t]*[\r\n]+(?=#|[^\r\n:=]+[:=]).*?[\r\n](?:\1|\.\.\.)[ \t]*(?=[\r\n]|\Z)",
    re.DOTALL,
)
# Formulas, wiki links and the names of emoji stand in a sentence as code does.
_LIKE_CODE = re.compile(
    r"\$\$[^$]+\$\$|\$(?!\s)[^$\n]+(?<!\s)\$(?!\d)|\[\[[^][]+\]\]|(?<!\w):[a-z0-9_]+:(?!\w)"
)
# Marks of footnotes, tasks, alerts, attributes and containers.
_LIKE_MARKUP = re.compile(
    r"\[\^[^][\s]+\]:?|\A\[(?:[ xX]|!\w+)\](?=\s|\Z)|\{[#.:][^{}]*\}|(?<![^\n]):::.*"
)
_MOST_NESTED = 100

_Rule = Callable[[StateInline, bool], bool]


class _Mark(NamedTuple):
    """A span of a block that is not plain text."""

    start: int
    end: int
    kind: str  # The name of the rule that read it; or `markup`, or `label`.
    token: Token | None = None  # For a sign of emphasis, which may turn out to be text.


def read(path: Path | None, name: str, encoding: str | None) -> Pieces:
    document = Document(path, encoding)
    front_matter = _FRONT_MATTER.match(document.text)
    start = front_matter.end() if front_matter else 0
    body = Extract.verbatim(document.text[start:].replace("\0", "\ufffd"), start)
    reader = HtmlReader()
    environment: dict[str, Any] = {}
    for kind, content in _blocks(body, environment):
        if kind == "html_block":
            reader.markup(content)
        else:
            _add_inline(reader, content, environment)
        reader.end_block()
    return document.around(parts_of(reader.extract(), document.text, name))


def _blocks(body: Extract, environment: dict[str, Any]) -> Iterator[tuple[str, Extract]]:
    """Each paragraph, heading, cell and block of HTML, without the marks of lists and quotes."""
    lines = [found.span() for found in _LINE_END.finditer(body.text)]
    at, in_table = 0, False
    for token in _parser().parse(body.text, environment):
        in_table = token.type == "table_open" or (in_table and token.type != "table_close")
        if token.type not in ("inline", "html_block") or not token.map:
            continue
        content = Extractor()
        for number, line in enumerate(token.content.split("\n"), token.map[0]):
            if not (line := line.strip()):
                continue
            at = max(at, lines[number - 1][1] if number else 0)
            spelt = line.replace("|", "\\|") if in_table else line
            # A cell is the next thing in its line; anything else is the last.
            start = (body.text.find if in_table else body.text.rfind)(spelt, at, lines[number][0])
            if start >= 0:
                at = start + len(spelt)
                content.line_break()
                content.copy(body[start:at])
        yield token.type, content.extract()


def _add_inline(reader: HtmlReader, content: Extract, environment: dict[str, Any]) -> None:
    """Add a block's text to `reader`, without its inline markup."""
    marks = _marks(content.text, environment)
    content = content.locked(mark[:2] for mark in marks if mark.kind == "label")
    at = 0
    for start, end, kind, token in marks:
        is_unpaired_sign = token and token.type == "text" and token.content
        if kind == "label" or start < at or is_unpaired_sign:
            continue
        reader.text(content[at:start])
        part, at = content[start:end], end
        if kind == "code":
            reader.target.code(part)
        elif kind == "html_inline":
            reader.markup(part)
        elif kind == "autolink":
            reader.target.copy(part[1:-1], locked=True)
        elif kind == "escape" and part.text[-1] in punctuation:
            reader.target.put(part.text[-1], part, locked=True)
        elif kind == "escape" and part.text[1:2] != "\n":
            reader.text(part)
        elif kind in ("escape", "image"):
            reader.target.space()
    reader.text(content[at:])


def _marks(text: str, environment: dict[str, Any]) -> list[_Mark]:
    """The spans of a block's inline markup, in order, outer ones first."""
    marks: list[_Mark] = []
    tokens: list[Token] = []
    parser = _parser()
    parser.inline.parse(text, parser, environment | {"marks": marks, "tokens": tokens}, tokens)
    return sorted(marks, key=lambda mark: (mark.start, -mark.end))


@cache
def _parser() -> MarkdownIt:
    parser = MarkdownIt("commonmark", {"maxNesting": _MOST_NESTED})
    # Blocks are parsed first and alone, and a sign of emphasis stays a token of its own.
    parser.enable(["table", "strikethrough"]).disable(["inline", "fragments_join"])
    rules = parser.inline.ruler
    rules.before("escape", "code", partial(_skip, _LIKE_CODE))
    rules.before("escape", "markup", partial(_skip, _LIKE_MARKUP))
    for name, rule in zip(rules.get_active_rules(), rules.getRules(""), strict=True):
        if name not in ("text", "newline", "entity"):
            rules.at(name, partial(_run_and_record, name, rule))
    return parser


def _skip(pattern: re.Pattern[str], state: StateInline, _silent: bool) -> bool:
    """An inline rule that consumes a match of `pattern`."""
    if found := pattern.match(state.src, state.pos, state.posMax):
        state.pos = found.end()
    return bool(found)


def _run_and_record(name: str, rule: _Rule, state: StateInline, silent: bool) -> bool:
    """Run one of the parser's inline rules, and record the marks that it reads."""
    start = state.pos
    matched = rule(state, silent)
    # An image's description is parsed apart, into other tokens.
    if matched and not silent and state.tokens is state.env["tokens"]:
        state.env["marks"] += _marks_of(name, state, start)
    return matched


def _marks_of(rule: str, state: StateInline, start: int) -> Iterator[_Mark]:
    """The marks that a rule has just read, from `start` to the parser's position."""
    end = state.pos
    if rule == "link":
        label_end = parseLinkLabel(state, start, True)
        yield from (_Mark(start, start + 1, "markup"), _Mark(label_end, end, "markup"))
        # Such a link finds its address by its text, which must therefore stay.
        if state.src[label_end:end] in ("]", "][]"):
            yield _Mark(start + 1, label_end, "label")
    elif rule in ("emphasis", "strikethrough"):
        for token in reversed(state.tokens):
            if end <= start:
                break
            yield _Mark(end - len(token.content), end, "markup", token)
            end -= len(token.content)
    elif rule != "backticks":
        yield _Mark(start, end, rule)
    elif state.src[start:end].strip("`"):
        yield _Mark(start, end, "code")
