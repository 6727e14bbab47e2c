"""A word lattice to a lattice of tagged words."""

from collections.abc import Sequence
from dataclasses import replace

from fst_pipe import kernel
from fst_pipe.bundle import Bundle
from fst_pipe.errors import UsageError
from fst_pipe.lattice import Arc, Lattice, paths
from fst_pipe.lattice.arc import COST_DECIMALS, PHRASE_PENALTY
from fst_pipe.stages.local_grammars.families import families_of
from fst_pipe.stages.tags.capitals import weigh_capitals
from fst_pipe.stages.tags.morphology import Candidate, Morphology
from fst_pipe.stages.tags.ud_words import words_and_phrases

# The threshold when none is given: analyses 150 times less likely than the best are dropped.
DEFAULT_BEAM = 5.0
# A history that trails the best one at its state by this much more than the threshold is given
# up: the two words that it still influences hardly ever make up for it.
_SEARCH_MARGIN = 4.0
# A low threshold must not change the best path, so it does not narrow the search below this.
_NARROWEST_SEARCH = 9.0

# Arc's own constructor is a Python function, and this runs for every arc.
_new = tuple.__new__


class Tagger:
    """Composes a word lattice with a hidden Markov model of categories."""

    def __init__(self, bundle: Bundle, threshold: float | None) -> None:
        if "tagger" not in bundle:
            raise UsageError(
                f"the bundle for {bundle.lang!r} has no tagger. Train one on a treebank with "
                "`fst-pipe train tagger TREEBANK.conllu -o MODEL`, put it in a bundle with "
                f"`fst-pipe compile --base {bundle.lang} --tagger MODEL -o BUNDLE`, "
                "and give that with --bundle."
            )
        self._threshold = DEFAULT_BEAM if threshold is None else threshold
        self._grammars = {family.name for family in families_of(bundle)}
        self._morphology = Morphology(bundle)
        self._hmm = bundle.view("tagger")

    def __call__(self, lattice: Lattice) -> Lattice:
        if all(arc.tag for arc in lattice.arcs):
            return lattice
        words, phrases = words_and_phrases(lattice, self._grammars)
        arcs, origins = self._compose(words, lattice)
        if not arcs:
            # A lattice from a file may have no words under a phrase.
            phrases = []
            arcs, origins = self._compose(lattice.arcs, lattice)
        if phrases and (kept := self._alternatives(phrases, lattice, arcs, origins)):
            arcs = sorted(arcs + paths.without_duplicates(kept))
        times = lattice.times and [lattice.times[state] for state in origins]
        return replace(lattice, arcs=arcs, times=times, chunks=None)

    def _compose(self, arcs: list[Arc], lattice: Lattice) -> tuple[list[Arc], list[int]]:
        """The tagged arcs, none if no path is left, and for each of their states the lattice's."""
        words = self._morphology.words
        candidates = [
            words[arc[2]] if arc[6] == "word" else self._candidates(arc, lattice) for arc in arcs
        ]
        weigh_capitals(lattice, arcs, candidates, self._morphology)
        parts = {arc[1]: arc[4] for arc in arcs if arc[6] == "part"}
        if parts:
            for index, arc in enumerate(arcs):
                # The `les` of `des` was no choice of the writer's, so it earns nothing by fitting.
                if arc[0] in parts and arc[6] == "part" and arc[3] < parts[arc[0]]:
                    candidates[index] = [c._replace(category=-c[0]) for c in candidates[index]]
        beam = max(self._threshold + _SEARCH_MARGIN, _NARROWEST_SEARCH)
        found = kernel.composed_with_tags(
            arcs, candidates, lattice.final, self._hmm, beam, self._threshold
        )
        tagged, origins = [], {}
        for source, target, index, labels, cost in found:
            arc = arcs[index]
            origins[source] = arc[0]
            tagged.append(
                _new(Arc, (source, target, *arc[2:5], cost, *arc[6:10], *labels, *arc[13:]))
            )
        return sorted(tagged), [*origins.values(), lattice.final]

    def _candidates(self, arc: Arc, lattice: Lattice) -> list[Candidate]:
        if arc.kind == "part":
            return self._morphology.parts[arc.form]
        if arc.kind in ("entity", "unknown") and arc.form[0] == "_":
            return self._morphology.surfaces[arc.form, lattice.surface(arc.start, arc.end)]
        return self._morphology.words[arc.form]

    def _alternatives(
        self, phrases: Sequence[Arc], lattice: Lattice, tagged: list[Arc], origins: list[int]
    ) -> list[Arc]:
        """Each phrase, with its likeliest tag, between the likeliest states at its two ends."""
        likeliest = _likeliest_states(tagged, origins)
        to_end = paths.costs_to_end(lattice.arcs)
        alternatives = []
        for arc in phrases:
            if arc.source in likeliest and arc.target in likeliest:
                source, behind = likeliest[arc.source]
                target, _ = likeliest[arc.target]
                detour = arc.cost + to_end[arc.target] - to_end[arc.source]
                cost = round(detour + PHRASE_PENALTY, COST_DECIMALS)
                if behind + cost <= self._threshold:
                    best = min(self._candidates(arc, lattice), key=lambda choice: choice.cost)
                    tag, lemma, features = best.labels
                    moved = arc._replace(source=source, target=target, cost=cost)
                    alternatives.append(moved._replace(tag=tag, lemma=lemma, features=features))
        return alternatives


def _likeliest_states(tagged: list[Arc], origins: list[int]) -> dict[int, tuple[int, float]]:
    """For each state of the word lattice, the cheapest tagged state to reach, and that cost."""
    from_start = paths.costs_from_start(tagged)
    ranked = sorted(range(len(origins)), key=from_start.__getitem__, reverse=True)
    return {origins[state]: (state, from_start[state]) for state in ranked}
