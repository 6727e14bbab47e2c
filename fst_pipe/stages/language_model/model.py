"""A model's file, loaded once in a process."""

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


class Model(NamedTuple):
    """A back-off FST, and what the kernel is told of it."""

    fst: kernel.Fst
    labels: dict[str, int]
    unknown: int  # The label of the words that it lacks.
    sentence_start: int
    sentence_end: int
    unknown_cost: float = costs.OUTSIDE_MODEL  # Of a label for which it has no arc.
    scale: float = 1.0  # Of its costs.
    word_penalty: float = 0.0


@lru_cache(maxsize=2)
def load_model(path: Path, _stamp: object) -> Model:
    """The stamp keeps a file that was written again apart from its older self."""
    with open_binary(path) as file:
        head = file.read(len(FST_SIGNATURE))
        binary = head + file.read() if head == FST_SIGNATURE else None
    fst = kernel.Fst(read_binary(path, binary) if binary else for_kernel(read_arpa(path)))
    labels = {word: label for label, word in fst.output_symbols().items() if 0 < label < _NO_LABEL}
    start, end = (labels.pop(mark, _NO_LABEL) for mark in (SENTENCE_START, SENTENCE_END))
    unknown = next(filter(None, map(labels.get, UNKNOWN_WORDS)), _NO_LABEL)
    return Model(fst, labels, unknown, start, end)
