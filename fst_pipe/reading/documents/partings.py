"""Text that is raised, lowered, struck out or inserted, and so is no part of its neighbours."""

import re

from fst_pipe.reading.documents.extract import PARTING, Extract

# The elements that hold such text, in HTML, JATS and TEI.
APART = {"sup", "sub", "del", "ins", "s", "strike"}

_LETTERS = r"[^\W\d_]++"
# The raised ending of an ordinal or an abbreviation: 1st, XIXe, Mme.
_WITH_ENDING = re.compile(
    rf"\b(?:\d{{1,3}}|[IVXL]+|[^\W\d_]){PARTING}[^\W\d_A-Z]{{1,5}}(?:{PARTING}|$)", re.MULTILINE
)
_IN_PIECES = re.compile(rf"(?<![^\W\d_]){_LETTERS}(?:{PARTING}{_LETTERS})+")


def with_partings_settled(extract: Extract) -> Extract:
    """Join raised endings to their words. Lock other letters that touch: they may be one word."""
    if PARTING not in extract.text:
        return extract
    words = [found.span() for found in _WITH_ENDING.finditer(extract.text)]
    pieces = [found.span() for found in _IN_PIECES.finditer(extract.text)]
    joints = (
        joint.span()
        for word in words
        for joint in re.compile(PARTING).finditer(extract.text, *word)
    )
    return extract.locked(words + pieces).without(joints)
