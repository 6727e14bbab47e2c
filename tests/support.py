"""Helpers that the tests share."""

import subprocess
import sys
import unicodedata
from functools import cache
from pathlib import Path

from fst_pipe import Pipeline
from fst_pipe.engine.pipeline import converter_of

ROOT = Path(__file__).parents[1]
COMMAND = str(Path(sys.executable).with_name("fst-pipe"))


def run(*arguments, stdin="", status=0, **options):
    """Run the installed command, and check its status. Output comes back as text."""
    data = stdin.encode() if isinstance(stdin, str) else stdin
    done = subprocess.run(
        [COMMAND, *map(str, arguments)], input=data, capture_output=True, **options
    )
    done.stdout, done.stderr = done.stdout.decode(), done.stderr.decode()
    assert "Traceback" not in done.stderr, done.stderr
    assert done.returncode == status, done.stderr
    return done


@cache
def pipeline(lang="fr", **options):
    return Pipeline.load(lang, **options)


def fingerprint(pipeline):
    return converter_of(pipeline).fingerprint


def pieces(pipeline, text, name="text"):
    """A text's lattices, and the text around them."""
    converter = converter_of(pipeline)
    return converter.pieces([list(converter.passages([text]))], name)


def best(lattices):
    """The forms of the best paths, parted by spaces."""
    return " ".join(arc.form for lattice in lattices for arc in lattice.best())


def readings(lattice):
    """Every path's forms, with their lowest cost."""
    found = {}
    for path in lattice.nbest(100_000):
        found.setdefault(tuple(arc.form for arc in path), sum(arc.cost for arc in path))
    return found


def assert_valid(lattices, text):
    """Check the contract of docs/reference/lattices.md."""
    edges = []
    for lattice in lattices:
        arcs = lattice.arcs
        assert text[lattice.start : lattice.end] == lattice.text
        assert arcs == sorted(arcs)
        assert {arc.source for arc in arcs} == set(range(lattice.final))
        assert {arc.target for arc in arcs} == set(range(1, lattice.final + 1))
        assert len({(*arc[:3], arc.tag) for arc in arcs}) == len(arcs)
        for arc in arcs:
            assert arc.form and arc.cost >= 0 and arc.source < arc.target
            assert lattice.start <= arc.start <= arc.end <= lattice.end
        edges += [lattice.start, *(edge for token in lattice.tokens for edge in token), lattice.end]
    assert edges == sorted(edges)
    covered = {i for lattice in lattices for token in lattice.tokens for i in range(*token)}
    assert covered >= {
        i for i, char in enumerate(text) if unicodedata.category(char)[0] not in "ZC"
    }
