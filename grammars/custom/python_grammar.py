"""A user's pynini module, checked and made into a local grammar."""

import re
import unicodedata
from collections.abc import Iterator
from math import inf
from pathlib import Path

import pynini
from pywrapfst import CYCLIC, UNWEIGHTED, Arc

from fst_pipe.engine.families import Family
from fst_pipe.errors import FstPipeError
from fst_pipe.lattice.arc import SENTENCE_BOUNDARY

from ..alphabet import CLASS_LABELS, OTHER_LOWER, OTHER_UPPER, SPACES, alphabet
from ..entities.characters import figure_start, word_edge
from ..family import family_parts, marked
from ..strings import has_property
from .cache import Compiled
from .user_module import UserModule

_SPECIAL_WORD = re.compile(r"_[A-Z][A-Z0-9_]*")
# pynini gives a bracketed string, such as `[mg]`, a label from here on.
_FIRST_GENERATED_SYMBOL = 0xF0000
# In UTF-8, the first byte of a Latin letter or a punctuation mark, and any later byte.
_LEAD_BYTES = {0xC2, 0xC3, 0xC4, 0xC5, 0xCE, 0xE2}
_LATER_BYTES = range(0x80, 0xC0)


def python_grammar(path: Path) -> Compiled:
    """Run the module, and compile what it defines. Call this through `bounded`."""
    module = UserModule(path)
    special_word, body = _definitions(module)
    if fault := next(_faults(body), None):
        raise FstPipeError(f"{path}: {fault}")
    pattern = marked(figure_start(), _with_any_spaces(body), word_edge())
    parts = family_parts(Family(path.stem, special_word), pattern)
    return Compiled(parts, module.files_read, module.is_reusable)


def _definitions(module: UserModule) -> tuple[str, pynini.Fst]:
    """The module's special word and its grammar."""
    path, special_word, body = module.path, module.special_word, module.grammar
    if not isinstance(special_word, str) or not _SPECIAL_WORD.fullmatch(special_word):
        raise FstPipeError(
            f'{path}: set SPECIAL_WORD to an underscore and capitals, such as "_DOSAGE".'
        )
    if special_word == SENTENCE_BOUNDARY:
        raise FstPipeError(f"{path}: {special_word} marks sentences. Choose another SPECIAL_WORD.")
    if not isinstance(body, pynini.Fst):
        raise FstPipeError(f"{path}: define a function grammar() that returns a pynini.Fst.")
    return special_word, body.copy().set_input_symbols(None).set_output_symbols(None).connect()


def _faults(body: pynini.Fst) -> Iterator[str]:
    """What is wrong with a grammar, each with its remedy."""
    if body.arc_type() != "standard":
        yield f'the grammar has {body.arc_type()} arcs. Use the default, arc_type="standard".'
    if not body.num_states():
        yield "the grammar matches nothing. Check its compositions and differences."
    if pynini.compose("", body).num_states():
        yield "the grammar matches the empty string. Use `.plus` for `.star`, or drop a `.ques`."
    pairs = {(arc.ilabel, arc.olabel) for state in body.states() for arc in body.arcs(state)}
    read, written = {label for label, _ in pairs if label}, {label for _, label in pairs}
    sides = pynini.project(body, "input"), pynini.project(body, "output")
    if (read | written) & _LEAD_BYTES and any(map(_spells_bytes, sides)):
        yield 'the grammar is made of bytes, not characters. Leave out token_type="byte".'
    if not all(0 <= cost <= inf for cost in _costs(body)):
        yield "the grammar has a negative weight. Weights are costs: 0 or more."
    if _writes_without_end(body):
        yield "the grammar can write without end. Take `.star` or `.plus` off what only inserts."
    if max(read | written) >= _FIRST_GENERATED_SYMBOL:
        yield 'pynini took square brackets for a symbol. Write text("[...]") to match them.'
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


def _writes_without_end(body: pynini.Fst) -> bool:
    """Whether some cycle writes, and reads nothing."""
    insertions = pynini.rmepsilon(body)
    for state in insertions.states():
        arcs = list(insertions.arcs(state)) if insertions.num_input_epsilons(state) else []
        insertions.delete_arcs(state)
        for arc in arcs:
            if not arc.ilabel:
                insertions.add_arc(state, arc)
    return has_property(insertions, CYCLIC)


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
