"""The special word that a user's grammar gives its matches."""

import re

from fst_pipe.lattice.arc import SENTENCE_BOUNDARY

_SPECIAL_WORD = re.compile(r"_[A-Z][A-Z0-9_]*")


def special_word_fault(word: object, key: str) -> str | None:
    """What is wrong with it. `key` is its name in the grammar's file."""
    if not isinstance(word, str) or not _SPECIAL_WORD.fullmatch(word):
        return f'set {key} to an underscore and capitals, such as "_DOSAGE"'
    return f"{word} marks sentences. Choose another {key}" if word == SENTENCE_BOUNDARY else None
