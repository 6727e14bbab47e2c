"""The Python entry point."""

import os
import threading
import unicodedata
import zlib
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import lru_cache, partial
from io import IOBase
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, Self

from fst_pipe.bundle import SHIPPED, Bundle
from fst_pipe.errors import UsageError, WrongTypeError
from fst_pipe.files import remembered_digest
from fst_pipe.lattice import Lattice
from fst_pipe.lattice.corrections import corrections
from fst_pipe.options import DEFAULT_NOISE, Options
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


class Suggestion(NamedTuple):
    """A form of the lexicon, and the cost of taking the typed word for it."""

    form: str
    cost: float


class Pipeline:
    """Converts text to lattices. Make one with `Pipeline.load` and keep it: it caches.

    Threads may share it. It pickles as its language and its options, without the grammars.
    """

    def __init__(self, *_: object, **__: object) -> None:
        raise WrongTypeError("make a pipeline with Pipeline.load, as in Pipeline.load('fr').")

    def _start(
        self, make: Callable[[], "Converter | Mixture"], options: Options, origin: tuple[str, str]
    ) -> Self:
        """`origin` is the argument of `load`, with its name, that finds the grammars again."""
        self._make = make
        self._first = make()
        self._options = options
        self._origin = origin
        # A converter's caches serve one thread at a time, so each core may get one of its own.
        self._idle = [self._first]
        self._cores = threading.Semaphore(os.cpu_count() or 1)
        return self

    @classmethod
    def load(
        cls,
        lang: str | Sequence[str] = DEFAULT_LANGUAGE,
        *,
        bundle: str | PathLike[str] | None = None,
        threshold: float | None = None,
        presplit: bool = False,
        newline: Literal["auto", "space", "break"] = "auto",
        without: Collection[str] = (),
        special_words: str | None = None,
        compounds: Literal["parts", "likely"] = "parts",
        correct: bool = True,
        noise: Literal["typos", "casual", "ocr"] = DEFAULT_NOISE,
        context: bool = True,
        max_correction_cost: float | None = None,
        keep: Collection[str] = (),
        lm: str | PathLike[str] | None = None,
        lm_scale: float = 1.0,
        word_penalty: float = 0.0,
        tag: bool = False,
        chunk: bool = False,
    ) -> Self:
        """A language (`"en"`, `"en-GB"`), several (`["fr", "en"]`, `"auto"`), or a bundle's folder.

        The keywords are the flags of `fst-pipe convert`, and docs/usage.md explains them.
        """
        options = Options(
            threshold=threshold,
            presplit=presplit,
            newline=newline,
            without=without,
            special_words=special_words,
            compounds=compounds,
            correct=correct,
            noise=noise,
            context=context,
            max_correction_cost=max_correction_cost,
            keep=keep,
            lm=lm,
            lm_scale=lm_scale,
            word_penalty=word_penalty,
            tag=tag,
            chunk=chunk,
        )
        return cls.with_options(_joined(lang), bundle, options)

    @classmethod
    def with_options(cls, lang: str, bundle: str | PathLike[str] | None, options: Options) -> Self:
        """`load`, for the tools, which hold the options together."""
        lang, regions = split_regions(lang)
        options = replace(options, regions=regions) if regions else options
        start = cls.__new__(cls)._start
        if is_mixed(lang):
            from fst_pipe.stages.languages.mixture import Mixture

            if bundle:
                raise UsageError(f"a bundle is one language: give either {lang!r} or the bundle.")
            return start(partial(Mixture, languages_named(lang), options), options, ("lang", lang))
        grammars = Bundle(Path(bundle)) if bundle else Bundle.shipped(lang)
        if regions and lang != grammars.lang:
            raise UsageError(f"the bundle's language is {grammars.lang}, not that of {regions[0]}.")
        # A shipped language goes by its name, which holds on another machine too.
        folder = grammars.folder.absolute()
        origin = ("lang", folder.name) if folder.parent == SHIPPED else ("bundle", str(folder))
        return start(partial(Converter, grammars, options), options, origin)

    def __call__(self, text: str, name: str = "text") -> list[Lattice]:
        """One lattice per sentence, with the ids `name-1`, `name-2` and so on."""
        batches = batched(self.passages([_checked(text)]))
        return list(_lattices_in(_numbered(self._converted(batches), name)))

    def pipe(self, texts: Iterable[str], name: str = "text") -> Iterator[list[Lattice]]:
        """The lattices of each text, lazily. The second text's ids are `name-2-1`, `name-2-2`…"""
        if isinstance(texts, str | bytes) or not isinstance(texts, Iterable):
            raise WrongTypeError("pipe takes a list of texts. For one, call pipeline(text).")
        return (self(text, f"{name}-{number}") for number, text in enumerate(texts, 1))

    def stream(self, blocks: Iterable[str], name: str = "text") -> Iterator[Lattice]:
        """The lattices of one text that comes in pieces of any size, such as a file's lines."""
        return _lattices_in(self.pieces(map(_checked, blocks), name))

    def correct(self, text: str) -> str:
        """The text with its misspellings corrected, and nothing else changed."""
        corrected = []
        for part in self.parts(Text("text", [_checked(text)])):
            if isinstance(part, Prose):
                found = (each for one in self(part.extract.text) for each in corrections(one))
                corrected.append(part.corrected(found))
            else:
                pieces = self._converted([[part]])
                corrected += (p if isinstance(p, str) else p.corrected() for p in pieces)
        return "".join(corrected)

    def spell(self, word: str, top: int = 5) -> list[Suggestion]:
        """What a word alone may stand for, likeliest first. A known word is among its own."""
        if top < 1:
            raise UsageError(f"top must be 1 or more, not {top}")
        typed = unicodedata.normalize("NFC", _checked(word).strip())
        with self._converter() as convert:
            if not isinstance(convert, Converter):
                raise UsageError("a word alone does not tell its language. Load one for spell.")
            found = convert.speller(typed, top).candidates
        return [Suggestion(each.form, round(each.cost, 2)) for each in found]

    def pieces(self, blocks: Iterable[str], name: str = "text") -> Iterator[Lattice | str]:
        """The lattices of `stream`, with the text before and after each: all of the input."""
        return _numbered(self._converted([passage] for passage in self.passages(blocks)), name)

    def passages(self, blocks: Iterable[str]) -> Iterator[Passage]:
        """A text in parts that can be converted in any order, and in any process."""
        return self._first.passages(blocks)

    def parts(self, text: Text) -> Iterator[Passage | Prose]:
        """A text's passages. Those around a word that a page has cut come together, as prose."""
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
        if not isinstance(lattice, Lattice):
            raise WrongTypeError(
                f"analyse takes one lattice, not {type(lattice).__name__}. "
                "For a text, call pipeline(text); for a file, call read_lattices(path) first."
            )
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

    def __repr__(self) -> str:
        arguments = self._origin, *_changed(self._options)
        return f"<Pipeline {', '.join(f'{name}={value!r}' for name, value in arguments)}>"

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
    """The pieces of one text, whose lattices get their ids and their gaps."""
    number, gap = 0, ""
    for piece in pieces:
        if isinstance(piece, Lattice):
            number += 1
            piece.id, piece.gap, gap = f"{name}-{number}", gap, ""
        else:
            gap += piece
        yield piece


