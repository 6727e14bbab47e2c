"""NIST's timed words, for sclite: id, channel, start, duration, word and confidence."""

from fst_pipe.errors import FstPipeError
from fst_pipe.formats.hypotheses import consensus, scored_id, scored_word, without_added_arcs
from fst_pipe.formats.writer import Writer
from fst_pipe.lattice import Lattice
from fst_pipe.lattice.acoustics import seconds_of
from fst_pipe.lattice.arc import NOTHING
from fst_pipe.lattice.confusion import Candidate, confidences

# A lattice does not record its channel. Kaldi writes this one too.
_CHANNEL = 1


class FormatWriter(Writer):
    """Writes a line for each word of the best path, or of the consensus."""

    def named(self, name: str, rank: int, rendered: str) -> str:
        opening = f"{scored_id(name, rank)} {_CHANNEL}"
        return "".join(f"{opening} {line}\n" for line in rendered.split("\n") if line)

    def render(self, lattice: Lattice) -> str:
        lines, reached = [], 0.0
        for word in self._words(without_added_arcs(lattice, self.options)):
            # Averaged times may overlap, and sclite wants the words in order.
            start = max(word.start or 0.0, reached)
            reached = max(word.end or 0.0, start)
            timing = f"{start:.3f} {reached - start:.3f}"
            lines.append(f"{timing} {scored_word(word.form)} {word.posterior:.3f}")
        return "\n".join(lines)

    def _words(self, lattice: Lattice) -> list[Candidate]:
        best = [arc for arc in lattice.best() if arc.form != NOTHING]
        if not lattice.times:
            if not best:
                return []
            raise FstPipeError(
                f"{lattice.id or 'text'}: ctm needs times, and this lattice has none. "
                "Use --format trn."
            )
        if self.options.consensus:
            return consensus(lattice, self.options)
        return [
            Candidate(arc.form, confidence, *seconds_of(arc, lattice.times))
            for arc, confidence in zip(
                best, confidences(lattice, self.options.posterior_scale), strict=True
            )
        ]
