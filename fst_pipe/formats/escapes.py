"""Users' text made safe for a line of output, and forms as words without white space."""

import re

from fst_pipe.machines.memo import Memo

# The empty word, as OpenFst, HTK, cdec and SxPipe's converter spell it.
EMPTY_WORDS = frozenset({"<eps>", "!NULL", "*EPS*", "_End_Of_Sentence_"})

# Controls, direction overrides, surrogates, and the two non-characters that XML refuses.
_HARMFUL = r"\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff"
_CONTROL = re.compile(f"[{_HARMFUL}]")
_TO_ESCAPE = re.compile(rf"[\s_{_HARMFUL}]|%(?=[0-9A-F]{{2}})")
_ESCAPED = re.compile(r"(?:%[0-9A-F]{2})+")


def one_line(text: str) -> str:
    """`text` with single spaces for its white space, and U+FFFD for control characters."""
    return _CONTROL.sub("\ufffd", " ".join(text.split()))


def as_key(name: str) -> str:
    """A lattice's id without white space."""
    return one_line(name).replace(" ", "_")


def harmless(text: str) -> str:
    """`text`, of the same length, with U+FFFD for the controls that are not tabs or line ends."""
    return _CONTROL.sub(lambda found: found[0] if found[0] in "\t\n\r" else "\ufffd", text)


def _word(form: str) -> str:
    if form in EMPTY_WORDS:
        return _percent(form[0]) + form[1:].replace("_", "%5F")

    def escape(found: re.Match[str]) -> str:
        # Inside a word `_` stands for a space, except in special words, which begin with one.
        inside = 0 < found.start() < len(form) - 1 and form[0] != "_"
        return "_" if found[0] == (" " if inside else "_") else _percent(found[0])

    return _TO_ESCAPE.sub(escape, form)


def _form(word: str) -> str:
    if len(word) > 2 and word[0] != "_":
        word = word[0] + word[1:-1].replace("_", " ") + word[-1]
    return _ESCAPED.sub(_unpercent, word)


def _percent(char: str) -> str:
    return "".join(f"%{byte:02X}" for byte in char.encode(errors="replace"))


def _unpercent(found: re.Match[str]) -> str:
    try:
        return bytes.fromhex(found[0].replace("%", "")).decode()
    except UnicodeDecodeError:
        return found[0]


# `pomme de terre` to `pomme_de_terre` and back; any form survives the round trip.
word_of = Memo(_word, capacity=100_000).__getitem__
form_of = Memo(_form, capacity=100_000).__getitem__
