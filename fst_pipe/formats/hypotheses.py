"""What `ctm`, `trn` and `confusion` share: the formats in which a recogniser is scored."""

import re

from fst_pipe.formats.escapes import as_key, percent_matches, word_of
from fst_pipe.formats.options import FormatOptions
from fst_pipe.lattice import Lattice, paths
from fst_pipe.lattice.acoustics import ADDED_KINDS
from fst_pipe.lattice.confusion import Candidate, confusion_network
from fst_pipe.lattice.subsets import with_arcs

# To sclite these are alternatives, optional words, the empty word and a comment.
_SCLITE_SYNTAX = re.compile(r"[(){}]|^@$|^;(?=;)|^\*(?=\*)")


def without_added_arcs(lattice: Lattice, options: FormatOptions) -> Lattice:
    """A recogniser's lattice without what analysis added, which would count its words twice."""
    if not (options.from_decoder or lattice.times or any(arc.acoustic for arc in lattice.arcs)):
        return lattice
    words = paths.connected(
        [arc for arc in lattice.arcs if arc.kind not in ADDED_KINDS], lattice.final
    )
    return with_arcs(lattice, words) if words else lattice


def consensus(lattice: Lattice, options: FormatOptions) -> list[Candidate]:
    """The likeliest word of each slot: the reading with the fewest errors to expect."""
    network = confusion_network(lattice, options.posterior_scale)
    return [slot[0] for slot in network if slot[0].form]


def scored_word(form: str) -> str:
    return percent_matches(_SCLITE_SYNTAX, word_of(form))


def scored_id(name: str, rank: int) -> str:
    return percent_matches(_SCLITE_SYNTAX, as_key(name)) or str(rank)
