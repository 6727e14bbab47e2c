"""The spans of a Markdown block's inline markup.

markdown-it-py gives no offsets inside a block. So each of its inline rules is wrapped, to record
the span that it reads.
"""

import re
from collections.abc import Callable, Iterator
from functools import cache, partial
from typing import Any, NamedTuple

from markdown_it import MarkdownIt
from markdown_it.helpers import parseLinkLabel
from markdown_it.rules_inline import StateInline
from markdown_it.token import Token

from fst_pipe.reading.documents.embedded_code import TEMPLATE_OR_FORMULA
from fst_pipe.reading.documents.markdown_blocks import MOST_NESTED

# Formulas, wiki links and the names of emoji stand in a sentence as code does.
_LIKE_CODE = re.compile(r"\$(?!\s)[^$\n]+(?<!\s)\$(?!\d)|\[\[[^][]+\]\]|(?<!\w):[a-z0-9_]+:(?!\w)")
# Marks of footnotes, tasks, alerts, attributes and containers; MDX's comments and components.
_LIKE_MARKUP = re.compile(
    r"\[\^[^][\s]+\]:?|\A\[(?:[ xX]|!\w+)\](?=\s|\Z)|\{[#.:][^{}]*\}|(?<![^\n]):::.*"
    r"|\{/\*[^{}]*\*/\}|<[A-Z][a-z][\w.]*\s(?=[^<>{]*\{)(?:=>|[^<>])*+>"
)

_Rule = Callable[[StateInline, bool], bool]


class Mark(NamedTuple):
    """A span of a block that is not plain text."""

    start: int
    end: int
    kind: str  # The name of the rule that read it; or `markup`, or `label`.
    token: Token | None = None  # For a sign of emphasis, which may turn out to be text.


def marks_in(text: str, environment: dict[str, Any]) -> list[Mark]:
    """A block's marks, in order, outer ones first."""
    marks: list[Mark] = []
    tokens: list[Token] = []
    parser = _parser()
    parser.inline.parse(text, parser, environment | {"marks": marks, "tokens": tokens}, tokens)
    return sorted(marks, key=lambda mark: (mark.start, -mark.end))


@cache
def _parser() -> MarkdownIt:
    parser = MarkdownIt("commonmark", {"maxNesting": MOST_NESTED})
    # A sign of emphasis stays a token of its own.
    parser.enable("strikethrough").disable("fragments_join")
    rules = parser.inline.ruler
    rules.before("escape", "markup", partial(_skip, _LIKE_MARKUP))
    rules.before("escape", "embedded", partial(_skip, TEMPLATE_OR_FORMULA))
    rules.before("escape", "code", partial(_skip, _LIKE_CODE))
    for name, rule in zip(rules.get_active_rules(), rules.getRules(""), strict=True):
        if name not in ("text", "newline"):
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


def _marks_of(rule: str, state: StateInline, start: int) -> Iterator[Mark]:
    """The marks that a rule has just read, from `start` to the parser's position."""
    end = state.pos
    if rule == "link":
        label_end = parseLinkLabel(state, start, True)
        yield from (Mark(start, start + 1, "markup"), Mark(label_end, end, "markup"))
        # Such a link finds its address by its text, which must therefore stay.
        if state.src[label_end:end] in ("]", "][]"):
            yield Mark(start + 1, label_end, "label")
    elif rule in ("emphasis", "strikethrough"):
        for token in reversed(state.tokens):
            if end <= start:
                break
            yield Mark(end - len(token.content), end, "markup", token)
            end -= len(token.content)
    elif rule != "backticks":
        yield Mark(start, end, rule)
    elif state.src[start:end].strip("`"):
        yield Mark(start, end, "code")
