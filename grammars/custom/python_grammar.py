"""A user's pynini module, checked and made into a local grammar."""

import unicodedata
from collections.abc import Iterator
from itertools import chain
from math import inf
from pathlib import Path

import pynini
from pywrapfst import UNWEIGHTED, Arc

from fst_pipe.engine.families import Family
from fst_pipe.errors import FstPipeError
from fst_pipe.tools.workbench.examples import Example, example_of

from ..alphabet import CLASS_LABELS, OTHER_LOWER, OTHER_SYMBOL, OTHER_UPPER, SPACES, alphabet
from ..build import Parts
from ..entities.characters import figure_start, word_edge
from ..family import family_parts, marked
from ..over_words.labels import COPY, LOWER, OPEN, UPPER, VISIBLE, is_reserved
from ..over_words.parts import check, grammar_parts
from ..over_words.pieces import GrammarError, Pieces, making, matching
from ..strings import has_property, labels_of
from .cache import Compiled
from .endless import writes_without_end
from .special_words import special_word_fault
from .user_module import UserModule

# pynini gives a bracketed string, such as `[mg]`, a label from here on.
_FIRST_GENERATED_SYMBOL = 0xF0000
# In UTF-8, the first byte of a Latin letter or a punctuation mark, and any later byte.
_LEAD_BYTES = {0xC2, 0xC3, 0xC4, 0xC5, 0xCE, 0xE2}
_LATER_BYTES = range(0x80, 0xC0)


def python_grammar(path: Path) -> Compiled:
    """Run the module, and compile what it defines. Call this through `bounded`."""
    pieces = Pieces()
    with making(pieces):
        module = UserModule(path)
    special_word, body = _definitions(module)
    pairs = {(arc.ilabel, arc.olabel) for state in body.states() for arc in body.arcs(state)}
    read, written = {label for label, _ in pairs if label}, {label for _, label in pairs}
    is_over_words = any(map(is_reserved, read | written)) or ord(OPEN) in read
    faults = _faults(body, read | written)
    if fault := next(faults if is_over_words else chain(faults, _foreign(read, written)), None):
        raise FstPipeError(f"{path}: {fault}")
    if is_over_words:
        parts = _over_words(Family(path.stem, special_word, over="words"), body, pieces, module)
    else:
        pattern = marked(figure_start(), _with_any_spaces(body), word_edge())
        parts = family_parts(Family(path.stem, special_word), pattern)
    lines = {word: module.line_of(word) for word in pieces.special_words}
    parts[f"checks/{path.stem}"] = {"examples": list(_examples(module)), "lines": lines}
    return Compiled(parts, {*module.files_read, *pieces.lists}, module.is_reusable)


def _definitions(module: UserModule) -> tuple[str, pynini.Fst]:
    """The module's special word and its grammar."""
    path, special_word, body = module.path, module.names.get("SPECIAL_WORD"), module.grammar
    if fault := special_word_fault(special_word, "SPECIAL_WORD"):
        raise FstPipeError(f"{path}: {fault}.")
    if not isinstance(body, pynini.Fst):
        raise FstPipeError(f"{path}: define a function grammar() that returns a pynini.Fst.")
    return str(special_word), body.copy().set_input_symbols(None).set_output_symbols(None).connect()


def _over_words(family: Family, body: pynini.Fst, pieces: Pieces, module: UserModule) -> Parts:
    """The kit's classes of characters become those that the kernel offers."""
    classes = {OTHER_LOWER: LOWER, OTHER_UPPER: UPPER, OTHER_SYMBOL: VISIBLE}
    body.relabel_pairs(
        ipairs=[(ord(old), ord(new)) for old, new in classes.items()],
        opairs=[(ord(old), ord(COPY)) for old in classes],
    )
    pattern = body if OPEN in labels_of(body) else matching(body)
    try:
        check(pattern)
        return grammar_parts(family, pattern, pieces, str(module.names.get("VALUE", "")))
    except GrammarError as error:
        raise FstPipeError.at(module.path, module.line_of("def grammar"), f"{error}.") from error


