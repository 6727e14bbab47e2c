"""Slips in names that a user has listed, and a decoder that prefers the names of that list.

The list has the names in a text about places that the shipped bundle lacks. It is compiled with
`compile --words`. Each slip is in another name, in the sentence that first has that name.
"""

import random
import subprocess
from collections.abc import Collection, Iterator, Sequence
from pathlib import Path

from benchmarks.processes import fst_pipe
from benchmarks.quality.decoding import cheapest_path
from benchmarks.quality.planting import Planted
from benchmarks.quality.study import Study
from benchmarks.quality.tables import Row, table
from benchmarks.quality.typos import WORD, slip
from fst_pipe import Pipeline
from fst_pipe.lattice import Arc, Lattice
from fst_pipe.lattice.arc import UNKNOWN_CAPITALISED

_PLACES = "specialist/{}_places.txt"
_SLIPS = 300
_SHORTEST_NAME = 5
# What the decoder takes off the cost of a listed name.
_BONUS = 10.0


def from_a_list(study: Study) -> Iterator[str]:
    recovered = "Recovered: best path", "Lattice and list"
    others = "Other words made names: best path", "Lattice and list"
    rows = (row for lang, path in study.files(_PLACES, ["en"]) for row in _rows(study, lang, path))
    yield table(["Text", "Names listed", "Slips", *recovered, *others], rows)


def _rows(study: Study, lang: str, path: Path) -> Iterator[Row]:
    places = _unknown_names(Pipeline.load(lang, correct=False)(path.read_text("utf-8")))
    if not places:
        study.note(f"{path} has no name that the bundle lacks.")
        return
    words, bundle = study.scratch / "names.txt", study.scratch / f"names-{lang}"
    words.write_text("".join(f"{name}\n" for name in places), "utf-8")
    command = fst_pipe("compile", "--base", lang, "--words", words, "-o", bundle)
    subprocess.run(command, check=True, capture_output=True)
    pipeline, chance = Pipeline.load(bundle=bundle), random.Random(0)
    cases = []
    for text, start, end, name in chance.sample(list(places.values()), min(_SLIPS, len(places))):
        typed = slip(name, chance)
        cases.append(Planted(text[:start] + typed + text[end:], start, start + len(typed), name))
    lowered = [case._replace(text=case.text.lower()) for case in cases]
    for title, own in ("with capitals", cases), ("in lower case", lowered):
        lattices = [pipeline(case.text) for case in own]
        paths = [
            [[arc for each in one for arc in decode(each)] for one in lattices]
            for decode in (Lattice.best, lambda lattice: _decoded(lattice, places))
        ]
        yield [
            title,
            len(places),
            len(own),
            *(sum(map(Planted.is_restored_by, own, arcs)) for arcs in paths),
            *(_made_names(own, arcs, places) for arcs in paths),
        ]


def _unknown_names(lattices: Sequence[Lattice]) -> dict[str, Planted]:
    """Each name, where it first stands inside a sentence."""
    found: dict[str, Planted] = {}
    for lattice in lattices:
        unknown = (arc for arc in lattice.best() if arc.form == UNKNOWN_CAPITALISED)
        spans = {(arc.start - lattice.start, arc.end - lattice.start) for arc in unknown}
        for word in WORD.finditer(lattice.text):
            if word.span() in spans and word[0].istitle() and len(word[0]) >= _SHORTEST_NAME:
                found.setdefault(word[0], Planted(lattice.text, *word.span(), word[0]))
    return found


def _decoded(lattice: Lattice, names: Collection[str]) -> list[Arc]:
    return cheapest_path(lattice, lambda arc: -_BONUS * (arc.form in names))


def _made_names(
    cases: Sequence[Planted], paths: Sequence[Sequence[Arc]], names: Collection[str]
) -> int:
    """How many words without a slip are read as a listed name that they do not spell."""
    return sum(
        arc.form in names and arc.form.lower() != case.text[arc.start : arc.end].lower()
        for case, path in zip(cases, paths, strict=True)
        for arc in case.elsewhere(path)
        if arc.kind == "correction"
    )
