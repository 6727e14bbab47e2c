"""A large trigram model, to time the reading of ARPA files. Its scores are not smoothed."""

from collections import Counter
from collections.abc import Iterable
from math import log10
from pathlib import Path

_ORDERS = 1, 2, 3
_BACK_OFF = log10(0.4)


def write_arpa(sentences: Iterable[str], size: int, path: Path) -> None:
    """Write the n-grams of as many sentences as it takes to have `size` of them."""
    counts: Counter[tuple[str, ...]] = Counter()
    for sentence in sentences:
        words = "<s>", *sentence.split(), "</s>"
        counts.update(words[at : at + n] for n in _ORDERS for at in range(len(words) - n + 1))
        if len(counts) >= size:
            break
    sections = [[ngram for ngram in counts if len(ngram) == order] for order in _ORDERS]
    counts[()] = sum(counts[word] for word in sections[0])
    with path.open("w", encoding="utf-8") as file:
        file.write("\\data\\\n")
        file.writelines(f"ngram {n}={len(sections[n - 1])}\n" for n in _ORDERS)
        for order, ngrams in zip(_ORDERS, sections, strict=True):
            file.write(f"\n\\{order}-grams:\n")
            back_off = f"\t{_BACK_OFF:.4f}" if order < _ORDERS[-1] else ""
            for ngram in ngrams:
                score = log10(counts[ngram] / counts[ngram[:-1]])
                file.write(f"{score:.4f}\t{' '.join(ngram)}{back_off}\n")
        file.write("\n\\end\\\n")
