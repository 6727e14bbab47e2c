"""SLF with the words on nodes, since HTK refuses two words on links into one node.

HTK limits a word to about 130 bytes. This writer does not check that.
"""

import re

from fst_pipe.formats.escapes import HTK_EMPTY_WORD, as_key, word_of
from fst_pipe.formats.writer import Writer
from fst_pipe.lattice import Arc, Lattice
from fst_pipe.lattice.acoustics import language_and_acoustic, seconds_of
from fst_pipe.lattice.posteriors import posteriors


class FormatWriter(Writer):
    """Writes each lattice as an utterance, with a header, its nodes and its links."""

    extension_in_folder = ".slf"

    def named(self, name: str, rank: int, rendered: str) -> str:
        return f"VERSION=1.0\nUTTERANCE={_quoted(as_key(name) or str(rank))}\n{rendered}"

    def render(self, lattice: Lattice) -> str:
        """Each state is an empty node, and each arc a node between two of them."""
        options = self.options
        times = lattice.times
        shares = posteriors(lattice, options.posterior_scale) if options.posteriors else []
        entering: list[list[tuple[Arc, str]]] = [[] for _ in range(lattice.final + 1)]
        for index, arc in enumerate(lattice.arcs):
            entering[arc.target].append((arc, f" p={shares[index]:.6g}" if shares else ""))
        nodes: list[str] = []
        links, state_nodes = [], []

        def add_node(word: str, time: float | None) -> int:
            nodes.append(f"I={len(nodes)}{'' if time is None else f' t={time!r}'} W={word}\n")
            return len(nodes) - 1

        for state, arcs in enumerate(entering):
            words = [
                add_node(_quoted(word_of(arc.form)), seconds_of(arc, times)[1] if times else None)
                for arc, _ in arcs
            ]
            state_nodes.append(add_node(HTK_EMPTY_WORD, times[state] if times else None))
            for (arc, posterior), node in zip(arcs, words, strict=True):
                links.append(f"S={state_nodes[arc.source]} E={node} {self._scores(arc)}{posterior}")
                links.append(f"S={node} E={state_nodes[state]} l=0.0{posterior}")
        scale = f"acscale={options.acoustic_scale!r}\n" if options.acoustic_scale else ""
        numbered = (f"J={number} {link}\n" for number, link in enumerate(links))
        return f"{scale}N={len(nodes)} L={len(links)}\n{''.join(nodes)}{''.join(numbered)}"

    def _scores(self, arc: Arc) -> str:
        language, acoustic = language_and_acoustic(arc, self.options.acoustic_scale)
        return f"a={-acoustic!r} " * bool(acoustic) + f"l={0.0 - language!r}"


def _quoted(word: str) -> str:
    return re.sub(r"""^'|["\\]""", r"\\\g<0>", word)
