"""The exported FSTs: their names, which are a promise to users, and what each one does."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import pynini

from fst_pipe.engine.bundle import Bundle
from fst_pipe.engine.families import Family, families_of
from fst_pipe.engine.word_grammars import part_of

from ..alphabet import alphabet
from ..build.step import mutable
from ..spelling.forms import lexicon_of
from ..spelling.rule_file import stored_rules
from ..spelling.settings import SETTINGS, Settings
from ..spelling.traces import Traces
from ..strings import mapping
from .plain import plain_rule, writes_something
from .speech import DESCRIPTIONS, speech_fsts

# Each table has a part of the bundle, its exported name, and its description.
_WORD_LEVEL = [
    ("lexicon", "LEXICON", "Accepts each form without a space; the weight is its cost, -ln p."),
    ("compounds", "COMPOUNDS", "Accepts each compound, with its spaces and hyphens."),
    ("agglutinates", "AGGLUTINATES", "A form to itself, or to its words parted by spaces."),
    ("variants", "VARIANTS", "A token to its spellings in other case or typography."),
    (
        "classes",
        "WORD_CLASSES",
        "Accepts each listed word, a separator, and its label in signatures.",
    ),
]
_CASCADE = [
    (
        "channel/all",
        "CASCADE_CHANNEL",
        "A rule's contexts and typed side to what it means, and it.",
    ),
    ("filter", "CASCADE_FILTER", "Accepts the rules that may fire together in one word."),
    ("grammar", "CASCADE_JOINTS", "Accepts the words and joints that may follow one another."),
    ("lexicon", "CASCADE_WORDS", "A class and a spelling without case to a form."),
    ("letters", "CASCADE_UNKNOWN", "Accepts any letters, weighted by how like a word they are."),
]
# A rule on plain text is named after its grammar, with `PLAIN_` in front if that name is reserved.
_RESERVED_NAMES = {
    "CHARACTER_CLASSES",
    "SPELLING_RULES",
    *DESCRIPTIONS,
    *(name for _, name, _ in (*_WORD_LEVEL, *_CASCADE)),
}
# By what a grammar is over: the start of its name, and what it reads.
_KINDS_OF_INPUT = {
    "characters": ("LOCAL", "characters"),
    "tokens": ("TAGGED", "signatures"),
    "words": ("WORDS", "words"),
}
_RESERVED_PREFIXES = tuple(f"{start}_" for start, _ in _KINDS_OF_INPUT.values())
_ROLES = {
    "entity": "writes its value; the lattice reads {special_word}",
    "rewrite": "writes the word that it stands for",
    "skip": "marks it as one to step over",
    "token": "marks it as one token",
    "boundary": "writes whether a sentence ends there",
    "keep": "marks it as never to be corrected",
}


class ExportedFst(NamedTuple):
    """An FST of the archive, with its name and its line in the archive's description."""

    name: str
    description: str
    fst: pynini.Fst


def contents_of(bundle: Bundle) -> Iterator[ExportedFst]:
    for part, name, description in _WORD_LEVEL:
        if part == "lexicon":
            yield ExportedFst(name, description, lexicon_of(bundle))
        elif part in bundle:
            yield ExportedFst(name, description, mutable(bundle.fst(part)))
    spellings = Traces(stored_rules(bundle.data), Settings(**bundle.data[SETTINGS])).plain()
    description = "A word to its rewritings; compose with LEXICON."
    yield ExportedFst("SPELLING_RULES", description, spellings.arcsort("ilabel"))
    for part, name, description in _CASCADE:
        yield ExportedFst(name, description, mutable(bundle.fst(f"cascade/{part}")))
    description = "A text to the alphabet of the LOCAL_ grammars."
    yield ExportedFst("CHARACTER_CLASSES", description, _character_classes())
    yield from _local_grammars(bundle)
    yield from (ExportedFst(name, DESCRIPTIONS[name], fst) for name, fst in speech_fsts(bundle))


def _local_grammars(bundle: Bundle) -> Iterator[ExportedFst]:
    """Each local grammar as one transducer; and an entity's also as a rule on plain text."""
    by_name = defaultdict(list)
    for family in families_of(bundle):
        by_name[family.name].append(family)
    for families in by_name.values():
        first, *others = (mutable(bundle.fst(part.transducer)) for part in families)
        transducer = first.union(*others).rmepsilon() if others else first
        yield _local_grammar(families[0], transducer)
        yield from _on_plain_text(families[0], transducer.copy())
        if families[0].over == "words":
            yield from _lists(bundle, families[0])


def _lists(bundle: Bundle, family: Family) -> Iterator[ExportedFst]:
    own = bundle.data[part_of(family)]
    for number, (part, file) in enumerate(zip(own["lists"], own["list_files"], strict=True)):
        description = f"Accepts the entries of {file}, which its grammar reads as <list{number}>."
        name = f"WORDS_{_exported_name(family)}_LIST{number}"
        yield ExportedFst(name, description, mutable(bundle.fst(part)))


def _on_plain_text(family: Family, transducer: pynini.Fst) -> Iterator[ExportedFst]:
    if (family.role, family.over) != ("entity", "characters"):
        return
    name = _exported_name(family)
    fst, is_complete = plain_rule(transducer)
    description = f"Plain text that is one {family.special_word}, to its value."
    if not is_complete:
        description += " It lacks the patterns whose fields are too rich to put in order."
    if writes_something(fst):
        reserved = name in _RESERVED_NAMES or name.startswith(_RESERVED_PREFIXES)
        yield ExportedFst(f"PLAIN_{name}" if reserved else name, description, fst)


def _local_grammar(family: Family, transducer: pynini.Fst) -> ExportedFst:
    prefix, reads = _KINDS_OF_INPUT[family.over]
    effect = _ROLES[family.role].format(special_word=family.special_word)
    description = f"Reads the {reads} of a match and its context, and {effect}."
    return ExportedFst(f"{prefix}_{_exported_name(family)}", description, transducer)


def _exported_name(family: Family) -> str:
    return re.sub(r"\W", "_", family.name).upper()


def _character_classes() -> pynini.Fst:
    """A transducer from a text to the local grammars' alphabet.

    It covers the scripts up to Cyrillic, the blocks of punctuation and symbols, and emoji.
    """
    blocks = range(1, 0x530), range(0x1D00, 0x2C00), range(0xFE00, 0xFE10), range(0x1F000, 0x1FB00)
    known = (chr(code) for block in blocks for code in block)
    chars = [char for char in known if unicodedata.category(char) != "Cn"]
    return mapping((char, alphabet().label_of(char)) for char in chars).star.optimize()
