"""Compounds, found by composing a lattice with the acceptor of their spellings."""

from typing import NamedTuple

from fst_pipe import kernel
from fst_pipe.bundle import Bundle
from fst_pipe.stages import costs


class _Settings(NamedTuple):
    """What the kernel is told of compounds."""

    # Either may stand between two words, whichever was typed.
    space: str = " "
    hyphen: str = "-"
    cost: float = costs.COMPOUND
    other_separator: float = costs.OTHER_SEPARATOR
    rule: str = "compounds"


def compounds_of(bundle: Bundle, characters: kernel.Characters) -> kernel.Compounds:
    return kernel.Compounds(bundle.view("compounds"), characters, _Settings())
