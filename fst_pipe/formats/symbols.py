"""Symbol tables, which give each word a number, and the base of the writers that need one."""

import logging
from abc import abstractmethod
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from pathlib import Path

from fst_pipe.errors import UsageError
from fst_pipe.files import check_side_file, is_standard_output, side_file, text_output
from fst_pipe.formats.escapes import word_of
from fst_pipe.formats.options import FormatOptions
from fst_pipe.formats.source import Source
from fst_pipe.formats.writer import Entry, Writer
from fst_pipe.lattice import Lattice
from fst_pipe.lattice.arc import EPSILON, NOTHING
from fst_pipe.lattice.vocabulary import UNKNOWN_WORDS, fitted
from fst_pipe.reading.lines import fields_of, shown

_LARGEST_LABEL = 2**31 - 2

_log = logging.getLogger("fst_pipe")


def read_symbols(path: Path) -> dict[str, int]:
    """The `word number` lines of an OpenFst or Kaldi table."""
    source = Source(path, FormatOptions())
    table: dict[str, int] = {}
    for fields in filter(None, map(fields_of, source.lines())):
        if len(fields) != 2:
            raise source.error("a symbol table's line must hold a word and its number")
        number = source.index(fields[1], "the word's label")
        if number > _LARGEST_LABEL or table.setdefault(fields[0], number) != number:
            raise source.error(f"{shown(fields[0])} has a second label, or one that is too large")
    return table


def input_words(path: Path | None, options: FormatOptions, extension: str) -> dict[int, str]:
    """The words of an input's labels: from the table given, or from one that lies beside it."""
    given = options.from_symbols or options.symbols
    beside = [side_file(path, extension)] if path else []
    if path and extension == ".words.txt":
        beside.append(path.with_name("words.txt"))
    table = Path(given) if given else next(filter(Path.is_file, beside), None)
    return {label: word for word, label in read_symbols(table).items()} if table else {}


class Symbols:
    """The symbol table of an output.

    With a `path`, it is a decoder's table, which is fixed. Without, it grows as new words come.
    """

    def __init__(self, path: Path | None, unknown_word: str | None) -> None:
        self.path = path
        self.labels = read_symbols(path) if path else {}
        if 0 not in self.labels.values():
            self.labels = {EPSILON: 0} | self.labels
        self._given = list(self.labels)
        self._ranks = {word: rank for rank, word in enumerate(self._given, 1)}
        self._empty = min(self.labels, key=self.labels.__getitem__)
        if unknown_word is not None and not self.labels.get(unknown_word):
            raise UsageError(
                f"--unknown-word must be a word of the table given with --symbols, "
                f"and {shown(unknown_word)} is not."
            )
        self._unknown = unknown_word or next(filter(self.labels.get, UNKNOWN_WORDS), None)
        self._lacking: Counter[str] = Counter()

    @classmethod
    def of(cls, options: FormatOptions) -> "Symbols":
        return cls(Path(options.symbols) if options.symbols else None, options.unknown_word)

    def fitted(self, lattice: Lattice) -> tuple[Lattice, list[str]]:
        """The lattice to write, and the word for each arc.

        A fixed table has the lattice fitted to it, and gives each arc its first known spelling.
        """
        if not self.path:
            return lattice, [word_of(arc.form) for arc in lattice.arcs]
        lattice, numbers = fitted(lattice, self._number_of)
        numbered = zip(lattice.arcs, numbers, strict=True)
        return lattice, [self._given[n - 1] if n else word_of(arc.form) for arc, n in numbered]

    def _number_of(self, form: str) -> int:
        """A word's rank in the fixed table, from 1. Only `NOTHING` may be its empty word."""
        word = word_of(form)
        if self.labels.get(word):
            return self._ranks.get(word, 0)
        return self._ranks[self._empty] if word == NOTHING else 0

    def entry(self, word: str) -> tuple[str, int]:
        """A word and its label. A word that a fixed table lacks gives the unknown word's."""
        if not self.path:
            return word, self.labels.setdefault(word, len(self.labels))
        if word in self.labels:
            return word, self.labels[word]
        self._lacking[word] += 1
        if not self._unknown:
            self._unknown = UNKNOWN_WORDS[0]
            self.labels[self._unknown] = label = max(self.labels.values()) + 1
            _log.warning("%s has no %s: it gets the label %d.", self.path, self._unknown, label)
        return self._unknown, self.labels[self._unknown]

    def then_table(
        self, entries: Iterable[Entry], path: Path | None, extension: str, outputs: ExitStack
    ) -> Iterator[Entry]:
        """Yield the entries, then write the table. Its file appears when `outputs` closes."""
        table = self._table_beside(path, extension) if path else None
        yield from entries
        self._report()
        if table:
            file = outputs.enter_context(text_output(table))
            file.writelines(self._lines())
            file.flush()

    def _table_beside(self, path: Path, extension: str) -> Path | None:
        """Where the table goes. A stream has none, and the table of `--symbols` is left alone."""
        table = side_file(path, extension)
        is_stream = is_standard_output(path) or path.is_char_device() or path.is_fifo()
        if is_stream or (self.path and table.exists() and table.samefile(self.path)):
            return None
        check_side_file(table, path)
        return table

    def _lines(self) -> Iterator[str]:
        return (f"{word}\t{label}\n" for word, label in self.labels.items())

    def _report(self) -> None:
        if lacking := self._lacking:
            _log.warning(
                "%s lacks %d words, on %d arcs, which read %s instead. Most often: %s",
                *(self.path, len(lacking), lacking.total(), self._unknown),
                " ".join(word for word, _ in lacking.most_common(5)),
            )


class LabellingWriter(Writer):
    """The base of the text formats that have a symbol table.

    A rendering has a line `source target word cost` for each arc. Words get their labels only in
    `named`, since one table serves all the lattices.
    """

    table_extension = ".syms"

    def __init__(self, options: FormatOptions) -> None:
        super().__init__(options)
        self.symbols = Symbols.of(options)

    def render(self, lattice: Lattice) -> str:
        lattice, words = self.symbols.fitted(lattice)
        spelt = zip(lattice.arcs, words, strict=True)
        return "\n".join([f"{a.source} {a.target} {word} {a.cost!r}" for a, word in spelt])

    def named(self, name: str, rank: int, rendered: str) -> str:
        lines = []
        for line in rendered.split("\n"):
            source, target, word, cost = line.split(" ")
            lines.append(self.arc_line(source, target, *self.symbols.entry(word), cost))
        # The last arc leaves the last state but one.
        return f"{''.join(lines)}{int(source) + 1}\n"

    @abstractmethod
    def arc_line(self, source: str, target: str, word: str, label: int, cost: str) -> str:
        """One arc's line in the output."""

    def write(self, entries: Iterable[Entry], path: Path | None) -> None:
        with ExitStack() as outputs:
            super().write(
                self.symbols.then_table(entries, path, self.table_extension, outputs), path
            )
