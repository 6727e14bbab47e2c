"""Escapes ids and forms for the formats that allow no white space in them."""

import re

from fst_pipe.lattice import Arc
from fst_pipe.memo import Memo
from fst_pipe.reading.controls import HARMFUL, one_line

HTK_EMPTY_WORD = "!NULL"
# The empty word, as OpenFst, HFST and foma, HTK, cdec and SxPipe's converter spell it.
EMPTY_WORDS = frozenset(
    {
        "<eps>",
        "<epsilon>",
        "@0@",
        "@_EPSILON_SYMBOL_@",
        HTK_EMPTY_WORD,
        "*EPS*",
        "_End_Of_Sentence_",
    }
)
# Sentence marks and silences, as Kaldi, HTK, SRILM and Sphinx spell them.
SILENCE_WORDS = frozenset(
    {"<s>", "</s>", "!SENT_START", "!SENT_END", "SENT-START", "SENT-END", "!ENTER", "!EXIT"}
    | {"<sil>", "<SIL>", "!SIL", "!sil", "[silence]", "[SILENCE]", "-pau-"}
)

_TO_ESCAPE = re.compile(rf"[\s_{HARMFUL}]|%(?=[0-9A-F]{{2}})")
_ESCAPED = re.compile(r"(?:%[0-9A-F]{2})+")


def as_key(name: str) -> str:
    """A lattice's id without white space."""
    return one_line(name).replace(" ", "_")


def shown_value(arc: Arc) -> str:
    """An entity's value as people read it: `1500 kg (or 1.500)`."""
    other = arc.other_value and f"(or {arc.other_value})"
    return " ".join(filter(None, [arc.value, arc.unit, other]))


def _word(form: str) -> str:
    if form in EMPTY_WORDS:
        return percent(form[0]) + form[1:].replace("_", "%5F")

    def escape(found: re.Match[str]) -> str:
        # Inside a word `_` stands for a space, except in special words, which begin with one.
        inside = 0 < found.start() < len(form) - 1 and form[0] != "_"
        return "_" if found[0] == (" " if inside else "_") else percent(found[0])

    return _TO_ESCAPE.sub(escape, form)


def _form(word: str) -> str:
    if len(word) > 2 and word[0] != "_":
        word = word[0] + word[1:-1].replace("_", " ") + word[-1]
    return _ESCAPED.sub(_unpercent, word)


def percent(char: str) -> str:
    return "".join(f"%{byte:02X}" for byte in char.encode(errors="replace"))


def percent_matches(pattern: re.Pattern[str], text: str) -> str:
    """`text`, with each character that `pattern` matches percent-encoded."""
    return pattern.sub(lambda found: percent(found[0]), text)


def _unpercent(found: re.Match[str]) -> str:
    try:
        return bytes.fromhex(found[0].replace("%", "")).decode()
    except UnicodeDecodeError:
        return found[0]


# `pomme de terre` to `pomme_de_terre` and back; any form survives the round trip.
word_of = Memo(_word, capacity=100_000).__getitem__
form_of = Memo(_form, capacity=100_000).__getitem__
