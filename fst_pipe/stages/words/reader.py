"""Every reading of a token, from the cascade: whole, split, corrected, or as a chain."""

from math import inf
from typing import NamedTuple
from unicodedata import normalize

from fst_pipe import kernel
from fst_pipe.bundle import Bundle
from fst_pipe.options import Options
from fst_pipe.stages import costs
from fst_pipe.stages.words.alphabet import folded
from fst_pipe.stages.words.cascade import entry_numbers, part_for, search_of

# The entry in which a token is looked up: inside a sentence, as its first word, the same before a
# clitic, in a sentence in capitals, and inside an entity.
_ENTRIES = "inside", "first", "host", "capitals", "inside"


class _Settings(NamedTuple):
    """What the kernel's reader is told."""

    entries: list[int]
    most_spent: float  # On the corrections of one reading. Below 0, none is looked for.
    beam: float
    kept: set[str]  # Tokens that are never corrected, in lower case.
    corrected: float = costs.CORRECTED
    close_split: float = costs.CLOSE_SPLIT
    # The `rule` of each kind of arc. That of a correction goes on with the rules that fired.
    word_rule: str = "lexicon"
    variant_rule: str = "variants"
    unknown_rule: str = "unknown"
    part_rule: str = "agglutinates"
    correction_rule: str = "spelling: "


def reader_of(bundle: Bundle, characters: kernel.Characters, options: Options) -> kernel.WordReader:
    numbers = entry_numbers(bundle, options.noise)
    limit = options.max_correction_cost
    most_spent = (
        bundle.data[part_for(options.noise)]["max_correction_cost"] if limit is None else limit
    )
    # A model may yet prefer a rival that is beyond the threshold.
    is_final = not (options.uses_context or options.has_later_model)
    beam = options.threshold if is_final and options.threshold is not None else inf
    settings = _Settings(
        entries=[numbers[name] for name in _ENTRIES],
        most_spent=most_spent if options.correct else -1,
        beam=beam,
        kept={folded(normalize("NFC", word)) for word in options.keep},
    )
    return kernel.WordReader(
        search_of(bundle, characters, options.noise), bundle.view("agglutinates"), settings
    )
