"""The C++ that runs FSTs. It holds no language, no grammar's name and no cost.

Each folder is a part of it, with one class to a file. _native.pyi describes what Python sees.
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
