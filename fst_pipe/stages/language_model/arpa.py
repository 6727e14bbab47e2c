"""An ARPA file as a back-off FST: a state for each history, and an empty arc to a shorter one."""

import re
from collections.abc import Iterator
from math import inf, isnan, log
from pathlib import Path

import pywrapfst

from fst_pipe.lattice.arc import EPSILON
from fst_pipe.reading.lines import LineReader, fields_of, shown

SENTENCE_START = "<s>"
SENTENCE_END = "</s>"

_SECTION = re.compile(r"\\([1-9][0-9]?)-grams:")
_COST_PER_LOG10 = -log(10)

_Ngram = tuple[str, ...]


def read_arpa(path: Path) -> pywrapfst.VectorFst:
    costs: dict[_Ngram, float] = {}
    back_offs: dict[_Ngram, float] = {}
    for ngram, cost, back_off in _ngrams(LineReader(path, "utf-8")):
        costs[ngram] = cost
        if back_off:
            back_offs[ngram] = back_off
    _add_missing_histories(costs, back_offs)
    return _fst(costs, back_offs)


def _ngrams(file: LineReader) -> Iterator[tuple[_Ngram, float, float]]:
    """Yield each n-gram with its cost and its back-off cost."""
    words: dict[str, str] = {}  # So that the n-grams share one string for each word.
    order = 0
    for line in file.lines():
        fields = fields_of(line)
        if len(fields) == 1 and (section := _SECTION.fullmatch(fields[0])):
            order = int(section[1])
        elif fields == ["\\end\\"] and words:
            return
        elif order and fields:
            if len(fields) - order not in (1, 2):
                raise file.error(f"expected a score, {order} word(s), and perhaps a back-off score")
            ngram = tuple([words.setdefault(word, word) for word in fields[1 : order + 1]])
            back_off = _cost(fields[-1], file) if len(fields) > order + 1 else 0.0
            yield ngram, _cost(fields[0], file), back_off
    cause = "the model is cut short: it has no \\end\\" if words else "the file has no n-gram"
    raise file.error(f"{cause}. --lm takes a whole ARPA file, or a binary FST.")


def _cost(score: str, file: LineReader) -> float:
    try:
        cost = float(score) * _COST_PER_LOG10
    except ValueError:
        cost = -inf
    if isnan(cost) or cost == -inf:
        raise file.error(f"expected a log10 probability, found {shown(score)}")
    return cost


def _add_missing_histories(costs: dict[_Ngram, float], back_offs: dict[_Ngram, float]) -> None:
    """Add each history that an n-gram needs to be reached: pruning may keep `a b c`, not `a b`."""

    def cost_of(ngram: _Ngram) -> float:
        if ngram in costs or len(ngram) == 1:
            return costs.get(ngram, inf)
        return back_offs.get(ngram[:-1], 0.0) + cost_of(ngram[1:])

    for ngram in list(costs):
        history = ngram[:-1]
        while history and history not in costs:
            costs[history] = cost_of(history)
            history = history[:-1]


def _fst(costs: dict[_Ngram, float], back_offs: dict[_Ngram, float]) -> pywrapfst.VectorFst:
    histories = dict.fromkeys([(), *(ngram[:-1] for ngram in costs), *back_offs])
    states = {history: state for state, history in enumerate(histories)}

    def state_after(ngram: _Ngram) -> int:
        while ngram not in states:
            ngram = ngram[1:]
        return states[ngram]

    fst, symbols = pywrapfst.VectorFst(), pywrapfst.SymbolTable()
    symbols.add_symbol(EPSILON)
    fst.add_states(len(states))
    fst.set_start(state_after((SENTENCE_START,)))
    for history, state in states.items():
        if history:
            cost = back_offs.get(history, 0.0)
            fst.add_arc(state, pywrapfst.Arc(0, 0, cost, state_after(history[1:])))
    for ngram, cost in costs.items():
        if ngram[-1] == SENTENCE_END:
            fst.set_final(states[ngram[:-1]], cost)
        elif ngram[-1] not in (SENTENCE_START, EPSILON):
            label = symbols.add_symbol(ngram[-1])
            fst.add_arc(states[ngram[:-1]], pywrapfst.Arc(label, label, cost, state_after(ngram)))
    return fst.set_output_symbols(symbols)
