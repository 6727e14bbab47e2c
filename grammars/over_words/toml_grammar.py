"""A user's TOML file, compiled into a grammar over words."""

import re
from collections.abc import Iterator, Mapping
from functools import partial
from pathlib import Path

import pynini

from fst_pipe.engine.families import Family
from fst_pipe.tools.workbench.examples import Example, example_of

from ..custom.cache import Compiled
from ..custom.special_words import special_word_fault
from ..entities.costs import GRADES
from ..strings import costing
from .parts import grammar_parts
from .pieces import GrammarError, Pieces
from .source import Source, advice
from .templates import Templates

_NEVER = "never"
_TESTS = {"match": True, "no_match": False}


def toml_grammar(path: Path, entities: Mapping[str, str]) -> Compiled:
    """`entities` has the special word of each of the base's grammars."""
    source, pieces = Source(path), Pieces()
    special_word = source.data.get("special_word", "_" + re.sub(r"\W", "_", path.stem.upper()))
    if fault := special_word_fault(special_word, "special_word"):
        raise source.key("special_word").error(fault)
    for name in source.fields:
        try:
            pieces.declare(name.text)
        except GrammarError as error:
            raise name.error(str(error)) from error
    templates = Templates(source, pieces, entities)
    patterns = list(_patterns(source, templates))
    if not patterns:
        raise source.key("patterns").error(
            'the grammar has no pattern. Add [patterns], with sure = ["..."]'
        )
    pattern = pynini.union(*patterns)
    if never := source.strings(_NEVER, source.data["patterns"].get(_NEVER, [])):
        pattern += pieces.never(pynini.union(*map(templates.pattern, never)))
    templates.check_unused_parts()
    _check_fields(source, pieces)
    family = Family(path.stem, special_word, over="words")
    try:
        parts = grammar_parts(family, pattern, pieces, source.data.get("value", ""))
    except GrammarError as error:
        raise source.key("value").error(str(error)) from error
    places = {word: source.line_of(f"{{{word}") for word in pieces.special_words}
    own = {"examples": list(_examples(source)), "lines": places}
    return Compiled(parts | {f"checks/{path.stem}": own}, {*source.files_read, *pieces.lists})


def _patterns(source: Source, templates: Templates) -> Iterator[pynini.Fst]:
    for grade, listed in source.data.get("patterns", {}).items():
        if grade == _NEVER:
            continue
        if grade not in GRADES:
            remedy = advice(grade, [*GRADES, _NEVER])
            raise source.key(grade).error(f"there is no grade {grade!r}. {remedy}")
        for template in source.strings(grade, listed):
            yield costing(templates.pattern(template), GRADES[grade])


def _check_fields(source: Source, pieces: Pieces) -> None:
    for name in source.fields:
        if name.path == source.path and name.text not in pieces.filled:
            known = [*source.parts, *source.lists]
            raise name.error(
                f"no pattern fills the field {name.text!r}. A field is a part or a list that a "
                f"pattern uses. {advice(name.text, known) if name.text not in known else 'Use it'}"
            )


def _examples(source: Source) -> Iterator[Example]:
    for key, listed in source.data.get("tests", {}).items():
        if key not in _TESTS or not isinstance(listed, list):
            raise source.key(key).error("[tests] has two lists, match and no_match")
        for given in listed:
            line_of = partial(_line_of, source, key)
            if not (example := example_of(given, line_of, must_match=_TESTS[key])):
                raise source.key(key).error('a test is a text, or { text = "...", FIELD = "..." }')
            yield example


def _line_of(source: Source, key: str, text: str) -> int:
    return source.located(text, key).line
