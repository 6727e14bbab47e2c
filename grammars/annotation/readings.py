"""A minimal transducer from keys to their weighted readings."""

from collections.abc import Mapping
from math import log

import pynini
import pywrapfst

from fst_pipe.stages.tags.alphabet import Labelling

# Coarse costs let the minimised transducer share more word endings.
RESOLUTION = 0.25
# A reading this much dearer than a word's best one would slow the search and never win it.
HOPELESS = 7.0

Readings = tuple[tuple[Labelling, float], ...]

# While the automaton is minimised, each set of readings is one label above every character.
_FIRST_SET = 0x110000


def priced(weights: Mapping[Labelling, float]) -> Readings:
    """The readings with −ln of their share of the weights."""
    total, top = sum(weights.values()), max(weights.values())
    return tuple(
        (reading, round(log(total / weight) / RESOLUTION) * RESOLUTION)
        for reading, weight in sorted(weights.items())
        if log(top / weight) < HOPELESS
    )


def transducer(keys: Mapping[Readings, list[str]]) -> pynini.Fst:
    """It reads a key of some readings, then writes one of them as a symbol."""
    entries = sorted(
        (
            pynini.escape(key) + f"[{label}]"
            for label, own in enumerate(keys.values(), _FIRST_SET)
            for key in own
        )
    )
    tree = pynini.string_map(entries, input_token_type="utf8", output_token_type="utf8")
    tree.rmepsilon().minimize()
    symbols = pywrapfst.SymbolTable("readings")
    symbols.add_symbol("<eps>")
    writer = pynini.Fst()
    inside, after = writer.add_state(), writer.add_state()
    writer.set_start(inside).set_final(after)
    for char in set("".join(key for own in keys.values() for key in own)):
        writer.add_arc(inside, pywrapfst.Arc(ord(char), 0, 0, inside))
    for label, readings in enumerate(keys, _FIRST_SET):
        for reading, cost in readings:
            symbol = symbols.add_symbol(reading.symbol())
            writer.add_arc(inside, pywrapfst.Arc(label, symbol, cost, after))
    fst = pynini.compose(tree, writer.arcsort())
    fst.relabel_pairs(ipairs=[(_FIRST_SET + number, 0) for number in range(len(keys))])
    fst.set_output_symbols(symbols)
    return fst
