"""Kaldi's archive of lattices: written compact and in text, read in any kind."""

from collections.abc import Iterator
from pathlib import Path

from fst_pipe.formats import kaldi
from fst_pipe.formats.kaldi_archives import read_archive
from fst_pipe.formats.options import FormatOptions
from fst_pipe.lattice import Lattice
from fst_pipe.lattice.acoustics import language_and_acoustic


class FormatWriter(kaldi.FormatWriter):
    """Writes compact lattices, whose weights keep the language and acoustic costs apart."""

    def render(self, lattice: Lattice) -> str:
        lattice, words = self.symbols.fitted(lattice)
        lines = []
        for arc, word in zip(lattice.arcs, words, strict=True):
            language, acoustic = language_and_acoustic(arc, self.options.acoustic_scale)
            weight = f"{language!r},{acoustic or 0!r},"
            lines.append(f"{arc.source} {arc.target} {word} {weight}")
        return "\n".join(lines)

    def arc_line(self, source: str, target: str, word: str, label: int, cost: str) -> str:
        return f"{source}\t{target}\t{label}\t{cost}\n"


def read(path: Path | None, options: FormatOptions) -> Iterator[Lattice]:
    return read_archive(path, options, lattices=True)
