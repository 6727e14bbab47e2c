"""Loads a language model's file, once in each process."""

from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from fst_pipe import kernel
from fst_pipe.files import FST_SIGNATURE
from fst_pipe.lattice.vocabulary import UNKNOWN_WORDS
from fst_pipe.reading.inputs import open_binary
from fst_pipe.stages import costs
from fst_pipe.stages.language_model.arpa import SENTENCE_END, SENTENCE_START, read_arpa
from fst_pipe.stages.language_model.openfst import for_kernel, read_binary

# OpenFst's labels are signed, so no arc has this one.
_NO_LABEL = 2**32 - 1


class LanguageModel(NamedTuple):
    """A back-off model as an FST, with the labels and weights that the kernel needs."""

    fst: kernel.Fst
    labels: dict[str, int]
    unknown: int  # The label of the words that it lacks.
    sentence_start: int
    sentence_end: int
    unknown_cost: float = costs.OUTSIDE_MODEL  # The cost of a label for which it has no arc.
    scale: float = 1.0  # What its costs are multiplied by.
    word_penalty: float = 0.0


@lru_cache(maxsize=2)
def load_model(path: Path, _stamp: object) -> LanguageModel:
    """Read an ARPA file or a binary FST. `_stamp` keys the cache, so a changed file is reread."""
    with open_binary(path) as file:
        head = file.read(len(FST_SIGNATURE))
        binary = head + file.read() if head == FST_SIGNATURE else None
    fst = kernel.Fst(read_binary(path, binary) if binary else for_kernel(read_arpa(path)))
    labels = {word: label for label, word in fst.output_symbols().items() if 0 < label < _NO_LABEL}
    start, end = (labels.pop(mark, _NO_LABEL) for mark in (SENTENCE_START, SENTENCE_END))
    unknown = next(filter(None, map(labels.get, UNKNOWN_WORDS)), _NO_LABEL)
    return LanguageModel(fst, labels, unknown, start, end)
