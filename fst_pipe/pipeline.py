"""`Pipeline`, the Python entry point, which converts text to lattices."""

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
    """One spelling that `Pipeline.spell` proposes.

    Attributes:
        form: The word, or several words with spaces between them.
        cost: How unlikely it is that the writer meant this. Lower is likelier.
    """

    form: str
    cost: float


class Pipeline:
    """Converts text to lattices, one for each sentence.

    Make one with `Pipeline.load` and keep it, since it remembers the words that it has seen.
    Threads may share a pipeline. It pickles in a few bytes, as its language and its options.

    Examples:
        >>> french = Pipeline.load("fr")
        >>> [lattice] = french("Il veut du pain.")
        >>> [arc.form for arc in lattice.best()]
        ['il', 'veut', 'de', 'le', 'pain', '.']
    """

    def __init__(self, *_: object, **__: object) -> None:
        raise WrongTypeError("make a pipeline with Pipeline.load, as in Pipeline.load('fr').")

    def _start(
        self, make: Callable[[], "Converter | Mixture"], options: Options, origin: tuple[str, str]
    ) -> Self:
        """Set up a new pipeline, whose converters come from `make`.

        `origin` is the name and the value of the argument of `load` that finds its grammars again.
        """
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
        """Return a pipeline for one language or for several.

        Each keyword does what the flag of that name does in `fst-pipe convert`. A cost is on the
        scale of −ln p: a reading that costs 2.3 more than another is ten times less likely.

        Args:
            lang: `"fr"`, `"en"`, `"de"`, `"es"` or `"it"`, perhaps with a region, as in `"en-GB"`.
                With a list of codes, or `"auto"` for all, each sentence's language is detected.
                The default is French.
            bundle: The folder of a language that you made with `fst-pipe compile`, to use in
                place of a shipped one.
            threshold: Keep only the arcs on a path that costs at most this much more than the
                best; 0 leaves the best path. By default all are kept, or those within 5 if
                words are tagged.
            presplit: Take each non-empty line for exactly one sentence.
            newline: What a single line break is. With `"space"` it is a space, and with `"break"`
                it ends a sentence. With `"auto"` it is a space where the text looks wrapped.
            without: The names of grammars to turn off, such as `["date", "phone"]`.
            special_words: Another set of names for special words such as `_DATE`. `"lefff"` gives
                those of the Lefff, the French lexicon.
            compounds: With `"parts"`, the best path reads `pomme de terre` as three words. With
                `"likely"`, it reads a compound as one word where that is likelier.
            correct: Whether to propose corrections for misspelt words.
            noise: The errors to expect: `"typos"` in careful text, `"casual"` in chat and
                learners' writing, or `"ocr"` in scans. The default is `"typos"`.
            context: Whether the neighbouring words help to rank a word's readings.
            max_correction_cost: Propose no correction whose edits cost more than this. By default
                the language sets the limit.
            keep: Words never to correct, in any letter case.
            lm: The path of your own n-gram language model, as an ARPA file or a binary FST. Its
                costs are added to the lattices, in place of those of `context`.
            lm_scale: What the costs of `lm` are multiplied by, from 0 to 1000.
            word_penalty: A cost added for each word when `lm` is given. A negative one favours
                paths of more words.
            tag: Give each arc a part-of-speech tag, a lemma and features.
            chunk: Also group the best path's words into phrases, in `Lattice.chunks`. It implies
                `tag`.

        Raises:
            FstPipeError: The language is unknown, an option has a bad value, or the bundle is
                missing or damaged.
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
        return cls.with_options(_lang_argument(lang), bundle, options)

    @classmethod
    def with_options(cls, lang: str, bundle: str | PathLike[str] | None, options: Options) -> Self:
        """Return a pipeline as `load` does, from an `Options`. For fst-pipe's own tools."""
        lang, regions = split_regions(lang)
        options = replace(options, regions=regions) if regions else options
        pipeline = cls.__new__(cls)
        if is_mixed(lang):
            from fst_pipe.stages.languages.mixture import Mixture

            if bundle:
                raise UsageError(f"a bundle is one language: give either {lang!r} or the bundle.")
            make = partial(Mixture, languages_named(lang), options)
            return pipeline._start(make, options, ("lang", lang))
        grammars = Bundle(Path(bundle)) if bundle else Bundle.shipped(lang)
        if regions and lang != grammars.lang:
            raise UsageError(f"the bundle's language is {grammars.lang}, not that of {regions[0]}.")
        # A shipped language goes by its name, which holds on another machine too.
        folder = grammars.folder.absolute()
        origin = ("lang", folder.name) if folder.parent == SHIPPED else ("bundle", str(folder))
        return pipeline._start(partial(Converter, grammars, options), options, origin)

    def __call__(self, text: str, name: str = "text") -> list[Lattice]:
        """Return the lattices of a text, one for each sentence.

        Args:
            text: The text, of any length. A blank one gives an empty list.
            name: What the lattices' ids begin with: they are `name-1`, `name-2` and so on.

        Raises:
            FstPipeError: `text` is not a `str`. This error is a `TypeError` too.
        """
        batches = batched(self.passages([_checked_text(text)]))
        return list(_lattices_in(_numbered(self._converted(batches), name)))

    def pipe(self, texts: Iterable[str], name: str = "text") -> Iterator[list[Lattice]]:
        """Return an iterator that gives a list of lattices for each text.

        A text is converted only when its turn comes.

        Args:
            texts: Separate texts. The offsets of each count from its own start.
            name: What the ids begin with. The second text's are `name-2-1`, `name-2-2` and so on.
        """
        if isinstance(texts, str | bytes) or not isinstance(texts, Iterable):
            raise WrongTypeError("pipe takes a list of texts. For one, call pipeline(text).")
        return (self(text, f"{name}-{number}") for number, text in enumerate(texts, 1))

    def stream(self, blocks: Iterable[str], name: str = "text") -> Iterator[Lattice]:
        """Return an iterator over the lattices of one text that comes in pieces.

        The pieces are read as they are needed, so the text need not fit in memory.

        Args:
            blocks: The pieces, of any size, such as an open file's lines. Open the file with
                `newline=""`, so that offsets count its line ends as they are.
            name: What the lattices' ids begin with: they are `name-1`, `name-2` and so on.
        """
        return _lattices_in(self.pieces(map(_checked_text, blocks), name))

    def correct(self, text: str) -> str:
        """Return the text with its misspellings corrected, and nothing else changed."""
        corrected = []
        for part in self.parts(Text("text", [_checked_text(text)])):
            if isinstance(part, Prose):
                found = (each for one in self(part.extract.text) for each in corrections(one))
                corrected.append(part.corrected(found))
            else:
                pieces = self._converted([[part]])
                corrected += (p if isinstance(p, str) else p.corrected() for p in pieces)
        return "".join(corrected)

    def spell(self, word: str, top: int = 5) -> list[Suggestion]:
        """Return what one word, out of context, may stand for, likeliest first.

        Args:
            word: The word as it was typed. If it is spelt right, it is a suggestion itself.
            top: The most suggestions to return.

        Returns:
            A list of named tuples, each with a `form` and its `cost`. It may be empty.

        Raises:
            FstPipeError: `top` is below 1, or the pipeline has several languages.
        """
        if top < 1:
            raise UsageError(f"top must be 1 or more, not {top}")
        typed = unicodedata.normalize("NFC", _checked_text(word).strip())
        with self._converter() as convert:
            if not isinstance(convert, Converter):
                raise UsageError("a word alone does not tell its language. Load one for spell.")
            found = convert.speller(typed, top).candidates
        return [Suggestion(each.form, round(each.cost, 2)) for each in found]

    def pieces(self, blocks: Iterable[str], name: str = "text") -> Iterator[Lattice | str]:
        """Yield the lattices of `stream` and the text around them. For fst-pipe's own tools."""
        return _numbered(self._converted([passage] for passage in self.passages(blocks)), name)

    def passages(self, blocks: Iterable[str]) -> Iterator[Passage]:
        """Cut a text into passages that convert independently. For fst-pipe's own tools."""
        return self._first.passages(blocks)

    def parts(self, text: Text) -> Iterator[Passage | Prose]:
        """Cut a document's text into passages. For fst-pipe's own tools.

        The passages around a word that a page break has cut come together, as one `Prose`.
        """
        passages = self.passages(text.blocks)
        if text.start:
            passages = (each._replace(start=text.start + each.start) for each in passages)
        return with_cut_words(passages, text.name, self._is_one_word)

    def _is_one_word(self, halves: str) -> bool:
        """Whether the best reading joins the two halves of a cut word into one."""
        arcs = [arc for lattice in self(halves) for arc in lattice.best()]
        return len(arcs) == 1 and arcs[0].kind == "correction"

    def lattices_of(self, batch: Sequence[Passage]) -> list[list[Lattice]]:
        """Return each passage's lattices, without ids. For fst-pipe's own tools.

        The result never depends on what was converted before.
        """
        with self._converter() as convert:
            return convert(batch)

    def _converted(self, batches: Iterable[Sequence[Passage]]) -> Iterator[Lattice | str]:
        for batch in batches:
            for passage, lattices in zip(batch, self.lattices_of(batch), strict=True):
                yield from with_text_between(passage, lattices)

    def analyse(self, lattice: Lattice, *, best_only: bool = False) -> Lattice:
        """Return a new lattice that adds further readings to one made elsewhere.

        The added arcs are entities such as numbers and dates, compounds, and the parts of words
        such as `du`. None costs less than the words that it stands for, and nothing is corrected.
        The pipeline's `lm`, `tag`, `chunk` and `threshold` apply too.

        Args:
            lattice: A lattice from `read_lattices`, such as a speech recogniser's.
            best_only: Analyse only its best path, chosen after `lm` has ranked the paths.

        Raises:
            FstPipeError: The lattice is too large or too dense to analyse.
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
        """Lend an idle converter to this thread, or make one if all are busy."""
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
        """A short checksum of the pipeline's grammars and options. For fst-pipe's own tools."""
        model = [remembered_digest(Path(self._options.lm))] if self._options.lm else []
        described = repr((self._first.checksums, _changed_options(self._options), *model))
        return f"{zlib.crc32(described.encode()):08x}"

    def __repr__(self) -> str:
        arguments = self._origin, *_changed_options(self._options)
        return f"<Pipeline {', '.join(f'{name}={value!r}' for name, value in arguments)}>"

    def __reduce__(self) -> tuple[Callable[..., "Pipeline"], tuple[object, ...]]:
        return _unpickled, (self.fingerprint, self._origin, *_changed_options(self._options))


def with_text_between(passage: Passage, lattices: Iterable[Lattice]) -> Iterator[Lattice | str]:
    """A passage's lattices, and the text before and after each."""
    at = 0
    for lattice in lattices:
        yield passage.text[at : lattice.start - passage.start]
        at = lattice.end - passage.start
        yield lattice
    yield passage.text[at:]


