"""Reads a binary language model, such as Kaldi's `G.fst`.

OpenFst may abort on a damaged file, so this module runs itself as a child process to read it.
"""

import subprocess
import sys
from pathlib import Path

import pywrapfst

from fst_pipe.errors import FstPipeError
from fst_pipe.files import stem_of

# What Kaldi's back-off arcs read.
_BACK_OFF = "#0"
# The child's exit status when its standard output is an error message.
_REFUSED = 3


def read_binary(path: Path, content: bytes) -> bytes:
    """Convert a binary model's bytes for the kernel, in a child process."""
    command = [sys.executable, "-P", "-m", __name__, str(path)]
    done = subprocess.run(command, input=content, capture_output=True, check=False)
    if done.returncode == _REFUSED:
        raise FstPipeError(f"{path}: {done.stdout.decode(errors='replace')}")
    if done.returncode:
        raise FstPipeError(f"{path}: the FST is damaged or cut short. Make it again.")
    return done.stdout


def _prepared(path: Path, content: bytes) -> bytes:
    """The child's work: give the model standard arcs, empty back-off arcs and its words."""
    read = pywrapfst.Fst.read_from_string(content)
    if read.arc_type() != "standard":
        read = pywrapfst.arcmap(read, map_type="to_std")
    fst = pywrapfst.VectorFst.read_from_string(pywrapfst.convert(read, "vector").write_to_string())
    symbols = read.input_symbols() or _table_beside(path)
    if (back_off := symbols.find(_BACK_OFF)) > 0:
        fst.relabel_pairs(ipairs=[(back_off, 0)])
    if not fst.properties(pywrapfst.I_DETERMINISTIC, True) or not fst.num_states():
        raise FstPipeError("a back-off model has one arc for each word in a state. This has not.")
    fst.set_input_symbols(None).set_output_symbols(symbols).arcsort("ilabel")
    serialised: bytes = pywrapfst.convert(fst, "const").write_to_string()
    return serialised


def _table_beside(path: Path) -> pywrapfst.SymbolTable:
    tables = [path.with_name(name) for name in (f"{stem_of(path)}.syms", "words.txt")]
    for table in filter(Path.is_file, tables):
        try:
            return pywrapfst.SymbolTable.read_text(table)
        except pywrapfst.FstIOError:
            raise FstPipeError(f"its table {table} must have a word and a number a line.") from None
    raise FstPipeError(f"the FST has no words. Put its table beside it, as {tables[1]}.")


if __name__ == "__main__":
    try:
        sys.stdout.buffer.write(_prepared(Path(sys.argv[1]), sys.stdin.buffer.read()))
    except FstPipeError as error:
        sys.stdout.buffer.write(str(error).encode(errors="replace"))
        sys.exit(_REFUSED)
