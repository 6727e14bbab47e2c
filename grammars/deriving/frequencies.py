"""Where a language's word frequencies come from: wordfreq, the texts, or a guess by length."""

import math
from collections import Counter
from itertools import islice

from ..build import Build
from ..rounding import rounded
from ..words.acceptors import RAREST_COUNTED
from ..words.costs import RESOLUTION
from ..words.frequencies import OWN_FREQUENCIES, Frequencies, has_wordfreq
from .folder import Folder
from .material import WORD, Material

# wordfreq has some languages in another script. Its list is taken if the dictionary has this share
# of its commonest words as stems.
_COMMONEST = 200
_LEAST_SHARE = 0.25
# With no count, a stem costs this plus so much a letter: short words are the common ones.
_SHORTEST_STEM = 9.0
_PER_LETTER = 1.0
_MOST_GUESSED = 80_000
# A small text overrates the words that it happens to have: half of them will not come again soon.
_DISCOUNT = 0.8


def write_frequencies(folder: Folder, code: str, material: Material) -> list[str]:
    """Write frequencies.tsv unless wordfreq serves. Returns the commonest words, if counted."""
    build = Build(code, {}, folder.path)
    if has_wordfreq(build):
        commonest = list(islice(Frequencies(build).listed, _COMMONEST))
        stems = {stem.casefold() for stem in material.stems}
        if len(stems.intersection(commonest)) >= _LEAST_SHARE * _COMMONEST:
            return commonest
    counts = Counter(w for line in material.counted_lines() for w in WORD.findall(line.casefold()))
    total = counts.total()
    least = math.log((total or 1) / (1 - _DISCOUNT))
    stems = {stem.casefold() for stem in material.stems if WORD.fullmatch(stem)}
    costs = {
        stem: min(RAREST_COUNTED, max(least, _SHORTEST_STEM + _PER_LETTER * len(stem)))
        for stem in sorted(stems, key=lambda stem: (len(stem), stem[::-1]))[:_MOST_GUESSED]
    }
    costs |= {word: math.log(total / (count - _DISCOUNT)) for word, count in counts.items()}
    folder.table(
        OWN_FREQUENCIES,
        f"Words in lower case, and their costs: −ln p. Those of the {total:,} words of the texts "
        "are counted, and other stems are guessed by their length. This file replaces wordfreq.",
        ((word, rounded(costs[word], RESOLUTION)) for word in sorted(costs, key=costs.__getitem__)),
    )
    return [word for word, _ in counts.most_common(_COMMONEST)]