def _numbered(pieces: Iterable[Lattice | str], name: str) -> Iterator[Lattice | str]:
    """Pass on the pieces of one text, and set each lattice's `id` and `gap`."""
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


def _checked_text(text: object) -> str:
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


def _lang_argument(lang: object) -> str:
    """The languages as one string, as `--lang` takes them: `fr,en`."""
    codes: list[Any] = list(lang) if isinstance(lang, list | tuple) else [lang]
    if not codes or not all(isinstance(code, str) for code in codes):
        raise WrongTypeError(
            f"lang must be a code such as 'fr', or a list of them, not {lang!r}. "
            "Give a bundle's folder as bundle=."
        )
    return ",".join(codes)


def _changed_options(options: Options) -> list[tuple[str, Any]]:
    """The options that are not at their default, in a form that can be hashed."""
    values = vars(options) | {
        name: tuple(sorted(getattr(options, name))) for name in ("without", "keep")
    }
    return [(name, value) for name, value in values.items() if value != getattr(Options, name)]


# A process pool sends the pipeline again with each task, so it is cached: it loads once and keeps
# what it remembers. The fingerprint is in the key, so a bundle that was compiled again is reloaded.
@lru_cache(maxsize=4)
def _unpickled(_fingerprint: str, *arguments: tuple[str, Any]) -> Pipeline:
    options = dict(arguments)
    lang, bundle = options.pop("lang", DEFAULT_LANGUAGE), options.pop("bundle", None)
    return Pipeline.with_options(lang, bundle, Options(**options))