def _examples(module: UserModule) -> Iterator[Example]:
    for name, must_match in ("MATCH", True), ("NO_MATCH", False):
        given = module.names.get(name, [])
        for each in given if isinstance(given, list | tuple) else [given]:
            if not (example := example_of(each, module.line_of, must_match=must_match)):
                cause = 'a test is a text, or a dict such as {"text": "...", "unit": "mg"}.'
                raise FstPipeError.at(module.path, module.line_of(name), cause)
            yield example


def _faults(body: pynini.Fst, labels: set[int]) -> Iterator[str]:
    """What is wrong with a grammar, each with its remedy."""
    if body.arc_type() != "standard":
        yield f'the grammar has {body.arc_type()} arcs. Use the default, arc_type="standard".'
    if not body.num_states():
        yield "the grammar matches nothing. Check its compositions and differences."
    if pynini.compose("", body).num_states():
        yield "the grammar matches the empty string. Use `.plus` for `.star`, or drop a `.ques`."
    sides = pynini.project(body, "input"), pynini.project(body, "output")
    if labels & _LEAD_BYTES and any(map(_spells_bytes, sides)):
        yield 'the grammar is made of bytes, not characters. Leave out token_type="byte".'
    if not all(0 <= cost <= inf for cost in _costs(body)):
        yield "the grammar has a negative weight. Weights are costs: 0 or more."
    if writes_without_end(body):
        yield "the grammar can write without end. Take `.star` or `.plus` off what only inserts."
    if max(labels) >= _FIRST_GENERATED_SYMBOL:
        yield 'pynini took square brackets for a symbol. Write text("[...]") to match them.'


def _foreign(read: set[int], written: set[int]) -> Iterator[str]:
    """A grammar over characters must keep to the alphabet."""
    for char in map(chr, sorted(read)):
        if char not in alphabet().labels:
            yield f"the grammar reads {_named(char)}, which grammars never see. {_advice(char)}"
    for char in map(chr, sorted(written)):
        if unicodedata.category(char) in ("Co", "Cs") and char not in CLASS_LABELS:
            yield f"the grammar writes {_named(char)}, which is reserved."


def _costs(body: pynini.Fst) -> Iterator[float]:
    if not has_property(body, UNWEIGHTED):
        for state in body.states():
            yield from map(float, [body.final(state), *(arc.weight for arc in body.arcs(state))])


def _spells_bytes(acceptor: pynini.Fst) -> bool:
    """Whether some first byte of UTF-8 is followed by later bytes and by nothing else."""
    acceptor = pynini.rmepsilon(acceptor)
    for state in acceptor.states():
        for arc in acceptor.arcs(state):
            if arc.ilabel in _LEAD_BYTES:
                following = [after.ilabel for after in acceptor.arcs(arc.nextstate)]
                inside = float(acceptor.final(arc.nextstate)) == inf
                # `Â` and `â` are letters too, but then other letters lead to the same state.
                rivals = (a.ilabel for a in acceptor.arcs(state) if a.nextstate == arc.nextstate)
                alone = all(label in _LEAD_BYTES for label in rivals)
                if inside and alone and all(label in _LATER_BYTES for label in following):
                    return True
    return False


def _named(char: str) -> str:
    return f"{char!r} (U+{ord(char):04X})"


def _advice(char: str) -> str:
    """What to write for a character that is outside the grammars' alphabet."""
    label = alphabet().label_of(char)
    if label not in CLASS_LABELS:
        return f"Write {label!r}, which stands for it."
    classes = {OTHER_LOWER: "lower()", OTHER_UPPER: "upper()"}
    return f"Use {classes.get(label, 'other_symbol()')}, which covers it."


def _with_any_spaces(body: pynini.Fst) -> pynini.Fst:
    """The grammar, with each of its spaces matching any run of white space."""
    body = pynini.rmepsilon(body)
    spaces = [(s, arc) for s in body.states() for arc in body.arcs(s) if arc.ilabel == ord(" ")]
    # A grammar that repeats a space has said itself what a run writes.
    repeating = {state for state, arc in spaces if arc.nextstate == state}
    for state, arc in spaces:
        after = arc.nextstate
        if after not in repeating:
            after = body.add_state()
            body.add_arc(after, Arc(0, 0, 0, arc.nextstate))
            for space in SPACES:
                body.add_arc(after, Arc(ord(space), 0, 0, after))
        for space in SPACES:
            body.add_arc(state, Arc(ord(space), arc.olabel, arc.weight, after))
    return body
