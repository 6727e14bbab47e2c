"""Entities, agglutinates and compounds, added beside the words of an input lattice.

The input's paths keep their costs, and an added reading never costs less than the words that it
stands for: the recogniser heard them, and the grammars did not.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from fst_pipe.bundle import Bundle
from fst_pipe.lattice import Arc, Lattice, paths
from fst_pipe.lattice.arc import COST_DECIMALS
from fst_pipe.lattice.packing import as_arcs
from fst_pipe.memo import Memo
from fst_pipe.options import Options
from fst_pipe.reading.typography import plain
from fst_pipe.stages.characters import characters
from fst_pipe.stages.input_lattices.entities import Entities
from fst_pipe.stages.local_grammars.families import families_of
from fst_pipe.stages.words.compounds import compounds_of


class Analyser:
    def __init__(self, bundle: Bundle, options: Options) -> None:
        families = [
            family
            for family in families_of(bundle, options.regions)
            if (family.role, family.over) == ("entity", "characters")
            and family.name not in options.without
        ]
        self._lang = bundle.lang
        self._entities = Entities(bundle, families)
        self._compounds = compounds_of(bundle, characters())
        self._agglutinates = bundle.view("agglutinates")
        self._splits = Memo(self._split, capacity=50_000)

    def __call__(self, lattice: Lattice) -> Lattice:
        """A new lattice. What the input holds already is not added again."""
        lattice = replace(lattice, lang=self._lang, arcs=list(lattice.arcs), chunks=None)
        if any(arc.tag for arc in lattice.arcs):
            return lattice
        lattice = self._with_parts(_with(lattice, self._entities(_folded(lattice))))
        return _with(lattice, as_arcs(self._compounds.find(_folded(lattice)._as_packed())))

    def _split(self, form: str) -> list[tuple[list[str], float]]:
        """Each way to split a form, and how much less likely that is than the form whole."""
        word = plain(form).lower()
        splits = self._agglutinates.transduce(word)
        whole = splits.pop(word, 0.0)
        return [(split.split(), max(0.0, splits[split] - whole)) for split in sorted(splits)]

    def _with_parts(self, lattice: Lattice) -> Lattice:
        """A state is named by an input state and a number, so that the new ones sort after it."""
        targets: dict[tuple[int, str], set[int]] = {}
        for arc in lattice.arcs:
            targets.setdefault((arc.source, arc.form), set()).add(arc.target)
        named = [((arc.source, 0), (arc.target, 0), arc) for arc in lattice.arcs]
        times = {(state, 0): time for state, time in enumerate(lattice.times or ())}
        for whole in lattice.arcs:
            if whole.kind == "part":
                continue
            for forms, extra in self._splits[whole.form]:
                if _has_parts(whole, forms, targets):
                    continue
                inner = [(whole.source, len(named) + n) for n in range(len(forms) - 1)]
                states = pairwise([(whole.source, 0), *inner, (whole.target, 0)])
                parts = _parts(whole, forms, extra)
                named += ((*ends, part) for ends, part in zip(states, parts, strict=True))
                if times:
                    start, end = times[whole.source, 0], times[whole.target, 0]
                    for n, state in enumerate(inner, 1):
                        times[state] = round(start + (end - start) * n / len(forms), 3)
        order = sorted({state for *ends, _ in named for state in ends})
        number = {state: rank for rank, state in enumerate(order)}
        arcs = sorted(
            Arc(number[source], number[target], *arc[2:]) for source, target, arc in named
        )
        return replace(lattice, arcs=arcs, times=[times[s] for s in order] if times else None)


def _has_parts(whole: Arc, forms: list[str], targets: dict[tuple[int, str], set[int]]) -> bool:
    states = {whole.source}
    for form in forms:
        states = {target for state in states for target in targets.get((state, form), ())}
    return whole.target in states


def _parts(whole: Arc, forms: list[str], extra: float) -> Iterator[Arc]:
    cost = round(whole.cost + extra, COST_DECIMALS)
    for form in forms:
        yield Arc(0, 0, form, whole.start, whole.end, cost, "part", "agglutinates")
        cost = 0.0


def _folded(lattice: Lattice) -> Lattice:
    """The words as the grammars spell them: many recognisers write in capitals.

    The text is left out, since it spells only one of the paths.
    """
    arcs = [
        arc._replace(form=plain(arc.form.lower() if arc.form.isupper() else arc.form))
        for arc in lattice.arcs
    ]
    return replace(lattice, text="", arcs=sorted(arcs))


def _with(lattice: Lattice, found: list[Arc]) -> Lattice:
    present = {arc[:3] for arc in lattice.arcs}
    new = paths.without_duplicates(arc for arc in found if arc[:3] not in present)
    # Off the best path, offsets are estimates, and need not grow along a path.
    lattice.arcs = sorted(lattice.arcs + [arc._replace(end=max(arc[3:5])) for arc in new])
    return lattice
