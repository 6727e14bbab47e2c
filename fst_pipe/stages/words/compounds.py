"""Compounds, found by composing a lattice with the acceptor of their spellings."""

from typing import NamedTuple

from fst_pipe import kernel
from fst_pipe.bundle import Bundle
from fst_pipe.errors import UsageError
from fst_pipe.lattice.arc import SENTENCE_BOUNDARY
from fst_pipe.stages import costs

# A deterministic acceptor, weighted by −ln of a compound's odds against its parts. It reads a
# compound; or that, then BEFORE or AFTER, and the word on that side. The empty string stands for
# the compounds that it lacks.
ODDS = "compound_odds"
BEFORE, AFTER = "\x02", "\x03"
# The `rule` of a compound's arc.
COMPOUND_RULE = "compounds"


class _Settings(NamedTuple):
    """The settings of the kernel's search for compounds."""

    # Either may stand between two words, whichever was typed.
    space: str = " "
    hyphen: str = "-"
    cost: float = costs.COMPOUND
    other_separator: float = costs.OTHER_SEPARATOR
    rule: str = COMPOUND_RULE
    before: str = BEFORE
    after: str = AFTER
    boundary: str = SENTENCE_BOUNDARY  # The word before a sentence, and after it.


def compounds_of(
    bundle: Bundle, characters: kernel.Characters, *, likely: bool = False
) -> kernel.Compounds:
    """The kernel's finder of compounds. If `likely`, each costs what its odds say."""
    if likely and ODDS not in bundle:
        raise UsageError(
            f"the bundle {bundle.folder} does not say which compounds are likely. Leave out "
            "--compounds likely, or compile the bundle again from a shipped language."
        )
    odds = bundle.view(ODDS) if likely else None
    return kernel.Compounds(bundle.view("compounds"), characters, _Settings(), odds)
