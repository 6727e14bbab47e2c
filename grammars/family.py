"""A local grammar's patterns, and the parts that a bundle holds for it."""

from dataclasses import asdict

import pynini
from pynini.lib.pynutil import insert

from fst_pipe.matching import markers
from fst_pipe.matching.families import Family

from .build import Parts
from .strings import minimal


def marked(
    before: pynini.FstLike, body: pynini.FstLike, after: pynini.FstLike, *, one_token: bool = False
) -> pynini.Fst:
    """A match of `body` between two contexts. All that the three write is the match's value."""
    opening = markers.OPEN + markers.ONE_TOKEN * one_token
    return pynini.concat(before, insert(opening)) + body + insert(markers.CLOSE) + after


def field(number: int, fst: pynini.FstLike) -> pynini.Fst:
    """Send what `fst` writes, and what follows, to that place in the value."""
    return insert(markers.FIELDS[number]) + fst


def family_parts(family: Family, *patterns: pynini.Fst) -> Parts:
    """The transducer, and its input side as a deterministic gate in each direction."""
    transducer = pynini.union(*patterns).optimize()
    forward = minimal(pynini.arcmap(pynini.project(transducer, "input"), map_type="rmweight"))
    return {
        f"family/{family.name}": asdict(family),
        family.transducer: transducer,
        family.forward_gate: forward,
        family.backward_gate: minimal(pynini.reverse(forward)),
    }
