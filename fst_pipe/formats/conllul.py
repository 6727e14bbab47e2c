"""CoNLL-UL: a line for each token's span of vertices, then the arcs that leave them."""

from itertools import pairwise

from fst_pipe.formats import conllu
from fst_pipe.lattice import Arc, Lattice, paths
from fst_pipe.lattice.surface import tokens_under
from fst_pipe.reading.controls import one_line

# YAP cannot read a longer line, in bytes.
_LONGEST_LINE = 4_000


class FormatWriter(conllu.FormatWriter):
    """Writes every arc of a lattice, under the token at which it starts."""

    def render(self, lattice: Lattice) -> str:
        text = f"# text = {one_line(lattice.text)}"
        lines = [text] if len(text.encode()) <= _LONGEST_LINE else []
        best = set(lattice.best())
        for (first, source, _), (_, target, end) in pairwise(_borders(lattice)):
            token = lattice.surface(
                lattice.tokens[first][0], lattice.tokens[max(first, end - 1)][1]
            )
            lines.append(f"{source}-{target}\t{_filled(token)}\t_")
            leaving = paths.arcs_leaving(lattice.arcs, source, target)
            lines += (self._edge(lattice, arc, arc in best) for arc in leaving)
        return "\n".join(lines) + "\n\n"

    def _edge(self, lattice: Lattice, arc: Arc, best: bool) -> str:
        notes = {
            "Cost": repr(arc.cost),
            "Kind": arc.kind,
            "Lang": arc.lang,
            "Rule": arc.rule * self.options.explain,
            "TokenRange": f"{arc.start}:{arc.end}",
            **conllu.value_notes(arc),
        }
        if best:
            notes |= {"Best": "Yes"} | conllu.chunk_notes(lattice, arc)
        # YAP loses a sentence in which a word has no tag.
        word = _filled(arc.form), arc.lemma, arc.tag or "X", "", arc.features
        columns = str(arc.source), str(arc.target), *word, "|".join(conllu.misc_items(notes)), ""
        return "\t".join(one_line(column) or "_" for column in columns)


def _borders(lattice: Lattice) -> list[tuple[int, int, int]]:
    """Where arcs of the literal path start, and where it ends.

    Each place is a token, a state, and the end of the tokens that were read before it. A spoken
    lattice reads no punctuation.
    """
    borders: list[tuple[int, int, int]] = []
    read = 0
    for arc in conllu.words_of(lattice):
        tokens = tokens_under(lattice, arc.start, arc.end)
        if not borders:
            borders.append((min(tokens.start, len(lattice.tokens) - 1), 0, 0))
        elif borders[-1][0] < tokens.start < len(lattice.tokens):
            borders.append((tokens.start, arc.source, min(read, tokens.start)))
        read = max(read, tokens.stop)
    return [*borders, (len(lattice.tokens), lattice.final, read)]


def _filled(text: str) -> str:
    """A lone `_` would be read as an empty column."""
    return "_UNDERSCORE" if text == "_" else one_line(text)
