"""The blocks of a Markdown file that hold text, each with its place in the file."""

import re
from collections.abc import Iterator
from functools import cache
from typing import Any, NamedTuple

from markdown_it import MarkdownIt
from markdown_it.rules_block import StateBlock, html_block
from markdown_it.token import Token
from mdit_py_plugins.admon import admon_plugin
from mdit_py_plugins.deflist import deflist_plugin
from mdit_py_plugins.footnote import footnote_plugin

from fst_pipe.errors import FstPipeError
from fst_pipe.reading.documents.embedded_code import TEMPLATE_OR_FORMULA
from fst_pipe.reading.documents.extract import Extract, Extractor
from fst_pipe.reading.documents.html_runs import unclosed_tags

MOST_NESTED = 100

_LINE_END = re.compile(r"\r\n?|\n|\Z")
_KEY = r"[^\s#][^\r\n:=]*+[:=]"
# A file may also start with a rule. After that come a blank line, and lines that are not YAML.
_FRONT_MATTER = re.compile(
    rf"(?P<mark>---|\+\+\+)[ \t]*(?:\r\n?|\n)"
    rf"(?:(?={_KEY}|\[).*?[\r\n]|(?:(?:#|[ \t])[^\r\n]*+|[\r\n])*+"
    rf"(?:(?:{_KEY}|[ \t#]|- )[^\r\n]*+[\r\n]++)+?)"
    r"(?:(?P=mark)|\.\.\.)[ \t]*(?=[\r\n]|\Z)",
    re.DOTALL,
)
# MkDocs indents a tab's content as it does an admonition's.
_TAB = re.compile(r'===[+!]?(?= +"[^"\r\n]*"[ \t]*(?:[\r\n]|\Z))')
_MDX_STATEMENT = re.compile(
    r"""(?:import\s(?:[\w\s,*{}]{1,1000}?\sfrom\s)?\s*["']"""
    r"|export\s+(?:(?:const|let|var|function|class|default|async)\b|[{*]))"
    r"(?:(?!\n[ \t]*\n\S).)*+",
    re.DOTALL,
)
_TO_LINE_END = re.compile(r"[ \t]*(?:\n|\Z)")


class Block(NamedTuple):
    """A paragraph, a heading, a cell or some HTML, without the marks of lists and quotes."""

    kind: str  # `html`, `heading` or `text`.
    content: Extract


def blocks_of(text: str, file: str, environment: dict[str, Any]) -> Iterator[Block]:
    """The file's blocks. The parser leaves the definitions of links in `environment`."""
    front_matter = _FRONT_MATTER.match(text)
    start = front_matter.end() if front_matter else 0
    body = Extract.verbatim(text[start:].replace("\0", " "), start)
    lines = [found.span() for found in _LINE_END.finditer(body.text)]
    parsed = _TAB.sub(lambda mark: "!!!".ljust(len(mark[0])), body.text)
    tokens = _parser().parse(parsed, environment)
    at = 0
    for index, token in enumerate(tokens):
        if token.level >= MOST_NESTED - 1:
            line = len(_LINE_END.findall(text, 0, start)) + (token.map or [0])[0]
            cause = "lists or quotations are nested too deeply. Flatten them, or give --from text."
            raise FstPipeError.at(file, line, cause)
        if not (token.map and _holds_text(tokens, index)):
            continue
        parent = tokens[index - 1].type if token.type == "inline" else "html"
        is_cell = parent in ("th_open", "td_open")
        content = Extractor()
        for number, line_text in enumerate(token.content.split("\n"), token.map[0]):
            if not (line_text := line_text.strip()):
                continue
            at = max(at, lines[number - 1][1] if number else 0)
            spelt = line_text.replace("|", "\\|") if is_cell else line_text
            # A cell is the next thing in its line; anything else is the last.
            found = (body.text.find if is_cell else body.text.rfind)(spelt, at, lines[number][0])
            if found >= 0:
                at = found + len(spelt)
                content.line_break()
                content.copy(body[found:at])
        kind = {"html": "html", "heading_open": "heading"}.get(parent, "text")
        yield Block(kind, content.extract())


def _holds_text(tokens: list[Token], index: int) -> bool:
    if tokens[index].type != "inline":
        return tokens[index].type == "html_block"
    # An admonition without a title is given the name of its kind.
    is_title = tokens[index - 1].type == "admonition_title_open"
    return not is_title or len(tokens[index - 2].info.split()) > 1


@cache
def _parser() -> MarkdownIt:
    parser = MarkdownIt("commonmark", {"maxNesting": MOST_NESTED})
    parser.enable("table").disable("inline").use(admon_plugin).use(deflist_plugin)
    parser.use(footnote_plugin, move_to_end=False)
    rules = parser.block.ruler
    rules.after("code", "embedded_code", _skip_code, {"alt": ["paragraph"]})
    rules.at("html_block", _html_block, {"alt": ["paragraph", "reference", "blockquote"]})
    return parser


def _skip_code(state: StateBlock, line: int, end_line: int, silent: bool) -> bool:
    """A block rule that consumes whole lines of a formula, a template or MDX's JavaScript."""
    start = state.bMarks[line] + state.tShift[line]
    code = TEMPLATE_OR_FORMULA.match(state.src, start)
    # Code on one line may be a word of a sentence, and a statement cannot interrupt a paragraph.
    if not (code and "\n" in code[0]):
        code = None if silent else _MDX_STATEMENT.match(state.src, start)
    if not (code and _TO_LINE_END.match(state.src, code.end())):
        return False
    after = line + code[0].rstrip().count("\n") + 1
    if after <= end_line and not silent:
        state.line = after
    return after <= end_line


def _html_block(state: StateBlock, line: int, end_line: int, silent: bool) -> bool:
    """The parser's own rule, but not for a tag whose block would run to the end of the file."""
    if "unclosed" not in state.env:
        state.env["unclosed"] = {tag.start() for tag in unclosed_tags(state.src)}
    is_stray = state.bMarks[line] + state.tShift[line] in state.env["unclosed"]
    return not is_stray and html_block(state, line, end_line, silent)
