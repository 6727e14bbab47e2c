"""A user's n-gram model of words: reads its file, and composes a recogniser's lattices with it."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from math import inf
from pathlib import Path

from fst_pipe import kernel
from fst_pipe.engine.options import Options
from fst_pipe.errors import FstPipeError
from fst_pipe.files import FST_SIGNATURE, stamp_of
from fst_pipe.lattice import Lattice
from fst_pipe.lattice.arc import EPSILON
from fst_pipe.lattice.transcript import transcribe, transcript
from fst_pipe.lattice.vocabulary import UNKNOWN_WORDS, characters
from fst_pipe.reading.encodings import UndecodableError
from fst_pipe.reading.inputs import open_binary, read_blocks

_CONVENTIONS = {
    "sentence_start": "<s>",
    "sentence_end": "</s>",
    "epsilon": EPSILON,
    "unknown_words": UNKNOWN_WORDS,
    # The cost of a word that a model lacks, if it has no `<unk>`: one in ten billion.
    "unknown_cost": 23.0,
}


def rescoring_of(options: Options) -> kernel.Rescoring:
    """The model that the options name, and how its costs count."""
    path = Path(options.lm or "")
    threshold = inf if options.threshold is None else options.threshold
    model = _read_model(path, stamp_of(path))
    return kernel.Rescoring(model, options.lm_scale, options.word_penalty, threshold)


@lru_cache(maxsize=2)
def _read_model(path: Path, _stamp: object) -> kernel.LanguageModel:
    """Read an ARPA file or a binary FST. `_stamp` keys the cache, so a changed file is reread."""
    with open_binary(path) as file:
        head = file.read(len(FST_SIGNATURE))
        binary = head + file.read() if head == FST_SIGNATURE else None
    if binary:
        from fst_pipe.engine.binary_models import read_binary

        with reporting_model_errors(path):
            return kernel.LanguageModel(kernel.Fst(read_binary(path, binary)), _CONVENTIONS)
    reader = kernel.ArpaReader()
    try:
        for block in read_blocks(path, "utf-8"):
            reader.read(block)
        return reader.finish(_CONVENTIONS)
    except kernel.ArpaError as error:
        raise FstPipeError.at(path, reader.line, str(error)) from None
    except UndecodableError as error:
        # `--encoding` is the text's, and does not apply to a model.
        raise FstPipeError(f"{error.fault} Save the model as UTF-8.") from error


@contextmanager
def reporting_model_errors(model: object, name: str = "") -> Iterator[None]:
    """Give the kernel's errors on a model its path, and the name of the lattice if there is one."""
    try:
        yield
    except kernel.TooLargeError:
        raise FstPipeError(
            f"{name or 'a sentence'}: with {model or 'tags'}, the lattice is over the limit of "
            f"{kernel.MOST_ARCS:,} arcs. Give a lower --threshold, or prune the lattice first."
        ) from None
    except kernel.DamagedModelError as error:
        raise FstPipeError(f"{model}: {error}. Make it again.") from None


class Rescorer:
    """Adds a model's costs to those of a recogniser's lattices."""

    def __init__(self, options: Options) -> None:
        self._path = options.lm
        self._kernel = kernel.Rescorer(rescoring_of(options), characters())

    def __call__(self, lattice: Lattice) -> Lattice:
        """Return a new lattice with all the same words. A transcript follows its best path."""
        with reporting_model_errors(self._path, lattice.id):
            result = lattice._with_packed(self._kernel.rescore(lattice))
        if lattice.text == transcript(lattice):
            transcribe(result)
        return result
