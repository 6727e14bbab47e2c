"""Word lists in CSpell's format `TrieXv3`, which spells out an automaton depth first."""

import gzip
import re

import pynini
from pywrapfst import Arc, Weight

_DATA = "__DATA__"
_NUMBER_BASE = 32
# A jump to an earlier state, a word's end or a step back with its repeats, or a letter.
_COMMAND = re.compile(r"#(?P<jump>\w+);|(?P<back>[$<][<2-9]*)|\\?(?P<letter>.)", re.DOTALL)


def read_trie(compressed: bytes) -> pynini.Fst:
    """An acceptor of the words. It is deterministic."""
    commands = gzip.decompress(compressed).decode().partition(_DATA)[2].replace("\n", "")
    children: list[dict[str, int]] = [{}]
    finals: set[int] = set()
    ending = -1  # The one state that ends a word and leads nowhere. It is numbered last.
    path = [(0, "")]

    def replace_last(state: int) -> None:
        children.pop()
        children[path[-2][0]][path[-1][1]] = state

    for command in _COMMAND.finditer(commands):
        state = path[-1][0]
        if letter := command["letter"]:
            children[state][letter] = len(children)
            path.append((len(children), letter))
            children.append({})
        elif jump := command["jump"]:
            replace_last(int(jump, _NUMBER_BASE))
        else:
            if command["back"][0] == "$" and children[state]:
                finals.add(state)
            elif command["back"][0] == "$":
                replace_last(ending)
            del path[-sum(int(c) - 1 if c.isdigit() else 1 for c in command["back"]) :]
    return _acceptor([*children, {}], {*finals, len(children)})


def _acceptor(children: list[dict[str, int]], finals: set[int]) -> pynini.Fst:
    fst = pynini.Fst()
    fst.add_states(len(children))
    fst.set_start(0)
    free = Weight.one("tropical")
    for state, arcs in enumerate(children):
        for letter, target in sorted(arcs.items()):
            fst.add_arc(state, Arc(ord(letter), ord(letter), free, target % len(children)))
    for state in finals:
        fst.set_final(state)
    return fst
