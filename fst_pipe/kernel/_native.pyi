"""What Python sees of the kernel.

A Worker, and a JsonWriter that is given to one, serve one thread at a time. Threads may share
anything else.
"""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from fst_pipe.engine.bundle import Bundle
from fst_pipe.engine.families import Family
from fst_pipe.errors import DamagedBundleError
from fst_pipe.lattice import Lattice

# The limits of base/limits.h and expansion/entities.h.
LONGEST_WORD: int
LONGEST_CORRECTED: int
LONGEST_TOKEN: int
LONGEST_SENTENCE: int
MOST_ARCS: int
CORRECTION_FEATURES: list[str]
OCCURRENCE_FEATURES: list[str]
MOST_ENTITY_STEPS: int
JSON_VERSION: int

# The fields of an `Arc`, in order.
_Arc = tuple[Any, ...]
# For each part of a passage: its clean text, the map back to the text as typed, its offset in the
# input, and the passage's index. The parts of one passage help to tell each other's language.
_Batch = Sequence[tuple[str, OffsetMap, int, int]]
# Each token's text and start, the tokens' signatures, and the tokens that start a sentence.
_Segmentation = tuple[list[tuple[str, int]], str, list[int]]

class DamagedFstError(DamagedBundleError):
    """An FST, its archive or the data that describes it is not what the compiler writes."""

class DamagedModelError(Exception):
    """The same, for a user's language model."""

class ArpaError(Exception):
    """What is wrong with an ArpaReader's present line."""

class TooLargeError(Exception):
    """A lattice, composed with a model, would be over `MOST_ARCS`."""

class TooDenseError(Exception):
    """Finding a lattice's entities would take over `MOST_ENTITY_STEPS`."""

class Fst:
    """A checked view of a `const` FST that is sorted by input label."""

    def __init__(self, serialised: bytes, /) -> None: ...
    @property
    def start(self) -> int: ...
    def final_cost(self, state: int, /) -> float: ...
    def arcs(self, state: int, /) -> list[tuple[int, int, float, int]]:
        """Input label, output label, cost and target."""

    def transduce(self, text: str, /) -> dict[str, float]:
        """Each output for `text`, with its lowest cost."""

    def checked_bytes(self) -> bytes:
        """The FST's bytes, with every state and arc checked, since OpenFst trusts what it reads."""

class Acceptor:
    """A read-only view of an FST of type `compact_unweighted_acceptor`."""

    def checked_bytes(self) -> bytes: ...

def view_of(serialised: bytes, /) -> Fst | Acceptor: ...

class Archive:
    """An open FAR file, mapped into memory."""

    def __init__(self, descriptor: int, size: int, /) -> None: ...
    def fst(self, name: str, /) -> Fst | Acceptor: ...
    def release_pages(self) -> None: ...

class OffsetMap:
    """Maps offsets in a cleaned text back to those of its original."""

    def replace(self, start: int, end: int, size: int, /) -> None: ...
    def original_start(self, offset: int, /) -> int: ...
    def original_end(self, offset: int, /) -> int: ...

class Borders:
    """Border rules, from the functions that give a bundle's data and FSTs by name."""

    def __init__(self, data: Callable[[str], Any], fst: Callable[[str], Fst], /) -> None: ...
    def cut(self, text: str, /) -> list[str]:
        """The tokens of a text that has no space, and plain typography."""

class Matcher:
    """Finds the matches of some of a bundle's grammars over characters."""

    def __init__(self, bundle: Bundle, families: Sequence[Family], /) -> None: ...
    def find(self, text: str, /) -> list[tuple[str, int, int, int, int, float, str, str, str]]:
        """Each match's grammar, span, span with its context, cost, value, unit and other value."""

class Search:
    """Finds the cheapest readings of a text in one of a bundle's cascades, within a beam."""

    def __init__(self, bundle: Bundle, cascade: str, /) -> None: ...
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

class PackedLattice:
    """A lattice without a Python object for each of its parts."""

    def __init__(self, lattice: Lattice, /) -> None: ...
    def tokens(self) -> list[tuple[int, int]]: ...
    def arcs(self) -> list[_Arc]: ...
    def times(self) -> list[float]: ...
    def chunks(self) -> list[tuple[str, int, int, int, int, int]] | None: ...
    def costs(self) -> list[tuple[float, float, float, float]]:
        """What each arc pays the channel, the lexicon, the unknown-word model and the context."""

    def corrections(
        self,
    ) -> list[tuple[int, int, list[tuple[list[tuple[int, int, str]], float]], bool, float]]:
        """For each: its span; its spellings' edits and probabilities; if it is made; its margin."""

    def rewordings(self) -> list[tuple[int, int, str, bool]]:
        """The best path's spoken or written words: each one's span, and whether it is spoken."""

    def covers(self) -> list[tuple[int, int, int]]:
        """Each entity that the best path reads word by word, and the slice of it that does."""

    def pruned(self, threshold: float, /) -> PackedLattice: ...
    def acceptor_draft(self) -> bytes: ...

