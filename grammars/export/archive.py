"""The archive of named FSTs, its symbol table, and the text that describes them."""

from collections.abc import Iterable, Sequence
from contextlib import ExitStack
from itertools import pairwise
from pathlib import Path

import pynini
import pywrapfst

from fst_pipe import __version__
from fst_pipe.engine.bundle import Bundle
from fst_pipe.errors import FstPipeError
from fst_pipe.files import write_fst_archive, written_aside

from .. import markers
from ..alphabet import (
    EMOJI,
    EMOJI_MODIFIER,
    LINE_END,
    NO_BREAK_SPACE,
    OTHER_LOWER,
    OTHER_SYMBOL,
    OTHER_UPPER,
    REGIONAL_INDICATOR,
    Alphabet,
    compiling_with,
)
from ..over_words import labels as word_labels
from .contents import ExportedFst, contents_of

FORMAT_VERSION = 1

# The symbols of the labels that are not visible characters.
_NAMED = {
    "\0": "<eps>",
    " ": "<space>",
    LINE_END: "<newline>",
    NO_BREAK_SPACE: "<nbsp>",
    OTHER_LOWER: "<other-lower>",
    OTHER_UPPER: "<other-upper>",
    OTHER_SYMBOL: "<other-symbol>",
    EMOJI: "<emoji>",
    EMOJI_MODIFIER: "<emoji-modifier>",
    REGIONAL_INDICATOR: "<regional-indicator>",
    markers.OPEN: "<match>",
    markers.CLOSE: "</match>",
    markers.ONE_TOKEN: "<one-token>",
    markers.UNCUT: "<uncut>",
    markers.CUT: "<cut>",
    markers.GLUE: "<glue>",
    markers.UNIT: "<unit>",
    markers.OTHER_VALUE: "<other-value>",
    **{field: f"<field{number}>" for number, field in enumerate(markers.FIELDS)},
}
# The same for those that only a user's grammars over words have.
_NAMED |= {
    chr(ord(label) + number): f"<{name.removeprefix('FIRST_').lower().replace('_', '-')}{suffix}>"
    for name, label in vars(word_labels).items()
    if name.isupper() and isinstance(label, str) and word_labels.is_reserved(ord(label))
    for number, suffix in enumerate(range(word_labels.RANGE) if name.startswith("FIRST_") else [""])
}


def export(bundle: Bundle, destination: Path) -> None:
    """Write the archive, such as `fr.far`, and beside it `fr.far.syms` and `fr.far.txt`."""
    with compiling_with(lambda: Alphabet.stored_in(bundle)):
        contents = sorted(contents_of(bundle), key=lambda each: each.name)
    for first, second in pairwise(contents):
        if first.name == second.name:
            raise FstPipeError(
                f"{bundle.folder}: two grammars would be exported as {first.name}, since their "
                "names differ only in case or in `-` and `_`. Rename yours, and compile again."
            )
    symbols = _symbols(each.fst for each in contents)
    with ExitStack() as outputs:
        archive, table, notes = (
            outputs.enter_context(written_aside(destination.with_name(destination.name + suffix)))
            for suffix in ("", ".syms", ".txt")
        )
        notes.write_text(_description(bundle, contents), "utf-8")
        table.write_text("".join(f"{name}\t{label}\n" for label, name in symbols), "utf-8")
        write_fst_archive(archive, ((name, _serialised(fst, symbols)) for name, _, fst in contents))


def _serialised(fst: pynini.Fst, symbols: pywrapfst.SymbolTable) -> bytes:
    return bytes(fst.set_input_symbols(symbols).set_output_symbols(symbols).write_to_string())


def _symbols(fsts: Iterable[pynini.Fst]) -> pywrapfst.SymbolTable:
    """One symbol table for all the FSTs, so that any two compose. Labels are code points."""
    labels = set(map(ord, _NAMED))
    for fst in fsts:
        for state in fst.states():
            for arc in fst.arcs(state):
                labels.update((arc.ilabel, arc.olabel))
    table = pywrapfst.SymbolTable("fst-pipe")
    for label in sorted(labels):
        char = chr(label)
        visible = char if char.isprintable() else f"<U+{label:04X}>"
        table.add_symbol(_NAMED.get(char, visible), label)
    return table


def _description(bundle: Bundle, contents: Sequence[ExportedFst]) -> str:
    width = max(len(each.name) for each in contents) + 2
    lines = [
        f"{bundle.manifest['name']} grammars of fst-pipe {__version__}, "
        f"export format {FORMAT_VERSION}",
        "Labels are Unicode code points; weights are tropical costs; arcs are sorted by input.",
        "",
        *(f"{each.name:{width}}{each.description}" for each in contents),
        "",
        "Made from these sources, whose licences apply to the archive:",
        *(f"  {source['credit']} ({source['licence']})" for source in bundle.manifest["sources"]),
    ]
    for name, notice in bundle.notices().items():
        lines += ["", f"===== {name} =====", notice.decode("utf-8", "replace")]
    return "\n".join(lines) + "\n"
