"""Filters on what a family's patterns write. A match that names nothing real keeps no value."""

import pynini
from pynini.lib.pynutil import insert

from .. import markers
from ..alphabet import alphabet
from ..strings import compact, minimal, one_of
from .templates import MARKERS


def any_output() -> pynini.Fst:
    """Any run of the labels that templates write."""
    return one_of(alphabet().labels + MARKERS + markers.OTHER_VALUE).star


def cleared_if(impossible: pynini.Fst) -> pynini.Fst:
    """Copies what a pattern writes, and then empties every field if it holds `impossible`.

    The match stays, so that no piece of it is taken for a value of its own.
    """
    wrong = minimal(any_output() + impossible + any_output())
    return compact(minimal(pynini.difference(any_output(), wrong)) | wrong + insert(markers.FIELDS))
