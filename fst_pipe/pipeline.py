"""The Python entry point."""

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import Any

from fst_pipe.bundle import Bundle
from fst_pipe.converter import Converter
from fst_pipe.lattice import Lattice
from fst_pipe.lattice.transcript import transcribe, transcript
from fst_pipe.options import Options
from fst_pipe.text.passages import passages


class Pipeline:
    """Converts text to lattices. Make one with `Pipeline.load` and keep it: it caches."""

    def __init__(self, bundle: Bundle, options: Options) -> None:
        self._bundle = bundle
        self._options = options
        self._convert = Converter(bundle, options)

    @classmethod
    def load(
        cls, lang: str = "fr", *, bundle: str | PathLike[str] | None = None, **options: Any
    ) -> "Pipeline":
        """A shipped language, or the bundle in a folder. See docs/usage.md for the options."""
        settings = Options(**options)
        return cls(Bundle(Path(bundle)) if bundle else Bundle.shipped(lang), settings)

    def __call__(self, text: str, name: str = "text") -> list[Lattice]:
        """One lattice per sentence, with the ids `name-1`, `name-2` and so on."""
        return list(self.stream([text], name))

    def stream(self, blocks: Iterable[str], name: str = "text") -> Iterator[Lattice]:
        """The same for a text that comes in pieces of any size, such as an open file's lines."""
        return (piece for piece in self.pieces(blocks, name) if isinstance(piece, Lattice))

    def pieces(self, blocks: Iterable[str], name: str = "text") -> Iterator[Lattice | str]:
        """The lattices of `stream`, with the text before and after each: all of the input."""
        number = 0
        for passage in passages(blocks, by_line=self._options.by_line):
            at = 0
            for lattice in self._convert(passage):
                number += 1
                lattice.id = f"{name}-{number}"
                yield passage.text[at : lattice.start - passage.start]
                at = lattice.end - passage.start
                yield lattice
            yield passage.text[at:]

    def analyse(self, lattice: Lattice) -> Lattice:
        """A recogniser's lattice, with its compounds, agglutinates and entities added."""
        result = self._convert.finish(self._analyser(lattice))
        # The text of such a lattice is its best path, and the tagger may have chosen another.
        if lattice.text == transcript(lattice) and any(
            arc.kind == "word" and arc.form != result.surface(arc.start, arc.end)
            for arc in result.best()
        ):
            transcribe(result)
        return result

    @cached_property
    def _analyser(self) -> Callable[[Lattice], Lattice]:
        from fst_pipe.recognised.analyser import Analyser

        return Analyser(self._bundle, self._options)
