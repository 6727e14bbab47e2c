"""Kaldi's text archive of FSTs. Labels are numbers, so a table of words goes with it."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from fst_pipe.errors import UsageError
from fst_pipe.formats.escapes import as_key
from fst_pipe.formats.kaldi_archives import read_archive
from fst_pipe.formats.options import FormatOptions
from fst_pipe.formats.symbols import LabellingWriter
from fst_pipe.formats.writer import Entry
from fst_pipe.lattice import Lattice


class FormatWriter(LabellingWriter):
    """Writes each lattice as an FST, under its id."""

    table_extension = ".words.txt"

    def named(self, name: str, rank: int, rendered: str) -> str:
        return f"{as_key(name) or rank} \n{super().named(name, rank, rendered)}\n"

    def arc_line(self, source: str, target: str, word: str, label: int, cost: str) -> str:
        return f"{source}\t{target}\t{label}\t{label}\t{cost}\n"

    def write(self, entries: Iterable[Entry], path: Path | None) -> None:
        if path is None and not self.options.symbols:
            raise UsageError(
                "a Kaldi archive holds numbers, not words. Name a file with -o, to get "
                "its table beside it, or give your decoder's table with --symbols."
            )
        super().write(entries, path)


def read(path: Path | None, options: FormatOptions) -> Iterator[Lattice]:
    return read_archive(path, options, lattices=False)
