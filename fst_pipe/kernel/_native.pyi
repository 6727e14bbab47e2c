"""What Python sees of the kernel.

Settings come as named tuples, whose fields are explained where stages/ defines them.
An object serves one thread at a time, except an Fst, an Archive or a PackedLattice.
"""

from collections.abc import Callable, Sequence
from typing import Any, TypeVar

from fst_pipe.errors import DamagedBundleError

_Labels = TypeVar("_Labels", bound=tuple[str, ...])
# The fields of an `Arc`, in order. Those that come back stop at the last that is filled.
_Arc = tuple[Any, ...]

class DamagedFstError(DamagedBundleError):
    """An FST, its archive or the data that describes it is not what the compiler writes."""

class Fst:
    """A checked view of a `const` FST that is sorted by input label."""

    def __init__(self, serialised: bytes, /) -> None: ...
    @property
    def start(self) -> int: ...
    def final_cost(self, state: int, /) -> float: ...
    def step(self, state: int, label: int, /) -> int | None: ...
    def walk(self, state: int, text: str, /) -> int | None: ...
    def arcs(self, state: int, /) -> list[tuple[int, int, float, int]]:
        """Input label, output label, cost and target."""

    def transduce(self, text: str, /) -> dict[str, float]:
        """Each output for `text`, with its lowest cost."""

    def output_symbols(self) -> dict[int, str]: ...
    def checked_bytes(self) -> bytes:
        """The FST's bytes, with every state and arc checked, since OpenFst trusts what it reads."""

class Gate:
    """A deterministic acceptor that has arcs for only the first label of each class."""

    def __init__(self, acceptor: Fst, classes: Sequence[str], /) -> None: ...
    @property
    def start(self) -> int: ...
    def accepts(self, state: int, /) -> bool: ...
    def step(self, state: int, label: int, /) -> int | None: ...

class Archive:
    """An open FAR file, mapped into memory."""

    def __init__(self, descriptor: int, size: int, /) -> None: ...
    def fst(self, name: str, /) -> Fst: ...
    def release_pages(self) -> None: ...

class Characters:
    """The properties of characters, each asked for once."""

    def __init__(self, describe: Callable[[str], object], /) -> None: ...

class OffsetMap:
    """Maps offsets in a cleaned text back to those of its original."""

    def replace(self, start: int, end: int, size: int, /) -> None: ...
    def original_start(self, offset: int, /) -> int: ...
    def original_end(self, offset: int, /) -> int: ...

class Vocabulary:
    """All that is remembered of the tokens seen so far."""

    def __init__(self, characters: Characters, /) -> None: ...
    @property
    def bytes(self) -> int: ...

class Passage:
    """Clean text, and what each stage has added to it."""

    boundaries: list[int]
    def __init__(self, text: str, vocabulary: Vocabulary, /) -> None: ...
    @property
    def longest_token(self) -> int: ...
    @property
    def tags(self) -> str: ...
    @property
    def has_forced_boundary(self) -> bool: ...
    def tokens(self) -> list[tuple[str, int, int]]: ...
    def sentence_starts(self) -> list[int]: ...

class Matcher:
    """Finds the matches of local grammars in a text."""

    def __init__(self, settings: object, /) -> None: ...
    def find(self, text: str, labels: str, /) -> list[tuple[int, int, int, int, float, list[str]]]:
        """Each match's span, that of its context, its cost and the details of its arc."""

class Tokenizer:
    """Gives passages their tokens, and the matches of the grammars over characters."""

    def __init__(self, matcher: Matcher, settings: object, /) -> None: ...
    def run(self, passages: Sequence[Passage], /) -> None: ...

class Search:
    """Finds the cheapest readings of a text in a cascade, within a beam."""

    def __init__(self, cascade: object, characters: Characters, /) -> None: ...
    def readings(
        self, text: str, entry: int, most_spent: float, beam: float, most: int, /
    ) -> list[
        tuple[
            float,
            bool,
            list[tuple[str, int, int]],
            list[tuple[int, int, str, int, float, float]],
        ]
    ]:
        """Each reading's cost, whether it is corrected, its words and its changes, cheapest first.

        A word is a form, a start and an end. A change is a start, an end, what was meant, the
        rule's number, the rule's cost, and what the filter added to that.
        """

