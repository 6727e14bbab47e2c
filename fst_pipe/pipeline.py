"""The Python entry point."""

import os
import threading
import zlib
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import lru_cache, partial
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from fst_pipe.bundle import SHIPPED, Bundle
from fst_pipe.errors import UsageError
from fst_pipe.files import remembered_digest
from fst_pipe.lattice import Lattice
from fst_pipe.options import Options
from fst_pipe.reading.documents import Text
from fst_pipe.reading.documents.page_breaks import with_cut_words
from fst_pipe.reading.documents.prose import Prose
from fst_pipe.reading.passages import Passage, batched
from fst_pipe.stages.converter import Converter
from fst_pipe.stages.languages.choice import (
    DEFAULT_LANGUAGE,
    is_mixed,
    languages_named,
    split_regions,
)

if TYPE_CHECKING:
    from fst_pipe.stages.languages.mixture import Mixture


class Pipeline:
    """Converts text to lattices. Make one with `Pipeline.load` and keep it: it caches.

    Threads may share it. It pickles as its language and its options, without the grammars.
    """

    def __init__(
        self, make: Callable[[], "Converter | Mixture"], options: Options, origin: tuple[str, str]
    ) -> None:
        """`origin` is the argument of `load`, with its name, that finds the grammars again."""
        self._make = make
        self._first = make()
        self._options = options
        self._origin = origin
        # A converter's caches serve one thread at a time, so each core may get one of its own.
        self._idle = [self._first]
        self._cores = threading.Semaphore(os.cpu_count() or 1)

    @classmethod
    def load(
        cls,
        lang: str = DEFAULT_LANGUAGE,
        *,
        bundle: str | PathLike[str] | None = None,
        **options: Any,
    ) -> "Pipeline":
        """A language (`"en"`, `"en-GB"`), several (`"fr,en"`, `"auto"`), or a bundle's folder.

        See docs/usage.md for the options.
        """
        lang, regions = split_regions(lang)
        if regions:
            options["regions"] = regions
        settings = Options(**options)
        if is_mixed(lang):
            from fst_pipe.stages.languages.mixture import Mixture

            if bundle:
                raise UsageError(f"a bundle is one language: give either {lang!r} or the bundle.")
            return cls(partial(Mixture, languages_named(lang), settings), settings, ("lang", lang))
        grammars = Bundle(Path(bundle)) if bundle else Bundle.shipped(lang)
        if regions and lang != grammars.lang:
            raise UsageError(f"the bundle's language is {grammars.lang}, not that of {regions[0]}.")
        # A shipped language goes by its name, which holds on another machine too.
        folder = grammars.folder.absolute()
        origin = ("lang", folder.name) if folder.parent == SHIPPED else ("bundle", str(folder))
        return cls(partial(Converter, grammars, settings), settings, origin)

    def __call__(self, text: str, name: str = "text") -> list[Lattice]:
        """One lattice per sentence, with the ids `name-1`, `name-2` and so on."""
        pieces = _numbered(self._converted(batched(self.passages([text]))), name)
        return [piece for piece in pieces if isinstance(piece, Lattice)]

    def stream(self, blocks: Iterable[str], name: str = "text") -> Iterator[Lattice]:
        """The same for a text that comes in pieces of any size, such as an open file's lines."""
        return (piece for piece in self.pieces(blocks, name) if isinstance(piece, Lattice))

    def pieces(self, blocks: Iterable[str], name: str = "text") -> Iterator[Lattice | str]:
        """The lattices of `stream`, with the text before and after each: all of the input."""
        return _numbered(self._converted([passage] for passage in self.passages(blocks)), name)

    def passages(self, blocks: Iterable[str]) -> Iterator[Passage]:
        """A text in parts that can be converted in any order, and in any process."""
        return self._first.passages(blocks)

    def parts(self, text: Text) -> Iterator[Passage | Prose]:
        """The same, but that the passages round a word which a page has cut come as prose."""
        passages = self.passages(text.blocks)
        if text.start:
            passages = (each._replace(start=text.start + each.start) for each in passages)
        return with_cut_words(passages, text.name, self._is_one_word)

    def _is_one_word(self, halves: str) -> bool:
        arcs = [arc for lattice in self(halves) for arc in lattice.best()]
        return len(arcs) == 1 and arcs[0].kind == "correction"

    def lattices_of(self, batch: Sequence[Passage]) -> list[list[Lattice]]:
        """Each passage's lattices, without ids. They never depend on what was converted before."""
        with self._converter() as convert:
            return convert(batch)

    def _converted(self, batches: Iterable[Sequence[Passage]]) -> Iterator[Lattice | str]:
        for batch in batches:
            for passage, lattices in zip(batch, self.lattices_of(batch), strict=True):
                yield from with_text_between(passage, lattices)

    def analyse(self, lattice: Lattice, *, best_only: bool = False) -> Lattice:
        """A recogniser's lattice, with its compounds, agglutinates and entities added.

        With `best_only`, its other words are dropped first, once a model has ranked them.
        """
        with self._converter() as convert:
            return convert.analyse(lattice, best_only=best_only)

    @contextmanager
    def _converter(self) -> Iterator["Converter | Mixture"]:
        with self._cores:
            try:
                convert = self._idle.pop()
            except IndexError:
                convert = self._make()
            try:
                yield convert
            finally:
                self._idle.append(convert)

    @property
    def fingerprint(self) -> str:
        """Differs between two pipelines whose grammars or options differ."""
        model = [remembered_digest(Path(self._options.lm))] if self._options.lm else []
        described = repr((self._first.checksums, _changed(self._options), *model))
        return f"{zlib.crc32(described.encode()):08x}"

    def __reduce__(self) -> tuple[Callable[..., "Pipeline"], tuple[object, ...]]:
        return _unpickled, (self.fingerprint, self._origin, *_changed(self._options))


def with_text_between(passage: Passage, lattices: Iterable[Lattice]) -> Iterator[Lattice | str]:
    """A passage's lattices, and the text before and after each."""
    at = 0
    for lattice in lattices:
        yield passage.text[at : lattice.start - passage.start]
        at = lattice.end - passage.start
        yield lattice
    yield passage.text[at:]


def _numbered(pieces: Iterable[Lattice | str], name: str) -> Iterator[Lattice | str]:
    """The pieces of one text, whose lattices get their ids."""
    number = 0
    for piece in pieces:
        if isinstance(piece, Lattice):
            number += 1
            piece.id = f"{name}-{number}"
        yield piece


def _changed(options: Options) -> list[tuple[str, Any]]:
    """The options that are not at their default, in a form that can be hashed."""
    values = vars(options) | {
        name: tuple(sorted(getattr(options, name))) for name in ("without", "keep")
    }
    return [(name, value) for name, value in values.items() if value != getattr(Options, name)]


# A process pool sends the pipeline again with each task: it is loaded once and stays warm.
# The fingerprint keeps a bundle that was compiled again apart from its older self.
@lru_cache(maxsize=4)
def _unpickled(_fingerprint: str, *arguments: tuple[str, Any]) -> Pipeline:
    return Pipeline.load(**dict(arguments))