class CheapestPaths:
    """Lists a lattice's paths. If distinct, none reads the forms and tags of an earlier one."""

    def __init__(self, lattice: PackedLattice, distinct: bool, /) -> None: ...
    def next(self) -> list[int] | None: ...

class JsonWriter:
    """Writes the fields of a lattice's JSON Lines record, from "version" on."""

    def __init__(self, explains: bool, /) -> None: ...
    def write(self, lang: str, end: int, text: str, lattice: PackedLattice, /) -> bytes: ...

class FstWriter:
    """Turns drafts into OpenFst acceptors. If it remembers, it asks once for a form's label."""

    def __init__(
        self, arc_type: str, label_of: Callable[[str], int], remembers: bool, /
    ) -> None: ...
    def write(self, draft: bytes, /) -> bytes: ...

class Characters:
    """Unicode's characters without any alphabet, given the plain form of some."""

    def __init__(self, plain: dict[str, str], /) -> None: ...

class LanguageModel:
    """A back-off FST that has its words as output symbols."""

    def __init__(self, fst: Fst, conventions: dict[str, Any], /) -> None: ...

class ArpaReader:
    """Reads the text of an ARPA file, in pieces."""

    @property
    def line(self) -> int: ...
    def read(self, text: str, /) -> None: ...
    def finish(self, conventions: dict[str, Any], /) -> LanguageModel: ...

class Rescoring:
    """A model, and how its costs count."""

    def __init__(
        self, model: LanguageModel, scale: float, word_penalty: float, threshold: float, /
    ) -> None: ...

class Rescorer:
    """Composes a recogniser's lattices with a model."""

    def __init__(self, rescoring: Rescoring, characters: Characters, /) -> None: ...
    def rescore(self, lattice: Lattice, /) -> PackedLattice: ...

class Language:
    """A bundle, with what a user's options come to, and the cache of its tokens."""

    def __init__(self, bundle: Bundle, choices: Mapping[str, Any], /) -> None: ...

class Profiles:
    """The profiles of the languages to choose among."""

    def __init__(self, bundles: Sequence[Bundle], /) -> None: ...

class Report:
    """What a batch has met that its user should hear of."""

    @property
    def has_long_token(self) -> bool: ...
    @property
    def has_long_sentence(self) -> bool: ...
    @property
    def characters(self) -> list[int]:
        """How many each language converted."""

class Worker:
    """Converts text. It loads a language by its index in the profiles, or 0 if there are none."""

    def __init__(
        self, load: Callable[[int], Language], profiles: Profiles | None, by_sentence: bool, /
    ) -> None: ...
    def convert(
        self, batch: _Batch, passages: int, /
    ) -> tuple[list[list[tuple[str, int, int, PackedLattice]]], Report]:
        """The language, start, end and lattice of each sentence of each passage."""

    def write_json(
        self, batch: _Batch, passages: Sequence[tuple[str, int]], writer: JsonWriter, /
    ) -> tuple[list[list[bytes]], Report]:
        """The same sentences, as the writer writes them."""

    def analyse(self, language: int, lattice: Lattice, /) -> PackedLattice: ...
    def segment(self, clean: str, /) -> _Segmentation: ...
    def attempts(
        self, text: str, grammar: str, /
    ) -> list[tuple[int, int, list[tuple[int, int]], bool]]:
        """For each sentence, the fields of `engine.word_grammars.Attempt`."""

    def written_words(self, clean: str, /) -> list[str]:
        """Each sentence's words as a model of context reads them, parted by spaces."""

    def examples(self, clean: str, /) -> list[tuple[int, int, list[str], bytes]]:
        """The ranker's choices: a span, its corrections, and a row of 32-bit floats for each."""

    def evidence(self, clean: str, /) -> list[float]:
        """The text's cost in each language. Only the differences mean anything."""

    def is_clear(self, clean: str, /) -> bool:
        """Whether the language of the text's opening would win between any neighbours."""

def fitted(
    lattice: Lattice, number_of: Callable[[str], int], characters: Characters, /
) -> tuple[PackedLattice, list[int]]:
    """The lattice fitted to a decoder's words, and each arc's number. 0 is a word that it lacks."""

def best_path(arcs: Sequence[_Arc], /) -> list[int]:
    """Indices of the cheapest path's arcs. In a tie, each state takes its earliest arc."""

def costs_from_start(arcs: Sequence[_Arc], /) -> list[float]:
    """For each state, the cost of the cheapest path from state 0 to it."""

def costs_to_end(arcs: Sequence[_Arc], /) -> list[float]: ...
def pushed_costs(arcs: Sequence[_Arc], /) -> list[float]:
    """New costs for the arcs, pushed towards the start so that none is negative.

    Every path keeps its total, unless the best total is negative: then all rise so that it is 0.
    The results are not rounded, and float error may leave one just below 0.
    """

def connected(arcs: Sequence[_Arc], final: int, /) -> list[int]:
    """Indices of the arcs that lie on a path from state 0 to `final`."""

def cheapest_between(arcs: Sequence[_Arc], source: int, target: int, /) -> list[int]:
    """Indices of the arcs of the cheapest path between two states; none if no path joins them."""
