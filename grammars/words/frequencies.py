"""Word costs, −ln p, from wordfreq or from a language's own frequencies.tsv.

wordfreq ignores case and writes `ß` as `ss`, so `Masse` and `Maße` share one frequency.
"""

import gzip
import math
import re
from functools import lru_cache

from fst_pipe.errors import FstPipeError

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

OWN_FREQUENCIES = "frequencies.tsv"
# The languages that wordfreq files under another code.
_FILED_UNDER = {"bs": "sh", "hr": "sh", "sr": "sh", "no": "nb", "tl": "fil"}

_PIECE = re.compile(r"\w+")


class Frequencies:
    """The costs of a language's words. `listed` has them case-folded, commonest first."""

    def __init__(self, build: Build, lang: str | None = None) -> None:
        if not lang and build.path(OWN_FREQUENCIES).exists():
            costs = ((row.number(1), row[0].casefold()) for row in build.rows(OWN_FREQUENCIES))
            self.listed = {word: cost for cost, word in sorted(costs)}
        else:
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


def has_wordfreq(build: Build) -> bool:
    return bool(_lists(build.source("wordfreq"), build.lang))


def _lists(wordfreq: Source, lang: str) -> list[str]:
    return wordfreq.members(f"wordfreq/data/*_{_FILED_UNDER.get(lang, lang)}.msgpack.gz")


# A list takes 50 MB, and some steps read many languages' in turn.
@lru_cache(maxsize=3)
def _costs(wordfreq: Source, lang: str) -> dict[str, float]:
    # It is in the `lexicons` extra, and `compile` and `train ranker` must run without that.
    import msgpack

    if not (lists := _lists(wordfreq, lang)):
        raise FstPipeError(f"wordfreq lacks {lang!r}. List words and costs in {OWN_FREQUENCIES}.")
    # Some languages have only a small list.
    [packed] = wordfreq.read(min(lists))
    # After a header come the words of each centibel, from the most frequent down.
    _, *bands = msgpack.unpackb(gzip.decompress(packed))
    costs: dict[str, float] = {}
    for centibels, words in enumerate(bands):
        cost = rounded(centibels / 100 * math.log(10), RESOLUTION)
        costs |= dict.fromkeys(words, cost)
    return costs
