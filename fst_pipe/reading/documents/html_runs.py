"""Where a web page's text lies in its source, and what a browser makes of each run of it.

The parser gives a tree without offsets. So each run is labelled with its offset before parsing.
"""

import re
from collections.abc import Iterator
from enum import Enum, IntEnum, auto
from typing import NamedTuple

from turbohtml.saxparse import Characters, EndElement, StartElement, iter_events

from fst_pipe.reading.documents.embedded_code import TEMPLATE
from fst_pipe.reading.documents.partings import APART
from fst_pipe.reading.documents.references import WHITE_SPACE

_CODE = {"code", "kbd", "samp", "tt", "var"}
_NOT_PROSE = {
    *("script", "style", "pre", "listing", "plaintext", "xmp", "textarea", "template"),
    *("svg", "math", "iframe", "noembed", "noframes", "rt", "rp"),
}
# A sentence runs through these. Any other element ends it.
_INLINE = {
    *("a", "abbr", "acronym", "b", "bdi", "bdo", "big", "cite", "data", "dfn", "em", "font", "i"),
    *("mark", "nobr", "rb", "rp", "rt", "ruby", "small", "span", "strong", "time", "u", "wbr"),
    *_CODE,
}
_BETWEEN_WORDS = {"img", "input", "svg", "math", "q"}

# Unicode keeps this non-character for a program's own use.
_LABEL = "\ufdd0"
_LABELLED = re.compile(f"{_LABEL}([0-9]+){_LABEL}([^{_LABEL}]*)")
_BEFORE_RUN = re.compile(f"(?:\\A|>)[{WHITE_SPACE}]*+(?!<[a-zA-Z/!?]|\\Z)")
# What the parser would decode, drop or merge, which would change the length of a run.
_UNSTABLE = re.compile(f"[&\0\ufeff{_LABEL}\ud800-\udfff]")
# Left open, these elements take what follows out of the prose.
_ENGULFING = "|".join(sorted({"title", "select", *_CODE, *_NOT_PROSE} - {"rt", "rp"}))
# XHTML may close any element at once, which an HTML parser does not know.
_SELF_CLOSED = re.compile(rf"<(?:{_ENGULFING})(?:\s[^<>]*)?/>", re.IGNORECASE)
_OPENING = re.compile(rf"<((?i:{_ENGULFING}))(?![\w-])(?:[^<>]*+>)?|<!--|<\?|<!\[CDATA\[")
_CLOSING = re.compile(rf"</(?i:{_ENGULFING})(?![\w-])|-->|\?>|\]\]>")
_CLOSING_OF = {"<!--": "-->", "<?": "?>", "<![CDATA[": "]]>"}


class Role(IntEnum):
    """What text is. Inside several elements, it has the highest of their roles."""

    PROSE = auto()
    LOCKED = auto()  # Prose that is never corrected.
    CODE = auto()
    NONE = auto()


class Gap(Enum):
    """What stands between two runs."""

    SPACE = auto()
    PARTING = auto()
    LINE = auto()
    BLOCK = auto()


class Run(NamedTuple):
    """Text without tags, which neither starts nor ends with white space."""

    start: int
    end: int
    role: Role
    gaps: list[Gap]  # Those since the run before it.


def unclosed_tags(text: str) -> Iterator[re.Match[str]]:
    """The starts of tags and comments that would take all the rest of `text` out of its prose."""
    closings = {found[0].lower(): found.start() for found in _CLOSING.finditer(text)}
    for tag in _OPENING.finditer(text):
        closing = f"</{tag[1].lower()}" if tag[1] else _CLOSING_OF[tag[0]]
        if closings.get(closing, -1) < tag.start():
            yield tag


def runs_of(page: str) -> Iterator[Run]:
    """The runs that are to be read, in the order of the source."""
    expected = 0
    # A browser moves stray text out of a table. Back in its place, it has other neighbours.
    for rank, run in sorted(enumerate(_runs_as_shown(page)), key=lambda each: each[1].start):
        yield run if rank == expected else run._replace(gaps=[Gap.BLOCK])
        expected = rank + 1


def _runs_as_shown(page: str) -> Iterator[Run]:
    roles = [Role.PROSE]
    gaps: list[Gap] = []
    previous = None
    for event in iter_events(_labelled(page)):
        if isinstance(event, StartElement):
            if roles[-1] != Role.NONE:
                gaps += _gaps_at_start(event.tag, previous)
            roles.append(max(roles[-1], _role_of(event)))
        elif isinstance(event, EndElement):
            roles.pop()
            if roles[-1] != Role.NONE:
                gaps += _gaps_at_edge(event.tag)
        elif isinstance(event, Characters) and roles[-1] != Role.NONE:
            if not event.data.startswith(_LABEL):
                gaps.append(Gap.SPACE)
            for offset, text in _LABELLED.findall(event.data):
                start, length = int(offset), len(text.rstrip(WHITE_SPACE))
                yield Run(start, start + length, roles[-1], gaps)
                gaps = [Gap.SPACE] if length < len(text) else []
        previous = event


def _labelled(page: str) -> str:
    """The page for the parser: each run has its offset in front, and will keep its length."""
    page = TEMPLATE.sub(lambda code: "_" * len(code[0]), page)
    page = _SELF_CLOSED.sub(lambda tag: "<wbr".ljust(len(tag[0]) - 1) + ">", page)
    page = _UNSTABLE.sub("_", page).replace("\r", " ")
    return _BEFORE_RUN.sub(lambda before: f"{before[0]}{_LABEL}{before.end()}{_LABEL}", page)


def _role_of(element: StartElement) -> Role:
    tag, attributes = element.tag, dict(element.attrs)
    # On the whole page, the attribute only turns off the browser's offer to translate.
    if str(attributes.get("translate")).lower() == "no" and tag not in ("html", "body"):
        return Role.CODE if tag in _INLINE else Role.NONE
    if tag in _NOT_PROSE:
        return Role.NONE
    if tag in _CODE:
        return Role.CODE
    # Without a value, an option's text is what its form sends.
    is_sent = tag == "option" and "value" not in attributes
    return Role.LOCKED if is_sent or tag in ("sup", "sub") else Role.PROSE


def _gaps_at_start(tag: str, previous: object) -> list[Gap]:
    if tag == "br":
        return [Gap.LINE]
    # Links side by side, as in a menu, are not one word.
    if tag == "a" and isinstance(previous, EndElement) and previous.tag == "a":
        return [Gap.SPACE]
    return _gaps_at_edge(tag)


def _gaps_at_edge(tag: str) -> list[Gap]:
    if tag in APART:
        return [Gap.PARTING]
    if tag in _BETWEEN_WORDS:
        return [Gap.SPACE]
    return [] if tag in _INLINE or tag == "br" else [Gap.BLOCK]
