"""A word lattice to a lattice of tagged words.

The tagger is a trigram hidden Markov model (HMM). Its hidden states are categories: UPOS tags,
refined by the features that neighbours depend on, and for frequent words by the word itself. So
`de` and `dans` predict different things. A bundle holds the model as three FSTs:

- `tagger` reads categories, at the cost −ln P(category | the two before it). Each state is a
  history. Its epsilon arc backs off to a shorter history, and is taken only if no other arc fits.
- `morphology` reads a form. It writes one symbol for each analysis, which gives the category, the
  tag, the features and the edit from form to lemma. The cost is −ln P(category | form).
- `guesser` does the same for any other word, from its shape and the longest ending that it knows.

Tagging adds this to the cost of a word's arc:

    −ln P(category | form) − ln P(category | history) + ln P(category)

That is the HMM's own cost without the word's frequency, which the lattice has already counted. So a
path does not lose just because it has more words.
"""

from collections.abc import Sequence
from dataclasses import replace

from fst_pipe import kernel
from fst_pipe.bundle import Bundle
from fst_pipe.errors import UsageError
from fst_pipe.lattice import Arc, Lattice, paths
from fst_pipe.lattice.arc import COST_DECIMALS, PHRASE_PENALTY
from fst_pipe.lattice.packing import new_tuple
from fst_pipe.stages.local_grammars.families import families_of
from fst_pipe.stages.tags.capitals import weigh_capitals
from fst_pipe.stages.tags.morphology import Morphology, TagCandidate
from fst_pipe.stages.tags.ud_words import words_and_phrases

# The threshold when none is given: analyses 150 times less likely than the best are dropped.
DEFAULT_BEAM = 5.0
# The search drops a history that is this much beyond the threshold at its state: the two words that
# it still influences seldom make up for it.
_SEARCH_MARGIN = 4.0
# A low threshold must not change the best path, so it does not narrow the search below this.
_NARROWEST_SEARCH = 9.0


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
        """Return the tagged arcs, and the lattice's state that each of their states copies.

        There is no arc if `arcs` has no complete path.
        """
        words = self._morphology.words
        candidates = [
            words[arc.form] if arc.kind == "word" else self._candidates(arc, lattice)
            for arc in arcs
        ]
        weigh_capitals(lattice, arcs, candidates, self._morphology)
        _free_later_parts(arcs, candidates)
        beam = max(self._threshold + _SEARCH_MARGIN, _NARROWEST_SEARCH)
        found = kernel.composed_with_tags(
            arcs, candidates, lattice.final, self._hmm, beam, self._threshold
        )
        tagged, origins = [], {}
        for source, target, index, labels, cost in found:
            arc = arcs[index]
            origins[source] = arc.source
            # The arc with new states, cost, tag, lemma and features. `_replace` is too slow here.
            fields = source, target, *arc[2:5], cost, *arc[6:10], *labels, *arc[13:]
            tagged.append(new_tuple(Arc, fields))
        return sorted(tagged), [*origins.values(), lattice.final]

    def _candidates(self, arc: Arc, lattice: Lattice) -> list[TagCandidate]:
        if arc.kind == "part":
            return self._morphology.parts[arc.form]
        if arc.kind in ("entity", "unknown") and arc.form[0] == "_":
            return self._morphology.surfaces[arc.form, lattice.surface(arc.start, arc.end)]
        return self._morphology.words[arc.form]

    def _alternatives(
        self, phrases: Sequence[Arc], lattice: Lattice, tagged: list[Arc], origins: list[int]
    ) -> list[Arc]:
        """Tag each phrase, and put it between the likeliest copies of its two states."""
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


def _free_later_parts(arcs: list[Arc], candidates: list[list[TagCandidate]]) -> None:
    """Negate the categories of an agglutinate's later parts, which the kernel then enters for free.

    The writer did not choose the `les` of `des`, so it must gain nothing by fitting after `de`.
    """
    part_ends = {arc.target: arc.end for arc in arcs if arc.kind == "part"}
    if not part_ends:
        return
    for index, arc in enumerate(arcs):
        if arc.source in part_ends and arc.kind == "part" and arc.start < part_ends[arc.source]:
            candidates[index] = [c._replace(category=-c.category) for c in candidates[index]]


def _likeliest_states(tagged: list[Arc], origins: list[int]) -> dict[int, tuple[int, float]]:
    """For each state of the word lattice, the cheapest tagged state to reach, and that cost."""
    from_start = paths.costs_from_start(tagged)
    ranked = sorted(range(len(origins)), key=from_start.__getitem__, reverse=True)
    return {origins[state]: (state, from_start[state]) for state in ranked}
