"""Word costs, −ln p, from wordfreq.

wordfreq ignores case and writes `ß` as `ss`, so `Masse` and `Maße` share one frequency.
"""

import gzip
import math
import re
from functools import cache

from ..build import Build
from ..build.sources import Source
from ..rounding import rounded
from .costs import RESOLUTION

# Just below the rarest word that wordfreq lists, which is one in 10^8.
UNLISTED = 20.0
# A form that only a rule vouches for, such as a verb with clitics. It is read, but never restored.
GENERATED = 22.0
# wordfreq counts the pieces of `arc-en-ciel` apart; the whole is rarer than its rarest piece.
_JOINED = 3.0

_PIECE = re.compile(r"\w+")


class Frequencies:
    """The costs of a language's words. `listed` has wordfreq's, case-folded, commonest first."""

    def __init__(self, build: Build, lang: str | None = None) -> None:
        # A copy, which an importer may amend.
        self.listed = dict(_costs(build.source("wordfreq"), lang or build.lang))

    def cost(self, form: str) -> float:
        """The cost of any form. An unlisted one with several pieces is costed by its rarest."""
        key = form.casefold()
        if key in self.listed:
            return self.listed[key]
        if key.isalpha():
            return UNLISTED
        pieces = [self.listed.get(piece, UNLISTED) for piece in _PIECE.findall(key.strip("_"))]
        return min(UNLISTED, max(pieces, default=0.0) + _JOINED * (len(pieces) > 1))


@cache
def _costs(wordfreq: Source, lang: str) -> dict[str, float]:
    # It is in the `lexicons` extra, and `compile` and `train ranker` must run without that.
    import msgpack

    # Some languages have only a small list.
    [packed] = wordfreq.read(min(wordfreq.members(f"wordfreq/data/*_{lang}.msgpack.gz")))
    # After a header come the words of each centibel, from the most frequent down.
    _, *bands = msgpack.unpackb(gzip.decompress(packed))
    costs: dict[str, float] = {}
    for centibels, words in enumerate(bands):
        cost = rounded(centibels / 100 * math.log(10), RESOLUTION)
        costs |= dict.fromkeys(words, cost)
    return costs