def _lattices_in(pieces: Iterable[Lattice | str]) -> Iterator[Lattice]:
    return (piece for piece in pieces if isinstance(piece, Lattice))


def _checked(text: object) -> str:
    if isinstance(text, str):
        return text
    if isinstance(text, bytes | bytearray):
        remedy = "Decode it first, as in data.decode('utf-8'), or open its file as text."
    elif isinstance(text, PathLike | IOBase):
        remedy = "For a file, call pipeline.stream(open(path, encoding='utf-8', newline=''))."
    elif isinstance(text, Lattice):
        remedy = "For a lattice, call pipeline.analyse(lattice)."
    elif isinstance(text, Iterable):
        remedy = "For several texts, call pipeline.pipe(texts)."
    else:
        remedy = "Leave out a missing text, or give '' for it."
    raise WrongTypeError(f"a text must be a str, not {type(text).__name__}. {remedy}")


def _joined(lang: object) -> str:
    """Languages as `--lang` takes them."""
    codes: list[Any] = list(lang) if isinstance(lang, list | tuple) else [lang]
    if not codes or not all(isinstance(code, str) for code in codes):
        raise WrongTypeError(
            f"lang must be a code such as 'fr', or a list of them, not {lang!r}. "
            "Give a bundle's folder as bundle=."
        )
    return ",".join(codes)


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
    options = dict(arguments)
    lang, bundle = options.pop("lang", DEFAULT_LANGUAGE), options.pop("bundle", None)
    return Pipeline.with_options(lang, bundle, Options(**options))
