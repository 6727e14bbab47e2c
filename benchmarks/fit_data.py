"""The public data on which weights are fitted: training files, and every other row of the rest."""

import json
import lzma
import random
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from fst_pipe.options import DEFAULT_NOISE

_CLEAN_SENTENCES = 1_500
_MOST_PLANTED = 1_200
# More would let one misspelling of a common word decide the figure.
_USES_OF_A_PAIR = 2


class Example(NamedTuple):
    """A text as it was typed, and as it was meant."""

    typed: str
    meant: str


def clean_sentences(lang: str, data: Path) -> list[str]:
    """Some from each training treebank and from the news, which no model of context has counted."""
    sentences: list[str] = []
    for path in sorted(data.glob(f"training/{lang}_*.conllu*")):
        blocks = (b for b in "".join(_lines(path)).split("\n\n") if "Typo=Yes" not in b)
        texts = (found[1] for block in blocks if (found := re.search("# text = (.*)", block)))
        sentences += islice(texts, _CLEAN_SENTENCES)
    news = islice(_lines(data / f"prose/{lang}_news.txt"), _CLEAN_SENTENCES)
    return sentences + [line.strip() for line in news]


def planted(name: str, data: Path, sentences: Sequence[str]) -> list[Example]:
    """Clean sentences, each with one word replaced by a misspelling from the list of that name."""
    training, other = data / f"training/{name}_spelling.tsv", data / f"spelling/{name}.tsv"
    if not (training.exists() or other.exists()):
        return []
    misspellings: dict[str, list[str]] = defaultdict(list)
    for line in _lines(training) if training.exists() else islice(_lines(other), 0, None, 2):
        typed, meant = line.rstrip("\n").split("\t")
        misspellings[meant] += [typed] * _USES_OF_A_PAIR
    chance, examples = random.Random(0), []
    for text in chance.sample(sentences, len(sentences)):
        if words := [word for word in re.finditer(r"[\w-]+", text) if misspellings.get(word[0])]:
            word = chance.choice(words)
            slips = misspellings[word[0]]
            slip = slips.pop(chance.randrange(len(slips)))
            examples.append(Example(text[: word.start()] + slip + text[word.end() :], text))
    return examples[:_MOST_PLANTED]


def corrected_texts(lang: str, noise: str, data: Path, half: int) -> dict[str, list[Example]]:
    """Half 0 is the even rows, to fit on. Half 1 is the others, to check on."""
    texts = {}
    for path in sorted(data.glob(f"errors/{lang}_*.jsonl")):
        if noise in (DEFAULT_NOISE, "ocr" if path.stem.endswith("ocr") else "casual"):
            rows = map(json.loads, islice(_lines(path), half, None, 2))
            texts[path.stem] = [Example(row["text"], row["corrected"]) for row in rows]
    return texts


def _lines(path: Path) -> Iterator[str]:
    with (lzma.open if path.suffix == ".xz" else open)(path, "rt", encoding="utf-8") as file:
        yield from file
