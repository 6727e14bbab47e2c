"""A user's pynini module, checked and made into a local grammar."""

import re
import traceback
import unicodedata
from collections.abc import Iterator
from math import inf
from pathlib import Path
from typing import Any

import pynini

from fst_pipe.engine.families import Family
from fst_pipe.errors import FstPipeError
from fst_pipe.lattice.arc import SENTENCE_BOUNDARY
from fst_pipe.reading.inputs import read_blocks

from ..alphabet import CLASS_LABELS, OTHER_LOWER, OTHER_UPPER, SPACES, alphabet
from ..build import Parts
from ..entities.characters import figure_start, word_edge
from ..family import family_parts, marked
from ..strings import mapping, one_of
from .draft import Draft

_SPECIAL_WORD = re.compile(r"_[A-Z][A-Z0-9_]*")
_NAME = re.compile(r"\w[\w-]*", re.ASCII)
# pynini gives a bracketed string, such as `[mg]`, a label from here on.
_FIRST_GENERATED_SYMBOL = 0xF0000
# In UTF-8, the first byte of a Latin letter or a punctuation mark, and any later byte.
_LEAD_BYTES = {0xC2, 0xC3, 0xC4, 0xC5, 0xCE, 0xE2}
_LATER_BYTES = range(0x80, 0xC0)


def user_grammar(draft: Draft, path: Path) -> Parts:
    """The parts of a user's grammar, named after its file. It replaces a user's of that name."""
    name = path.stem
    if not _NAME.fullmatch(name):
        raise FstPipeError(f"{path}: name the file with ASCII letters, digits, `_` and `-` only.")
    if draft.ships_grammar(name):
        raise FstPipeError(f"{path}: the base has a grammar named {name!r}. Rename the file.")
    special_word, body = _run(path)
    if fault := next(_faults(body), None):
        raise FstPipeError(f"{path}: {fault}")
    pattern = marked(figure_start(), _any_space() @ body, word_edge())
    return family_parts(Family(name, special_word), pattern)


def _run(path: Path) -> tuple[str, pynini.Fst]:
    """Run the user's module, and return its special word and its grammar."""
    source = "".join(read_blocks(path))
    names: dict[str, Any] = {"__name__": __name__, "__file__": str(path)}
    try:
        with pynini.default_token_type("utf8"):
            exec(compile(source, str(path), "exec", dont_inherit=True), names)
            body = names["grammar"]() if callable(names.get("grammar")) else None
    except (Exception, SystemExit) as error:
        raise _located(error, path) from error
    special_word = names.get("SPECIAL_WORD")
    if not isinstance(special_word, str) or not _SPECIAL_WORD.fullmatch(special_word):
        raise FstPipeError(
            f'{path}: set SPECIAL_WORD to an underscore and capitals, such as "_DOSAGE".'
        )
    if special_word == SENTENCE_BOUNDARY:
        raise FstPipeError(f"{path}: {special_word} marks sentences. Choose another SPECIAL_WORD.")
    if not isinstance(body, pynini.Fst):
        raise FstPipeError(f"{path}: define a function grammar() that returns a pynini.Fst.")
    return special_word, body.copy().set_input_symbols(None).set_output_symbols(None).connect()


def _located(error: BaseException, path: Path) -> FstPipeError:
    """The error as a message that names the last line of the user's file that was running."""
    kind = type(error).__name__
    if isinstance(error, SyntaxError) and error.filename == str(path):
        return FstPipeError.at(path, error.lineno or 1, f"{kind}: {error.msg}")
    frames = traceback.extract_tb(error.__traceback__)
    lines = [frame.lineno or 1 for frame in frames if frame.filename == str(path)]
    cause = f"{kind}: {error}"
    return FstPipeError.at(path, lines[-1], cause) if lines else FstPipeError(f"{path}: {cause}")


def _faults(body: pynini.Fst) -> Iterator[str]:
    """What is wrong with a grammar, each with its remedy."""
    if body.arc_type() != "standard":
        yield f'the grammar has {body.arc_type()} arcs. Use the default, arc_type="standard".'
    if not body.num_states():
        yield "the grammar matches nothing. Check its compositions and differences."
    if pynini.compose("", body).num_states():
        yield "the grammar matches the empty string. Use `.plus` for `.star`, or drop a `.ques`."
    sides = pynini.project(body, "input"), pynini.project(body, "output")
    if any(map(_spells_bytes, sides)):
        yield 'the grammar is made of bytes, not characters. Leave out token_type="byte".'
    arcs = [arc for state in body.states() for arc in body.arcs(state)]
    finals = [body.final(state) for state in body.states()]
    if not all(0 <= float(cost) <= inf for cost in [*finals, *(arc.weight for arc in arcs)]):
        yield "the grammar has a negative weight. Weights are costs: 0 or more."
    if any(max(arc.ilabel, arc.olabel) >= _FIRST_GENERATED_SYMBOL for arc in arcs):
        yield 'pynini took square brackets for a symbol. Write text("[...]") to match them.'
    for char in sorted({chr(arc.ilabel) for arc in arcs if arc.ilabel}):
        if char not in alphabet().labels:
            yield f"the grammar reads {_named(char)}, which grammars never see. {_advice(char)}"
    for char in sorted({chr(arc.olabel) for arc in arcs}):
        if unicodedata.category(char) in ("Co", "Cs") and char not in CLASS_LABELS:
            yield f"the grammar writes {_named(char)}, which is reserved."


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


def _any_space() -> pynini.Fst:
    """A transducer that lets a grammar's space also match a no-break space, or a line end."""
    as_space = mapping(dict.fromkeys(SPACES, " "))
    return (one_of(alphabet().labels) | as_space).star.optimize()
