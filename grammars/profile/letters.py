"""A language's character n-gram model, which captures its alphabet and its word endings."""

import math
from collections import Counter

import pynini
import pywrapfst

from ..build import Build, Parts
from .labels import FAILURE, WORD_EDGE

# The longest n-gram, which holds an ending of three letters and the word's edge.
_ORDER = 4
# Further down a frequency list, names and loans blur the language's own spelling.
_WORDS_COUNTED = 30_000
_FEWEST_OCCURRENCES = 3
# The cost of each letter of context that is dropped because the longer n-gram was not seen.
_BACK_OFF = 1.0
# A letter that the language lacks costs more than its rarest one.
_FOREIGN_LETTER = 16.0


def letter_sequences(build: Build) -> Parts:
    """The model, with a state for each n-gram. Its final weight is the cost of the last letter."""
    counts = _sequences(build.data("_common_words")[:_WORDS_COUNTED])
    fst = pynini.Fst()
    states = {sequence: fst.add_state() for sequence in counts}
    fst.set_start(states[""])
    fst.set_final(states[""], _FOREIGN_LETTER)
    for sequence, state in states.items():
        if sequence:
            context, label = sequence[:-1], ord(sequence[-1])
            missing = 0 if context.startswith(WORD_EDGE) else _ORDER - len(sequence)
            cost = math.log(counts[context] / counts[sequence]) + missing * _BACK_OFF
            fst.set_final(state, cost)
            fst.add_arc(states[context], pywrapfst.Arc(label, label, 0, state))
            fst.add_arc(state, pywrapfst.Arc(FAILURE, FAILURE, 0, states[sequence[1:]]))
    return {"letters": fst}


def _sequences(words: list[str]) -> dict[str, int]:
    """How often each sequence occurs, the empty one first. Each word counts once."""
    text = WORD_EDGE + WORD_EDGE.join(words) + WORD_EDGE * _ORDER
    longest = Counter(text[at : at + _ORDER] for at in range(len(text) - _ORDER + 1))
    counts: Counter[str] = Counter()
    for sequence, count in longest.items():
        for length in range(_ORDER + 1):
            counts[sequence[:length]] += count
    return {
        sequence: count
        for sequence, count in counts.items()
        if count >= _FEWEST_OCCURRENCES
        and WORD_EDGE not in sequence[1:-1]
        and WORD_EDGE * 2 not in sequence
    }
