"""A best path's spoken or written forms, as changes to the text."""

from collections.abc import Iterator
from itertools import groupby
from operator import itemgetter

from fst_pipe.kernel import PackedLattice
from fst_pipe.lattice.arc import Edit
from fst_pipe.lattice.model import Lattice


def rewordings(packed: PackedLattice, lattice: Lattice) -> Iterator[Edit]:
    """Spoken words are parted by a space from any letters that their figure touched: `A4`."""
    groups = [
        (start, end, is_spoken, " ".join(form for _, _, form, _ in words))
        for (start, end, is_spoken), words in groupby(packed.rewordings(), itemgetter(0, 1, 3))
    ]
    starts, ends = ({group[side] for group in groups} for side in (0, 1))
    for start, end, is_spoken, text in groups:
        if is_spoken:
            before = lattice.surface(max(lattice.start, start - 1), start)
            follows_word = start in ends or before.isalnum()
            precedes_word = (
                end not in starts and text[-1].isalnum() and lattice.surface(end, end + 1).isalnum()
            )
            if start == lattice.start and lattice.text[0].isupper():
                text = text[0].upper() + text[1:]
            text = " " * follows_word + text + " " * precedes_word
        yield Edit(start, end, text)
