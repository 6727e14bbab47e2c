"""Text from a terminal, where a colour may change in the middle of a word, as under `grep`."""

import re

from fst_pipe.reading.controls import COLOUR_CODE
from fst_pipe.reading.documents.extract import Extract
from fst_pipe.reading.documents.prose import Prose
from fst_pipe.reading.passages import Passage


def without_colours(passage: Passage, name: str) -> Passage | Prose:
    """A passage that has colour codes as `Prose`, whose corrections leave them in place."""
    if "\x1b" not in passage.text:
        return passage
    codes = (code.span() for code in re.finditer(COLOUR_CODE, passage.text))
    extract = Extract.verbatim(passage.text, passage.start).without(codes)
    return Prose(name, extract, passage.text, passage.start)
