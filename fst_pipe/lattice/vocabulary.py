"""Fits a lattice to the vocabulary of a decoder's symbol table."""

from collections.abc import Callable
from functools import cache

from fst_pipe import kernel
from fst_pipe.lattice import Lattice
from fst_pipe.reading.typography import PLAIN

# What a decoder's table or model may call the words that it lacks.
UNKNOWN_WORDS = "<unk>", "<UNK>"


@cache
def characters() -> kernel.Characters:
    """The kernel's table of characters, for a lattice that may have no language."""
    return kernel.Characters(PLAIN)


def fitted(lattice: Lattice, number_of: Callable[[str], int]) -> tuple[Lattice, list[int]]:
    """The lattice without the unknown words that known ones can replace, and each arc's number.

    `number_of` gives a spelling's number, or 0 if the vocabulary lacks it.
    """
    packed, numbers = kernel.fitted(lattice, cache(number_of), characters())
    return lattice._with_packed(packed), numbers
