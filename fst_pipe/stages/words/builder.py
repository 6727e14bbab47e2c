"""Sets up the kernel's lattice builder, which joins the readings of a sentence's tokens."""

from typing import NamedTuple

from fst_pipe import kernel
from fst_pipe.bundle import Bundle
from fst_pipe.options import Options
from fst_pipe.stages import costs
from fst_pipe.stages.context.models import context_of
from fst_pipe.stages.words.cascade import cascade_data, entry_numbers
from fst_pipe.stages.words.compounds import compounds_of


class _Neighbours(NamedTuple):
    """How the kernel reads a doubtful token together with its neighbour, as in `corre ctoin`.

    The fields that end in `entry` are numbers of the cascade's entries.
    """

    first_entry: int  # For a pair that starts the sentence.
    inside_entry: int  # For any other pair.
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
        **cascade_data(bundle, options.noise)["marks"],
    )
    compounds = compounds_of(bundle, characters, likely=options.compounds == "likely")
    context = context_of(bundle, options.noise) if options.uses_context else None
    return kernel.LatticeBuilder(reader, compounds, neighbours, context, costs.LITERAL)
