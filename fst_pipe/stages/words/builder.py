"""A sentence's lattice, spliced from its tokens' readings, which are searched once each."""

from typing import NamedTuple

from fst_pipe import kernel
from fst_pipe.bundle import Bundle
from fst_pipe.options import Options
from fst_pipe.stages import costs
from fst_pipe.stages.context.models import context_of
from fst_pipe.stages.words.cascade import entry_numbers, part_for
from fst_pipe.stages.words.compounds import compounds_of


class _Neighbours(NamedTuple):
    """The entries in which a doubtful token is read together with a neighbour."""

    first_entry: int
    inside_entry: int
    # For a lone letter that may be a unit or a label. That is so if its sentence has an
    # `apostrophe`, or if it follows neither a word nor one of `before_words`.
    symbol_entry: int
    # For two known words that spell a third; -1 where known words are never changed.
    known_entry: int
    # Marks that may fall inside a word; and those of them that mostly do, at the end of a line.
    stray_marks: str
    break_marks: str
    apostrophe: str = "'"
    before_words: str = ","
    stray_joiner: float = costs.STRAY_JOINER


def builder_of(
    bundle: Bundle, reader: kernel.WordReader, characters: kernel.Characters, options: Options
) -> kernel.LatticeBuilder:
    numbers = entry_numbers(bundle, options.noise)
    neighbours = _Neighbours(
        first_entry=numbers["pair/first"],
        inside_entry=numbers["pair/inside"],
        symbol_entry=numbers["pair/symbol"],
        known_entry=numbers.get("pair/known", -1),
        **bundle.data[part_for(options.noise)]["marks"],
    )
    compounds = compounds_of(bundle, characters, likely=options.compounds == "likely")
    context = context_of(bundle, options.noise) if options.uses_context else None
    return kernel.LatticeBuilder(reader, compounds, neighbours, context, costs.LITERAL)
