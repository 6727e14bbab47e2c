"""The prose of a mail's plain text, without its marks of quotation, flowing and signing."""

import re

from fst_pipe.reading.documents.extract import Extract, Extractor

LINE_END = r"(?:\r\n|[\r\n]|\Z)"
LINE_START = r"(?<![^\r\n])"

# A mailbox puts a `>` before a line that starts with `From `, which is then no quotation.
_LINE = re.compile(rf"(?P<marks>(?: ?>(?!From ))*)(?:>| )?(?P<text>[^\r\n]*){LINE_END}")
_SIGNATURE_MARK = "--"
_SIGNED_START = "-----BEGIN PGP SIGNED MESSAGE-----"
_SIGNED = re.compile(rf"{_SIGNED_START}.*?(?:-----END PGP SIGNATURE-----|\Z)", re.DOTALL)
# What is pasted in the text instead of being attached: keys, uuencoded files and patches.
_ENCLOSURE = re.compile(
    rf"""{_SIGNED_START} (?: \s*+ Hash: [^\r\n]* )*
       | -----BEGIN\ [A-Z ]+----- .*? (?: -----END\ [A-Z ]+----- | \Z )
       | {LINE_START} begin\ [0-7]{{3}}\ [^\r\n]+ [\r\n]+ [!-M][ -`]{{4}} .*? (?: [\r\n]end\b | \Z )
       | {LINE_START} diff\ -- .*""",
    re.VERBOSE | re.DOTALL,
)


def prose_of(body: Extract, *, flowed: bool = False, deletes_space: bool = False) -> Extract:
    """A change in the depth of quotation ends a sentence.

    If the text is `flowed` (RFC 3676), a line that ends in a space goes on in the next.
    """
    body = body.locked(signed.span() for signed in _SIGNED.finditer(body.text))
    body = body.without(enclosure.span() for enclosure in _ENCLOSURE.finditer(body.text))
    prose, latest_depth, goes_on = Extractor(), None, False
    for line in _LINE.finditer(body.text):
        start, end = line.span("text")
        is_text = line["text"].strip() not in ("", _SIGNATURE_MARK)
        depth = line["marks"].count(">") if is_text else None
        if not is_text or depth != latest_depth:
            prose.end_block()
        elif not goes_on:
            prose.line_break()
        goes_on = flowed and line["text"].endswith(" ")
        if is_text:
            prose.copy(body[start : end - (goes_on and deletes_space)])
        latest_depth = depth
    return prose.extract()
