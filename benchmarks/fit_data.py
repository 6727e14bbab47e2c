"""The public data on which weights are fitted: training files, and every other row of the rest."""

import random
import re
from collections.abc import Sequence
from itertools import islice
from pathlib import Path

from benchmarks.quality.planting import Planted, plant
from benchmarks.quality.texts import CORRECTED_TEXTS, noise_in
from fst_pipe.engine.bundle import Bundle
from fst_pipe.engine.options import DEFAULT_NOISE
from fst_pipe.reading.lines import LineReader
from fst_pipe.reading.treebank import read_treebank
from fst_pipe.tools.evaluation.corrected_texts import CorrectedText
from fst_pipe.tools.evaluation.text_files import read_corrected_records
from fst_pipe.tools.training.pairs import read_pairs

_CLEAN_SENTENCES = 1_500
_MOST_PLANTED = 1_200
_WORD = re.compile(r"[\w-]+")


def clean_sentences(lang: str, data: Path) -> list[str]:
    """Some from each training treebank and from the news, which no model of context has counted."""
    sentences: list[str] = []
    for path in sorted(data.glob(f"training/{lang}_*.conllu*")):
        clean = (s for s in read_treebank(path) if all("Typo" not in w.feats for w in s.words))
        sentences += (sentence.text for sentence in islice(clean, _CLEAN_SENTENCES))
    news = LineReader(data / f"prose/{lang}_news.txt", None).lines()
    return sentences + [line.strip() for line in islice(news, _CLEAN_SENTENCES)]


def planted(name: str, bundle: Bundle, data: Path, sentences: Sequence[str]) -> list[Planted]:
    """Clean sentences, each with one word replaced by a misspelling from the list of that name."""
    training, other = data / f"training/{name}_spelling.tsv", data / f"spelling/{name}.tsv"
    if training.exists():
        pairs = read_pairs(training, bundle)
    else:
        pairs = read_pairs(other, bundle)[::2] if other.exists() else []
    chance = random.Random(0)
    shuffled = chance.sample(sentences, len(sentences))
    with_words = ((text, [word.span() for word in _WORD.finditer(text)]) for text in shuffled)
    return list(islice(plant(pairs, with_words, chance), _MOST_PLANTED))


def corrected_texts(lang: str, noise: str, data: Path, half: int) -> dict[str, list[CorrectedText]]:
    """Half 0 is the even rows, to fit on. Half 1 is the others, to check on."""
    return {
        path.stem: read_corrected_records(path)[half::2]
        for path in sorted(data.glob(CORRECTED_TEXTS.format(lang)))
        if noise in (DEFAULT_NOISE, noise_in(path))
    }
