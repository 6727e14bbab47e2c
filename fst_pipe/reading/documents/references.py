"""Character references, such as `&eacute;`, in HTML, XML and subtitles."""

import re
from html import escape, unescape
from html.entities import html5

from fst_pipe.reading.documents.extract import Extract, Extractor

WHITE_SPACE = " \t\r\n\f"

# A few names, such as `nbsp`, need no semicolon, and may run straight into a word.
_BARE_NAMES = sorted((name for name in html5 if not name.endswith(";")), key=len, reverse=True)
_NOT_LITERAL = re.compile(
    rf"(?P<space>[{WHITE_SPACE}]{{2,}}|[\t\r\n\f])"
    r"|&#0*[0-9]{1,8};?|&#[xX]0*[0-9a-fA-F]{1,8};?|&[a-zA-Z0-9]{1,32};"
    rf"|&(?:{'|'.join(_BARE_NAMES)})"
)


def escaped(codec: str, text: str) -> str:
    """`text` as HTML or XML, with references for the characters that `codec` lacks."""
    return escape(text, quote=False).encode(codec, "xmlcharrefreplace").decode(codec)


def add_text(extractor: Extractor, text: Extract) -> None:
    """Add text with its references decoded, and one space for any run of white space."""
    at = 0
    for found in _NOT_LITERAL.finditer(text.text):
        extractor.copy(text[at : found.start()])
        spelling, at = text[found.start() : found.end()], found.end()
        if found["space"]:
            extractor.space(spelling)
        elif (decoded := unescape(found[0])) == found[0]:
            extractor.copy(spelling, locked=True)
        else:
            extractor.put(decoded, spelling)
    extractor.copy(text[at:] if at else text)