class WordReader:
    """Turns a token's readings into a small lattice, for a Segmenter and a LatticeBuilder."""

    def __init__(self, search: Search, agglutinates: Fst, settings: object, /) -> None: ...

class Segmenter:
    """Finds the sentence boundaries of tokenized passages, and then splits them there."""

    def __init__(
        self, matcher: Matcher, reader: WordReader, classes: Fst, tags: object, settings: object, /
    ) -> None: ...
    def find_boundaries(
        self, passages: Sequence[Passage], lines: Sequence[Sequence[tuple[int, int]]], /
    ) -> None: ...
    def split(self, passages: Sequence[Passage], /) -> None: ...

class PackedLattice:
    """A lattice's tokens and arcs, without a Python object for each."""

    def __init__(self, tokens: Sequence[tuple[int, int]], arcs: Sequence[_Arc], /) -> None: ...
    def tokens(self) -> list[tuple[int, int]]: ...
    def arcs(self) -> list[_Arc]: ...
    def pruned(self, threshold: float, /) -> PackedLattice: ...
    def acceptor_draft(self) -> bytes: ...

class Compounds:
    """Finds the compounds that the paths of a lattice spell."""

    def __init__(
        self, acceptor: Fst, characters: Characters, settings: object, odds: Fst | None, /
    ) -> None: ...
    def find(self, lattice: PackedLattice, /) -> list[_Arc]: ...

class LatticeBuilder:
    """Builds the word lattice of each sentence of a segmented passage."""

    def __init__(
        self,
        reader: WordReader,
        compounds: Compounds,
        neighbours: object,
        context: object,
        literal: float,
        /,
    ) -> None: ...
    def written_words(self, passage: Passage, /) -> list[str]:
        """Each sentence's words as a model of context reads them, parted by spaces."""

    def build(
        self, passages: Sequence[Passage], offsets: Sequence[OffsetMap], origins: Sequence[int], /
    ) -> list[list[tuple[int, int, PackedLattice]]]:
        """The start, end and lattice of each sentence of each passage."""

class JsonWriter:
    """Writes the fields of a lattice's JSON Lines record, from "lang" to "best"."""

    def __init__(self, details: Sequence[tuple[str, bool]], /) -> None:
        """The name of each detail of an arc, or "" to leave it out, and whether it is text."""

    def write(
        self, lang: str, start: int, end: int, text: str, lattice: PackedLattice, /
    ) -> bytes: ...

class FstWriter:
    """Turns drafts into OpenFst acceptors. If it remembers, it asks once for a form's label."""

    def __init__(
        self, arc_type: str, label_of: Callable[[str], int], remembers: bool, /
    ) -> None: ...
    def write(self, draft: bytes, /) -> bytes: ...

def costs_to_end(arcs: Sequence[_Arc], /) -> list[float]: ...
def best_path(arcs: Sequence[_Arc], /) -> list[int]:
    """Indices of the cheapest path's arcs. In a tie, each state takes its earliest arc."""

def within_threshold(arcs: Sequence[_Arc], threshold: float, /) -> list[int]:
    """Indices of the arcs on a path within `threshold` of the best; 0 leaves exactly one path."""

def composed_with_tags(
    arcs: Sequence[_Arc],
    analyses: Sequence[Sequence[tuple[int, float, _Labels]]],
    final: int,
    model: Fst,
    beam: float,
    threshold: float,
    /,
) -> list[tuple[int, int, int, _Labels, float]]:
    """Source, target, index in `arcs`, labels and cost. A negated category pays no n-gram cost."""

def composed_with_words(
    arcs: Sequence[_Arc], labels: Sequence[int], model: object, threshold: float, most_arcs: int, /
) -> list[tuple[int, int, float, int]]:
    """Source, target, cost and index in `arcs`. More than `most_arcs` is an OverflowError."""
