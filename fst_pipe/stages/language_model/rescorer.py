"""Adds a language model's costs to a lattice's own."""

from dataclasses import replace
from math import inf
from os import PathLike
from pathlib import Path

from fst_pipe import kernel
from fst_pipe.errors import FstPipeError
from fst_pipe.files import stamp_of
from fst_pipe.lattice import Arc, Lattice, paths
from fst_pipe.lattice.arc import COST_DECIMALS, MOST_ARCS, NOTHING
from fst_pipe.lattice.transcript import transcribe, transcript
from fst_pipe.lattice.vocabulary import fitted, spellings
from fst_pipe.options import Options
from fst_pipe.stages.language_model.model import load_model


class Rescorer:
    """Composes lattices with a language model.

    A state is copied for each history of words that reaches it.
    """

    def __init__(self, path: str | PathLike[str], options: Options) -> None:
        self._path = Path(path)
        model = load_model(self._path, stamp_of(self._path))
        self._model = model._replace(scale=options.lm_scale, word_penalty=options.word_penalty)
        self._threshold = inf if options.threshold is None else options.threshold

    def of_text(self, lattice: Lattice) -> Lattice:
        """Rescore a lattice made from text, after fitting it to the model's vocabulary."""
        is_tagged = any(arc.tag for arc in lattice.arcs)
        return self._composed(
            fitted(lattice, lambda arc: self._word(lattice, arc), whole_words=not is_tagged)
        )

    def of_input(self, lattice: Lattice) -> Lattice:
        """Rescore an input lattice, with all its words. A transcript follows the best path."""
        result = self._composed(lattice)
        if lattice.text == transcript(lattice):
            transcribe(result)
        return result

    def _word(self, lattice: Lattice, arc: Arc) -> str | None:
        """The model's spelling of an arc, or None if it has none."""
        words = (spelling.replace(" ", "_") for spelling in spellings(lattice, arc))
        return next(filter(self._model.labels.get, words), None)

    def _label(self, lattice: Lattice, arc: Arc) -> int:
        if arc.form == NOTHING:
            return 0
        word = self._word(lattice, arc)
        return self._model.labels[word] if word else self._model.unknown

    def _composed(self, lattice: Lattice) -> Lattice:
        words = lattice.arcs
        labels = [self._label(lattice, arc) for arc in words]
        try:
            found = kernel.composed_with_words(
                words, labels, self._model, self._threshold, MOST_ARCS
            )
        except OverflowError:
            raise FstPipeError(
                f"{lattice.id or 'a sentence'}: with {self._path}, the lattice is over the limit "
                f"of {MOST_ARCS:,} arcs. Give a lower --threshold, or prune the lattice first."
            ) from None
        except kernel.DamagedFstError as error:
            raise FstPipeError(f"{self._path}: {error.args[0]}. Make it again.") from None
        arcs, origins = [], {}
        for source, target, cost, index in found:
            origins[source], origins[target] = words[index][:2]
            arcs.append(words[index]._replace(source=source, target=target, cost=cost))
        times = lattice.times and [lattice.times[origins[state]] for state in sorted(origins)]
        arcs = _not_negative(paths.renumbered(sorted(arcs)))
        return replace(lattice, arcs=arcs, times=times, chunks=None)


def _not_negative(arcs: list[Arc]) -> list[Arc]:
    """Push the costs if any is negative, as a negative word penalty can make them."""
    if all(arc.cost >= 0 for arc in arcs):
        return arcs
    return [
        arc._replace(cost=max(0.0, round(cost, COST_DECIMALS)))
        for arc, cost in zip(arcs, paths.pushed_costs(arcs), strict=True)
    ]
