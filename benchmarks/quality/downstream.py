"""Whether a model that knows the domain does better with the lattice than the best path does.

Two models are counted on the first half of a legal text: its vocabulary, which adds to the
lattice's costs, and a bigram model for `--lm`, which replaces the context model. The second half
gets random slips of one letter, some of which make another word.
"""

import random
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import partial
from itertools import pairwise
from math import log10
from pathlib import Path

from benchmarks.quality.decoding import cheapest_path
from benchmarks.quality.study import LANGUAGES, Study
from benchmarks.quality.tables import Row, percent, table
from benchmarks.quality.typos import mistyped, outcome_of, slip
from fst_pipe import Pipeline
from fst_pipe.lattice import Arc, Lattice
from fst_pipe.tools.evaluation.words import words_of

_DOMAIN = "specialist/{}_legal.txt"
_WORDS_PER_ERROR = 50
_SHORTEST_MISTYPED = 4
# What a word pays if the first half lacks it.
_OUT_OF_VOCABULARY = 4.0
_DISCOUNT = 0.75
# The words that the model has not seen share one count among so many.
_UNSEEN_WORDS = 10


def with_a_model_of_the_domain(study: Study) -> Iterator[str]:
    fixed = "Fixed: best path", "Vocabulary", "`--lm`"
    spoilt = "Other words changed: best path", "Vocabulary", "`--lm`"
    rows = (_row(lang, path, study.scratch) for lang, path in study.files(_DOMAIN))
    yield table(["Language", "Words counted", "Slips", *fixed, *spoilt], rows)


def _row(lang: str, path: Path, scratch: Path) -> Row:
    lines = path.read_text("utf-8").splitlines(keepends=True)
    counted, tested = "".join(lines[: len(lines) // 2]), "".join(lines[len(lines) // 2 :])
    lattices = Pipeline.load(lang, correct=False)(counted)
    sentences = ([arc.form.replace(" ", "_") for arc in each.best()] for each in lattices)
    model = scratch / f"{lang}.arpa"
    model.write_text("\n".join(_arpa(sentences)) + "\n", "utf-8")
    case = mistyped(tested, _slip_in_lower_case, _WORDS_PER_ERROR)
    pipeline = Pipeline.load(lang)
    outcomes = [
        outcome_of(pipeline, case),
        outcome_of(pipeline, case, partial(_decoded, set(words_of(counted)))),
        outcome_of(Pipeline.load(lang, lm=model), case),
    ]
    return [
        LANGUAGES[lang],
        len(counted.split()),
        len(case.errors),
        *(percent(len(outcome.fixed), len(case.errors)) for outcome in outcomes),
        *(len(outcome.spoilt) for outcome in outcomes),
    ]


def _decoded(vocabulary: Collection[str], lattice: Lattice) -> list[Arc]:
    def extra_cost(arc: Arc) -> float:
        is_typed = arc.kind in ("unknown", "entity")
        words = words_of(lattice.surface(arc.start, arc.end) if is_typed else arc.form)
        return _OUT_OF_VOCABULARY * sum(word not in vocabulary for word in words)

    return cheapest_path(lattice, extra_cost)


def _slip_in_lower_case(word: str, chance: random.Random) -> str | None:
    return slip(word, chance) if word.islower() and len(word) >= _SHORTEST_MISTYPED else None


def _arpa(sentences: Iterable[Sequence[str]]) -> Iterator[str]:
    """The lines of a bigram model, interpolated by absolute discounting."""
    bigrams = Counter(pair for words in sentences for pair in pairwise(["<s>", *words, "</s>"]))
    uses: Counter[str] = Counter()
    histories: Counter[str] = Counter()
    for (first, second), count in bigrams.items():
        histories[first] += count
        uses[second] += count
    total = uses.total() + 1
    alone = {word: count / total for word, count in uses.items()}
    alone |= dict.fromkeys(["<s>", "<unk>"], 1 / total / _UNSEEN_WORDS)
    followers = Counter(first for first, _ in bigrams)
    back_off = {word: _DISCOUNT * followers[word] / count for word, count in histories.items()}
    yield from ("\\data\\", f"ngram 1={len(alone)}", f"ngram 2={len(bigrams)}", "", "\\1-grams:")
    for word, share in alone.items():
        yield f"{log10(share):.4f}\t{word}\t{log10(back_off.get(word, 1)):.4f}"
    yield from ("", "\\2-grams:")
    for (first, second), count in bigrams.items():
        share = (count - _DISCOUNT) / histories[first] + back_off[first] * alone[second]
        yield f"{log10(share):.4f}\t{first} {second}"
    yield from ("", "\\end\\")
