"""Sets up the kernel's word reader, which finds every reading of a token in the cascade."""

from math import inf
from typing import NamedTuple
from unicodedata import normalize

from fst_pipe import kernel
from fst_pipe.bundle import Bundle
from fst_pipe.options import Options
from fst_pipe.stages import costs
from fst_pipe.stages.words.alphabet import folded
from fst_pipe.stages.words.cascade import cascade_data, entry_numbers, search_of

# The entry in which a token is looked up: inside a sentence, as its first word, the same before a
# clitic, in a sentence in capitals, and inside an entity.
_ENTRIES = "inside", "first", "host", "capitals", "inside"
# The `rule` of the arc of an agglutinate's part.
PART_RULE = "agglutinates"


class _Settings(NamedTuple):
    """The settings of the kernel's word reader."""

    entries: list[int]
    # The most that one reading's corrections may cost. Below 0, none is looked for.
    most_spent: float
    beam: float  # A correction this far behind the best reading is dropped.
    kept: set[str]  # Tokens that are never corrected, in lower case.
    corrected: float = costs.CORRECTED
    close_split: float = costs.CLOSE_SPLIT
    # The `rule` of each kind of arc. That of a correction goes on with the rules that fired.
    word_rule: str = "lexicon"
    variant_rule: str = "variants"
    unknown_rule: str = "unknown"
    part_rule: str = PART_RULE
    correction_rule: str = "spelling: "


def reader_of(bundle: Bundle, characters: kernel.Characters, options: Options) -> kernel.WordReader:
    numbers = entry_numbers(bundle, options.noise)
    most_spent = options.max_correction_cost
    if most_spent is None:
        most_spent = cascade_data(bundle, options.noise)["max_correction_cost"]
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
