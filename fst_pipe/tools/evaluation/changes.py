"""What a path of a lattice changes in its text."""

from collections.abc import Iterator, Sequence

from fst_pipe.lattice import Arc, Lattice
from fst_pipe.lattice.surface import unstretched


def runs_of_corrections(lattice: Lattice, path: Sequence[Arc]) -> Iterator[list[Arc]]:
    """The path's corrections. Those that touch, as the halves of a word do, come together."""
    run: list[Arc] = []
    for arc in (unstretched(lattice, a) for a in path if a.kind == "correction"):
        if run and arc.start > run[-1].end:
            yield run
            run = []
        run.append(arc)
    if run:
        yield run


def joined(run: Sequence[Arc]) -> Arc:
    """One arc for a run, with spaces between its forms."""
    form = " ".join(arc.form for arc in run)
    return run[0]._replace(target=run[-1].target, end=run[-1].end, form=form)
