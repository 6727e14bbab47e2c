"""Checks a grammar over words, and makes its parts of a bundle."""

import re
from collections.abc import Iterator
from dataclasses import asdict

import pynini

from fst_pipe.engine.families import Family
from fst_pipe.engine.word_grammars import SETTINGS, part_of

from ..build import Parts
from ..custom.endless import writes_without_end
from ..strings import compact, inputs, labels_of, one_of
from . import labels
from .pieces import GrammarError, Pieces, matching

# A grammar that expects what was typed outweighs the other readings of it. This much of their
# difference still decides between its own matches.
_TIE_BREAK = 0.01
_IN_VALUE = re.compile(r"\{(\w+)\}|[^{]+|.")


def check(pattern: pynini.Fst) -> None:
    if fault := next(_faults(pattern), None):
        raise GrammarError(fault)


def grammar_parts(family: Family, pattern: pynini.Fst, pieces: Pieces, value: str = "") -> Parts:
    """`value` is a template, in which `{name}` stands for a field."""
    lists = {f"{part_of(family)}/list/{n}": fst for n, fst in enumerate(pieces.lists.values())}
    exclusions = {
        f"{part_of(family)}/not/{n}": _runnable(fst) for n, fst in enumerate(pieces.exclusions)
    }
    description = {
        "name": family.name,
        "special_word": family.special_word,
        "fst": family.transducer,
        "lists": list(lists),
        "list_files": [path.name for path in pieces.lists],
        "exclusions": list(exclusions),
        "fields": pieces.fields,
        "value": list(_value_pieces(value, pieces.fields)),
        "reads": sorted(pieces.special_words),
        "reads_tags": pieces.reads_tags,
    }
    named = {name.lower(): label for name, label in vars(labels).items() if name.isupper()}
    return {
        f"family/{family.name}": asdict(family),
        part_of(family): description,
        SETTINGS: {"labels": named, "tie_break": _TIE_BREAK},
        family.transducer: _runnable(pattern),
        **lists,
        **exclusions,
    }


def _runnable(pattern: pynini.Fst) -> pynini.Fst:
    marks = [(ord(labels.OPEN), 0), (ord(labels.CLOSE), 0)]
    return compact(compact(pattern).relabel_pairs(marks, [(ord(labels.OVER_WORDS), 0)]))


def _faults(pattern: pynini.Fst) -> Iterator[str]:
    if writes_without_end(pattern):
        yield "it repeats something that may read nothing. Take * or + off that part"
    read = inputs(pattern)
    if not read.num_states():
        yield "it matches nothing"
    others = one_of({*labels_of(read), labels.SPACE} - {labels.OPEN, labels.CLOSE}).star
    if pynini.difference(read, (others + matching(others) + others).optimize()).num_states():
        yield "each of its paths needs one < and then one >"
    wordless = one_of(labels.SPACE + labels.EDGE).star
    if pynini.intersect(read, (others + matching(wordless) + others).optimize()).num_states():
        yield "it matches the empty string. Some part of it must not be optional"


def _value_pieces(template: str, fields: list[str]) -> Iterator[tuple[int, str]]:
    for piece in _IN_VALUE.finditer(template):
        if piece[1] and piece[1] not in fields:
            raise GrammarError(f"the value names {piece[1]!r}, which is none of the fields")
        yield (fields.index(piece[1]), "") if piece[1] else (-1, piece[0])
