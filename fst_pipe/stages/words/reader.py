"""Every reading of a token, from the cascade: whole, split, corrected, or as a chain."""

from math import inf
from typing import NamedTuple
from unicodedata import normalize

from fst_pipe import kernel
from fst_pipe.bundle import Bundle
from fst_pipe.options import Options
from fst_pipe.stages import costs
from fst_pipe.stages.words.alphabet import folded
from fst_pipe.stages.words.cascade import PART, entry_numbers, search_of

# The entry in which a token is looked up: inside a sentence, as its first word, the same before a
# clitic, and inside an entity.
_ENTRIES = "inside", "first", "host", "inside"


class _Settings(NamedTuple):
    """What the kernel's reader is told."""

    entries: list[int]
    most_spent: float  # On the corrections of one reading. Below 0, none is looked for.
    beam: float
    kept: set[str]  # Tokens that are never corrected, in lower case.
    corrected: float = costs.CORRECTED
    # The `rule` of each kind of arc. That of a correction goes on with the rules that fired.
    word_rule: str = "lexicon"
    variant_rule: str = "variants"
    unknown_rule: str = "unknown"
    part_rule: str = "agglutinates"
    correction_rule: str = "spelling: "


def reader_of(bundle: Bundle, characters: kernel.Characters, options: Options) -> kernel.WordReader:
    numbers = entry_numbers(bundle)
    limit = options.max_correction_cost
    most_spent = bundle.data[PART]["max_correction_cost"] if limit is None else limit
    beam = inf if options.threshold is None or options.ranks_in_context else options.threshold
    settings = _Settings(
        entries=[numbers[name] for name in _ENTRIES],
        most_spent=most_spent if options.correct else -1,
        beam=beam,
        kept={folded(normalize("NFC", word)) for word in options.keep},
    )
    return kernel.WordReader(search_of(bundle, characters), bundle.view("agglutinates"), settings)
