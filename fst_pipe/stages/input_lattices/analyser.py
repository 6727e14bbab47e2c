"""Adds entities, agglutinates and compounds beside the words of an input lattice.

The input's paths keep their costs. An added reading never costs less than the words that it stands
for, since the recogniser's scores are the only evidence of what was said.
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
from fst_pipe.stages.words.reader import PART_RULE

# A state while parts are being added: (state of the input, 0), or (that state, a higher number) for
# a new state between two parts. So new states sort just after the state that their word leaves.
_State = tuple[int, int]


class Analyser:
    """Adds one language's entities, agglutinates and compounds to input lattices."""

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
        """Return a new lattice. An arc that the input has already is not added again."""
        lattice = replace(lattice, lang=self._lang, arcs=list(lattice.arcs), chunks=None)
        if any(arc.tag for arc in lattice.arcs):
            return lattice
        _add_arcs(lattice, self._entities(_folded(lattice)))
        lattice = self._with_parts(lattice)
        _add_arcs(lattice, as_arcs(self._compounds.find(_folded(lattice)._as_packed())))
        return lattice

    def _split(self, form: str) -> list[tuple[list[str], float]]:
        """Each way to split a form, and how much less likely that is than the form whole."""
        word = plain(form).lower()
        splits = self._agglutinates.transduce(word)
        whole = splits.pop(word, 0.0)
        return [(split.split(), max(0.0, splits[split] - whole)) for split in sorted(splits)]

    def _with_parts(self, lattice: Lattice) -> Lattice:
        """Add a chain of parts beside each agglutinate. The parts share its time equally."""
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
                        times[state] = round(start + (end - start) * n / len(forms), COST_DECIMALS)
        return _renumbered(lattice, named, times)


def _renumbered(
    lattice: Lattice, named: list[tuple[_State, _State, Arc]], times: dict[_State, float]
) -> Lattice:
    """A copy of the lattice with these arcs and times, and its states numbered from 0."""
    order = sorted({state for source, target, _ in named for state in (source, target)})
    number = {state: rank for rank, state in enumerate(order)}
    arcs = sorted(Arc(number[source], number[target], *arc[2:]) for source, target, arc in named)
    return replace(lattice, arcs=arcs, times=[times[state] for state in order] if times else None)


def _has_parts(whole: Arc, forms: list[str], targets: dict[tuple[int, str], set[int]]) -> bool:
    """Whether a path that reads `forms` runs beside `whole` already."""
    states = {whole.source}
    for form in forms:
        states = {target for state in states for target in targets.get((state, form), ())}
    return whole.target in states


def _parts(whole: Arc, forms: list[str], extra: float) -> Iterator[Arc]:
    """The arcs of one split, without their states. The first bears the whole cost."""
    cost = round(whole.cost + extra, COST_DECIMALS)
    for form in forms:
        yield Arc(0, 0, form, whole.start, whole.end, cost, "part", PART_RULE)
        cost = 0.0


def _folded(lattice: Lattice) -> Lattice:
    """A copy with its words spelt as the grammars spell them: many recognisers use capitals.

    The text is left out, since it spells only one of the paths.
    """
    arcs = [
        arc._replace(form=plain(arc.form.lower() if arc.form.isupper() else arc.form))
        for arc in lattice.arcs
    ]
    return replace(lattice, text="", arcs=sorted(arcs))


def _add_arcs(lattice: Lattice, found: list[Arc]) -> None:
    """Add, in place, those of the arcs that the lattice lacks."""
    present = {arc[:3] for arc in lattice.arcs}
    new = paths.without_duplicates(arc for arc in found if arc[:3] not in present)
    # Off the best path, offsets are estimates, and need not grow along a path.
    new = [arc._replace(end=max(arc.start, arc.end)) for arc in new]
    lattice.arcs = sorted(lattice.arcs + new)
