"""A language's alphabet and word endings: which letters follow which, up to a word's edge."""

import math
from collections import Counter

import pynini
import pywrapfst

from fst_pipe.stages.languages.alphabet import FAILURE, WORD_EDGE

from ..build import Build, Parts

# Three letters and the edge make an ending; a single letter is the alphabet.
_LONGEST = 4
# Further down a frequency list, names and loans blur the language's own spelling.
_WORDS_COUNTED = 30_000
_FEWEST_OCCURRENCES = 3
# For each letter of context that has to be given up, since the sequence was not seen.
_SHORTENED = 1.0
# Dearer than the rarest letter of the alphabet.
_FOREIGN_LETTER = 16.0


def letter_sequences(build: Build) -> Parts:
    """A state for each sequence, whose final weight is the cost of its last letter."""
    counts = _sequences(build.data("_common_words")[:_WORDS_COUNTED])
    fst = pynini.Fst()
    states = {sequence: fst.add_state() for sequence in counts}
    fst.set_start(states[""])
    fst.set_final(states[""], _FOREIGN_LETTER)
    for sequence, state in states.items():
        if sequence:
            context, label = sequence[:-1], ord(sequence[-1])
            missing = 0 if context.startswith(WORD_EDGE) else _LONGEST - len(sequence)
            cost = math.log(counts[context] / counts[sequence]) + missing * _SHORTENED
            fst.set_final(state, cost)
            fst.add_arc(states[context], pywrapfst.Arc(label, label, 0, state))
            fst.add_arc(state, pywrapfst.Arc(FAILURE, FAILURE, 0, states[sequence[1:]]))
    return {"letters": fst}


def _sequences(words: list[str]) -> dict[str, int]:
    """How often each sequence occurs, the empty one first. Each word counts once."""
    text = WORD_EDGE + WORD_EDGE.join(words) + WORD_EDGE * _LONGEST
    longest = Counter(text[at : at + _LONGEST] for at in range(len(text) - _LONGEST + 1))
    counts: Counter[str] = Counter()
    for sequence, count in longest.items():
        for length in range(_LONGEST + 1):
            counts[sequence[:length]] += count
    return {
        sequence: count
        for sequence, count in counts.items()
        if count >= _FEWEST_OCCURRENCES
        and WORD_EDGE not in sequence[1:-1]
        and WORD_EDGE * 2 not in sequence
    }
