"""The prose of a Markdown file: CommonMark, with tables and the usual extensions.

It is turned into plain HTML, so that its own tags mean what they do in a browser.
"""

import re
import unicodedata
from pathlib import Path
from string import punctuation
from typing import Any
from urllib.parse import unquote

from fst_pipe.reading.documents import html
from fst_pipe.reading.documents.embedded_code import TEMPLATE_OR_FORMULA
from fst_pipe.reading.documents.extract import Extract, Extractor
from fst_pipe.reading.documents.html_runs import unclosed_tags
from fst_pipe.reading.documents.markdown_blocks import blocks_of
from fst_pipe.reading.documents.markdown_marks import Mark, marks_in
from fst_pipe.reading.documents.prose import parts_of
from fst_pipe.reading.documents.whole import Document, Pieces
from fst_pipe.reading.inputs import input_name

# What would be markup in HTML, or start a template.
_SPECIAL = re.compile(r"[<&{\\$]")
# A comment, which also closes any tag, quote or comment that a block of HTML has left open.
_BLOCK_END = "<!--\"'-->"
_LINK_TO_HEADING = re.compile(r"""\[\[[^][#]*#([^][|]+)|(?:\]:\s*|(?<![\s#&]))#([^\s#)"'>]+)""")


def read(path: Path | None, name: str, encoding: str | None) -> Pieces:
    document = Document(path, encoding)
    text = document.text
    anchors = {_anchor(unquote("".join(link))) for link in _LINK_TO_HEADING.findall(text)}
    unclosed = {tag.start() for tag in unclosed_tags(text)}
    page = Extractor()
    environment: dict[str, Any] = {}
    for kind, content in blocks_of(text, input_name(path), environment):
        if kind == "html":
            tags = (tag.span() for tag in unclosed_tags(content.text))
            page.copy(content.without(tag for tag in tags if content.starts[tag[0]] in unclosed))
            page.insert(_BLOCK_END)
        else:
            block = _as_html(content, environment)
            # Links find a heading by its words, which must therefore stay.
            is_linked = kind == "heading" and _anchor(html.prose_of(block).text) in anchors
            page.copy(block, locked=is_linked)
        page.insert("\n\n<hr>")
    return document.around(parts_of(html.prose_of(page.extract()), text, name))


def _anchor(heading: str) -> str:
    """What the anchors of a heading have in common, whichever program makes them."""
    return re.sub("[^a-z]", "", unicodedata.normalize("NFKD", heading).lower())


def _as_html(content: Extract, environment: dict[str, Any]) -> Extract:
    marks = marks_in(content.text, environment)
    content = content.locked(mark[:2] for mark in marks if mark.kind == "label")
    # In a sentence, a tag that is not closed is being talked about.
    unclosed = {tag.start() for tag in unclosed_tags(content.text)}
    block, at = Extractor(), 0
    for mark in marks:
        is_unpaired_sign = mark.token and mark.token.type == "text" and mark.token.content
        if mark.kind == "label" or mark.start < at or is_unpaired_sign:
            continue
        block.copy(_escaped(content[at : mark.start]))
        if mark.kind == "html_inline" and mark.start in unclosed:
            mark = mark._replace(kind="code")
        _add_mark(block, mark, content[mark.start : mark.end])
        at = mark.end
    block.copy(_escaped(content[at:]))
    return block.extract()


def _add_mark(block: Extractor, mark: Mark, spelling: Extract) -> None:
    kind, text = mark.kind, spelling.text
    embedded = TEMPLATE_OR_FORMULA.match(text) if kind == "embedded" else None
    if kind == "code" or (embedded and embedded["value"]):
        code = Extractor()
        code.code(spelling)
        block.copy(_escaped(code.extract()))
    elif kind in ("html_inline", "entity"):
        block.copy(spelling)
    elif kind == "autolink":
        block.copy(_escaped(spelling[1:-1]), locked=True)
    elif kind == "escape" and text[-1] in punctuation:
        block.put(_reference(text[-1]), spelling, locked=True)
    elif kind == "escape" and text[1:2] != "\n":
        block.copy(_escaped(spelling))
    elif kind in ("escape", "image", "embedded"):
        block.space()
    elif mark.token and mark.token.tag == "s":
        block.insert("<s></s>")


def _escaped(text: Extract) -> Extract:
    return text.unescaped(_SPECIAL, _reference) if _SPECIAL.search(text.text) else text


def _reference(character: str) -> str:
    return f"&#{ord(character)};"
