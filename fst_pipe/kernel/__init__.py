"""The C++ that runs FSTs. It holds no language, no grammar's name and no cost.

_native.pyi describes what Python sees. Each folder is one part, and each header says what it is
for. In the order in which a text meets them, these are the headers to start from:

    scanning/matcher.h          finds the matches of local grammars
    tokens/tokenizer.h          cuts tokens
    tokens/segmenter.h          cuts sentences
    search/search.h             finds a token's readings, with corrections
    words/lattice_builder.h     splices those readings into a sentence's lattice
    context/context_ranker.h    ranks them by their neighbours
    lattice/lattice.h           the result; its folder prunes, rescores and writes it

fst/ reads FSTs, base/ has texts and tables, and only bindings/ knows Python.
"""

from importlib.util import find_spec

if not find_spec("fst_pipe.kernel._native"):
    raise ModuleNotFoundError("fst-pipe's kernel is not built. Run `make` in the checkout.")

from fst_pipe.kernel._native import (
    Archive,
    Characters,
    Compounds,
    DamagedFstError,
    Fst,
    FstWriter,
    Gate,
    JsonWriter,
    LatticeBuilder,
    Matcher,
    OffsetMap,
    PackedLattice,
    Passage,
    Search,
    Segmenter,
    Tokenizer,
    Vocabulary,
    WordReader,
    best_path,
    composed_with_tags,
    composed_with_words,
    costs_to_end,
    within_threshold,
)

__all__ = [
    "Archive",
    "Characters",
    "Compounds",
    "DamagedFstError",
    "Fst",
    "FstWriter",
    "Gate",
    "JsonWriter",
    "LatticeBuilder",
    "Matcher",
    "OffsetMap",
    "PackedLattice",
    "Passage",
    "Search",
    "Segmenter",
    "Tokenizer",
    "Vocabulary",
    "WordReader",
    "best_path",
    "composed_with_tags",
    "composed_with_words",
    "costs_to_end",
    "within_threshold",
]
