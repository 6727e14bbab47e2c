"""Trains a ranker in two fits: on clean text with errors planted in it, then on corrected texts.

Planted errors are plenty, and settle what each feature is worth. Corrected texts are few, and only
move those weights towards the errors that people make, and how often they make them.
"""

from collections.abc import Iterable, Iterator, Sequence

from fst_pipe import kernel
from fst_pipe.engine.bundle import Bundle
from fst_pipe.engine.language import language_of
from fst_pipe.engine.options import Options, part_for
from fst_pipe.engine.speller import Speller
from fst_pipe.errors import FstPipeError
from fst_pipe.reading.cleaning import CleanText
from fst_pipe.tools.evaluation.corrected_texts import CorrectedText

from ..build.step import mutable
from ..spelling.noises import rules_for, stored_noises
from ..words.known_words import unaccented
from . import features
from .attested import COUNTED
from .examples import Example, errors_in, examples_in
from .fitting import Choices, Trust, fit
from .model import FEATURES, RANKER, Weights
from .planting import Planter, Slips

# Even edited text has an error in about so many words.
_WORDS_PER_MISSED_ERROR = 20_000
# People who correct a text leave some slang, and many words that are wrong only in their place.
_TRUST_IN_CORRECTED_TEXTS = Trust(missed=0.05, deviation=0.45, of_passages=0.5)
# The costs by which a string of the frequency list is taken for a misspelling.
_RAREST_MISSPELLING = 16.0
_LIGHT_RULE = 2.5
_FAR_COMMONER = 2.5
# A list of misspellings that is short stands for more of them, up to this many each.
_MOST_WEIGHT_OF_REAL_ERROR = 4.0


class Trainer:
    """Holds the weights, which start as the bundle's own, and fits them on one input at a time."""

    def __init__(self, bundle: Bundle, noise: str) -> None:
        self._bundle = bundle
        self._noise = noise
        self.clues = list(bundle.data[FEATURES]["clues"])
        self.weights: Weights = bundle.data[part_for(noise, RANKER)]["weights"]
        language = language_of(bundle, Options(noise=noise), training=True)  # type: ignore[arg-type]
        self._worker = kernel.Worker(lambda _: language, None, False)

    def fit_clean_text(
        self, lines: Iterable[str], pairs: Iterable[tuple[str, str]], rate: float
    ) -> int:
        """Plant errors at a mean `rate` a word. Returns how many of them it learnt from."""
        noises = stored_noises(self._bundle.data)
        slips = Slips(rules_for(self._noise, noises), noises[self._noise].settings)
        real, likely = list(pairs), list(self._common_misspellings())
        planter = Planter(real, likely, slips, rate)
        texts = planter.passages(CleanText(line).text for line in lines)
        missed = 1 / (1 + rate * _WORDS_PER_MISSED_ERROR)
        trust = Trust(missed, deviation=0.7, of_passages=0.15)
        # Clean text has a few of these misspellings too, and they are not right there.
        accents = (pair for pair in likely if unaccented(pair[0]) == unaccented(pair[1]).strip("'"))
        wrong = {typed for typed, _ in (*real, *accents)}
        examples = examples_in(texts, self._worker, never_right=wrong)
        return self._fit(_balanced(examples), trust, "clean text")

    def _common_misspellings(self) -> Iterator[tuple[str, str]]:
        """Strings that texts often have, and that a light rule makes a far commoner word."""
        if COUNTED not in self._bundle:
            return
        speller = Speller(self._bundle, _LIGHT_RULE)
        counted = mutable(self._bundle.fst(COUNTED))
        for typed, _, cost in counted.paths("utf8", "utf8").items():
            if float(cost) <= _RAREST_MISSPELLING:
                for word in speller(typed, 1).candidates:
                    is_other = word.form.lower() != typed and word.changes
                    if is_other and word.rarity + _FAR_COMMONER <= float(cost):
                        yield typed, word.form

    def fit_corrected_texts(self, texts: Iterable[CorrectedText]) -> int:
        clean = ((CleanText(text.typed).text, CleanText(text.meant).text) for text in texts)
        labelled = ((typed, errors_in(typed, meant)) for typed, meant in clean)
        examples = examples_in(labelled, self._worker)
        if self._noise == "casual":
            examples = [_with_right_words_doubled(example) for example in examples]
        return self._fit(examples, _TRUST_IN_CORRECTED_TEXTS, "corrected texts")

    def _fit(self, examples: Sequence[Example], trust: Trust, source: str) -> int:
        if not examples:
            raise FstPipeError(
                f"no word of the {source} has a correction to weigh. Give more, and check --lang."
            )
        barred = features.bars(self.clues, self._noise)
        self.weights = fit(Choices(examples, self.clues, barred), self.weights, trust)
        return sum(any(example.right) for example in examples)


def _with_right_words_doubled(example: Example) -> Example:
    """Casual texts are chosen for correction by their errors. Most have fewer among known words."""
    is_right_word = not (any(example.right) or example.is_unknown)
    return example._replace(weight=2 * example.weight) if is_right_word else example


def _balanced(examples: list[Example]) -> list[Example]:
    """With as much weight on the real misspellings as on those that were made up."""
    are_real = [example.is_real for example in examples if any(example.right)]
    if not any(are_real):
        return examples
    weight = min(_MOST_WEIGHT_OF_REAL_ERROR, are_real.count(False) / are_real.count(True))
    return [
        e._replace(weight=max(1.0, weight)) if e.is_real and any(e.right) else e for e in examples
    ]
