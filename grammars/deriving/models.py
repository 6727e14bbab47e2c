"""The models that are counted or fitted: the tagger, the model of context and the ranker."""

import logging
import math
import tempfile
from collections.abc import Iterable, Iterator

from fst_pipe.engine.bundle import Bundle
from fst_pipe.engine.converter import Converter
from fst_pipe.engine.options import DEFAULT_NOISE, Options, part_for
from fst_pipe.reading.passages import batched
from fst_pipe.tools.training.context import training
from fst_pipe.tools.training.context.corpus import Corpus
from fst_pipe.tools.training.context.counts import write_counts
from fst_pipe.tools.training.tagger import counting
from fst_pipe.tools.training.tagger.model import write_model

from ..ranker.features import BIAS
from ..ranker.model import RANKER, Model, Weights, format_model
from ..ranker.training import Trainer
from .folder import Folder
from .material import Material

# A new language starts from the ranker that was fitted on the most misspellings.
_STARTS_FROM = "fr"
# That ranker knew more of its language's words, so a correction must lead by this much more.
_CAUTION = 1.5
# It has seen real misspellings too. Against a fit on planted ones, it counts as so many words.
_WORTH_OF_START = 200_000
# Half of the errors would be real misspellings, of which there are none. So this plants 1 in 300.
_WORDS_PER_ERROR = 150
# A short text is read again, with other errors, until it has given so many words.
_LEAST_WORDS = 300_000
_MOST_READINGS = 20
# Fewer errors would only blur the shipped weights.
_LEAST_ERRORS = 200
_MOST_CLASSES = 400
_WORDS_PER_CLASS_PAIR = 25
_MOST_NGRAMS = 500_000

_log = logging.getLogger("fst_pipe")


def write_tagger(folder: Folder, material: Material) -> None:
    credit = "Counted on " + ", ".join(path.name for path in material.treebanks)
    write_model(counting.train(material.treebanks, credit), folder.path / "tagger.tsv")


def write_cautious_ranker(folder: Folder, code: str) -> None:
    weights = dict(Bundle.shipped(_STARTS_FROM).data[part_for(DEFAULT_NOISE, RANKER)]["weights"])
    weights[BIAS] += _CAUTION
    _write_ranker(folder, code, weights, "A shipped ranker, with a higher bias against correcting.")


def write_fitted_ranker(folder: Folder, bundle: Bundle, material: Material) -> None:
    trainer = Trainer(bundle, DEFAULT_NOISE)
    lines = [*material.held_out, *(sentence.text for sentence in material.sentences)]
    words = sum(len(line.split()) for line in lines)
    readings = min(_MOST_READINGS, math.ceil(_LEAST_WORDS / words))
    if words * readings < 2 * _LEAST_ERRORS * _WORDS_PER_ERROR:
        _log.warning("--text is too short to fit a ranker on, so the cautious one stays.")
        return
    start = trainer.weights
    errors = trainer.fit_clean_text(lines * readings, [], 1 / _WORDS_PER_ERROR)
    share = words / (words + _WORTH_OF_START)
    weights = {
        name: round((1 - share) * start.get(name, 0) + share * trainer.weights.get(name, 0), 3)
        for name in {**start, **trainer.weights}
    }
    remark = f"Fitted on {errors:,} errors planted in {words:,} words, from a shipped ranker."
    _write_ranker(folder, bundle.lang, weights, remark)


def write_context(folder: Folder, bundle: Bundle, material: Material) -> None:
    with tempfile.TemporaryFile() as scratch:
        corpus = Corpus(_sentences(bundle, material.counted_lines()), scratch)
        classes = max(2, min(_MOST_CLASSES, math.isqrt(corpus.words // _WORDS_PER_CLASS_PAIR)))
        counts = training.train(corpus, classes, _MOST_NGRAMS)
    counts.remarks = [f"Counted on {corpus.words:,} words and marks."]
    write_counts(counts, folder.path / "context.tsv.xz")


def _sentences(bundle: Bundle, lines: Iterable[str]) -> Iterator[str]:
    convert = Converter(bundle, Options(correct=False, context=False))
    for batch in batched(convert.passages(line + "\n\n" for line in lines)):
        yield from convert.written_words(batch)


def _write_ranker(folder: Folder, code: str, weights: Weights, remark: str) -> None:
    remarks = [f"{remark} `fst-pipe train ranker` fits it again."]
    lines = format_model(Model(code, DEFAULT_NOISE, weights), remarks)
    (folder.path / "ranker.tsv").write_text("".join(lines), "utf-8")
