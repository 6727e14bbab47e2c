"""A language's grammatical words, and its other common ones, with their costs."""

import math
from collections import defaultdict
from itertools import takewhile

import pynini
import pywrapfst

from fst_pipe import kernel
from fst_pipe.reading.tables import read_table

from ..build import Build, Parts
from ..rounding import rounded
from ..strings import word_tree
from ..words.frequencies import Frequencies
from .labels import profile_words

# One word in five million. Rarer ones are mostly names, and their letters tell as much.
_RAREST = 15.5
_RESOLUTION = 0.5
# A mark that only this language uses (own_marks.tsv) counts as one word in a thousand.
_MARK = 7.0


def common_words(build: Build) -> Parts:
    """An acceptor with each word's cost on its last state."""
    borders = kernel.Borders(build.data, build.kernel_fst)
    shares: defaultdict[str, float] = defaultdict(float)
    for entry, cost in takewhile(lambda e: e[1] <= _RAREST, Frequencies(build).listed.items()):
        if entry.isalpha():
            shares[entry] += math.exp(-cost)
        elif entry.replace("'", "").isalpha():
            # The list counts `don't` whole, where the border rules will find `n't`.
            for token in borders.cut(entry):
                for word in profile_words(token):
                    shares[word] += math.exp(-cost)
    costs = {word: rounded(-math.log(share), _RESOLUTION) for word, share in shares.items()}
    if (marks := build.path("own_marks.tsv")).exists():
        costs |= {row[0]: _MARK for row in read_table(marks)}
    return {"words": _acceptor(costs), "_common_words": list(filter(str.isalpha, costs))}


def _acceptor(costs: dict[str, float]) -> pynini.Fst:
    tree = word_tree(costs.items())
    # Encoding keeps each cost at its word's end, so a look-up need not add up the arcs' costs.
    encoder = pywrapfst.EncodeMapper(tree.arc_type(), encode_labels=True, encode_weights=True)
    tree.rmepsilon().encode(encoder).minimize().decode(encoder).rmepsilon()
    return tree
