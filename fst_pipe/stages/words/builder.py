"""A sentence's lattice, spliced from its tokens' readings, which are searched once each."""

from typing import NamedTuple

from fst_pipe import kernel
from fst_pipe.bundle import Bundle
from fst_pipe.options import Options
from fst_pipe.stages import costs
from fst_pipe.stages.words.cascade import entry_numbers
from fst_pipe.stages.words.compounds import compounds_of


class _Neighbours(NamedTuple):
    """The entries in which a doubtful token is read together with a neighbour."""

    first_entry: int
    inside_entry: int
    # For a lone letter that may be a unit or a label. That is so if its sentence has an
    # `apostrophe`, or if it follows neither a word nor one of `before_words`.
    symbol_entry: int
    apostrophe: str = "'"
    before_words: str = ","
    stray_joiner: float = costs.STRAY_JOINER


def builder_of(
    bundle: Bundle, reader: kernel.WordReader, characters: kernel.Characters, options: Options
) -> kernel.LatticeBuilder:
    numbers = entry_numbers(bundle)
    neighbours = _Neighbours(numbers["pair/first"], numbers["pair/inside"], numbers["pair/symbol"])
    compounds = compounds_of(bundle, characters, likely=options.compounds == "likely")
    return kernel.LatticeBuilder(reader, compounds, neighbours, costs.LITERAL)
