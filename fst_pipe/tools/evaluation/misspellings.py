"""A speller, measured on misspellings that stand alone."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from fst_pipe.engine.pipeline import Pipeline
from fst_pipe.lattice.surface import spelt
from fst_pipe.tools.evaluation.words import folded

TOP = 5

# A word's corrections, likeliest first.
Suggest = Callable[[str], Sequence[str]]


class Answer(NamedTuple):
    """What was suggested for a misspelling."""

    typed: str
    meant: str
    suggestions: Sequence[str]

    def is_right(self, top: int = 1) -> bool:
        """Whether one of the first `top` suggestions is what was meant, in any case."""
        return folded(self.meant) in map(folded, self.suggestions[:top])


def suggester(pipeline: Pipeline) -> Suggest:
    """The suggestions of `spell`, as people write them: `l'école` for the forms `l' école`."""
    return lambda word: [spelt(each.form.split()) for each in pipeline.spell(word, TOP)]


def answers_to(pairs: Iterable[tuple[str, str]], suggest: Suggest) -> list[Answer]:
    return [Answer(typed, meant, suggest(typed)[:TOP]) for typed, meant in pairs]


def count_right(answers: Iterable[Answer], top: int = 1) -> int:
    return sum(answer.is_right(top) for answer in answers)
