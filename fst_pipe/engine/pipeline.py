"""`Pipeline`, the Python entry point, which converts text to lattices."""

import unicodedata
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from functools import lru_cache
from io import IOBase
from os import PathLike
from typing import Any, Literal, NamedTuple, Self

from fst_pipe.engine.converter import Converter
from fst_pipe.engine.language_codes import DEFAULT_LANGUAGE
from fst_pipe.engine.loading import converter_for
from fst_pipe.engine.options import DEFAULT_NOISE, Options
from fst_pipe.errors import UsageError, WrongTypeError
from fst_pipe.lattice import Lattice
from fst_pipe.lattice.corrections import Correction, corrections, in_source
from fst_pipe.reading.documents import Text
from fst_pipe.reading.documents.prose import Prose
from fst_pipe.reading.passages import batched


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

    _converter: Converter
    _arguments: list[tuple[str, Any]]
    _forms: dict[str, "Pipeline"]  # Those that `spoken` and `written` have needed.

    def __init__(self, *_: object, **__: object) -> None:
        raise WrongTypeError("make a pipeline with Pipeline.load, as in Pipeline.load('fr').")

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
        min_probability: float = 0.0,
        keep: Collection[str] = (),
        lm: str | PathLike[str] | None = None,
        lm_scale: float = 1.0,
        word_penalty: float = 0.0,
        tag: bool = False,
        chunk: bool = False,
        spoken: bool = False,
        written: bool = False,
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
                best; 0 leaves the best path and its entities. By default all are kept, or those
                within 5 if words are tagged.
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
            min_probability: Make only the corrections that are at least this probable, from 0 to
                1. The others are kept off the best path, and `edits` lists them as suggestions.
            keep: Words never to correct, in any letter case.
            lm: The path of your own n-gram language model, as an ARPA file or a binary FST. Its
                costs are added to the lattices, in place of those of `context`.
            lm_scale: What the costs of `lm` are multiplied by, from 0 to 1000.
            word_penalty: A cost added for each word when `lm` is given. A negative one favours
                paths of more words.
            tag: Give each arc a part-of-speech tag, a lemma and features.
            chunk: Also group the best path's words into phrases, in `Lattice.chunks`. It implies
                `tag`.
            spoken: Make lattices of the words that are said. Each figure, sign and abbreviation
                gives way to its readings, and punctuation is left out.
            written: Make lattices in which a transcript's numbers, dates and amounts are figures.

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
            min_probability=min_probability,
            keep=keep,
            lm=lm,
            lm_scale=lm_scale,
            word_penalty=word_penalty,
            tag=tag,
            chunk=chunk,
            spoken=spoken,
            written=written,
        )
        return cls._of(converter_for(_lang_argument(lang), bundle, options))

    @classmethod
    def _of(cls, converter: Converter) -> Self:
        pipeline = cls.__new__(cls)
        pipeline._converter = converter
        # A relative path to a bundle is settled now, since the working folder may change.
        pipeline._arguments = converter.arguments
        pipeline._forms = {}
        return pipeline

    def __call__(self, text: str, name: str = "text") -> list[Lattice]:
        """Return the lattices of a text, one for each sentence.

        Args:
            text: The text, of any length. A blank one gives an empty list.
            name: What the lattices' ids begin with: they are `name-1`, `name-2` and so on.

        Raises:
            FstPipeError: `text` is not a `str`. This error is a `TypeError` too.
        """
        passages = self._converter.passages([_checked_text(text)])
        return list(_lattices_in(self._converter.pieces(batched(passages), name)))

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
        passages = self._converter.passages(map(_checked_text, blocks))
        return _lattices_in(self._converter.pieces(([each] for each in passages), name))

    def correct(self, text: str) -> str:
        """Return the text with its misspellings corrected, and nothing else changed."""
        corrected = []
        for part in self._converter.parts(Text("text", [_checked_text(text)])):
            if isinstance(part, Prose):
                found = (each for one in self(part.extract.text) for each in corrections(one))
                corrected.append(part.corrected(found))
            else:
                pieces = self._converter.pieces([[part]])
                corrected += (p if isinstance(p, str) else p.corrected() for p in pieces)
        return "".join(corrected)

    def edits(self, text: str) -> list[Correction]:
        """Return the changes that `correct` makes, and any suggestions, in order."""
        found: list[Correction] = []
        for part in self._converter.parts(Text("text", [_checked_text(text)])):
            if isinstance(part, Prose):
                edits = (each for one in self(part.extract.text) for each in one.edits)
                found += filter(None, (in_source(each, part) for each in edits))
            else:
                found += (each for one in self._converter([part])[0] for each in one.edits)
        return found

    def spoken(self, text: str) -> str:
        """Return the text with its figures, signs and abbreviations as they are most likely said.

        Examples:
            >>> Pipeline.load("fr").spoken("Lisez les 21 pages.")
            'Lisez les vingt et une pages.'
        """
        return self._for_text("spoken").correct(text)

    def written(self, text: str) -> str:
        """Return a transcript with its numbers, dates, times and amounts in figures.

        Examples:
            >>> Pipeline.load("en").written("it cost twenty five dollars and fifty cents")
            'it cost $25.50'
        """
        return self._for_text("written").correct(text)

    def _for_text(self, form: str) -> "Pipeline":
        if form not in self._forms:
            lang, bundle, options = _parsed(self._arguments)
            self._forms[form] = load_pipeline(lang, bundle, options.for_text(form))
        return self._forms[form]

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
        found = self._converter.speller(typed, top).candidates
        return [Suggestion(each.form, round(each.cost, 2)) for each in found]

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
        return self._converter.analyse(lattice, best_only=best_only)

    def __repr__(self) -> str:
        return f"<Pipeline {', '.join(f'{name}={value!r}' for name, value in self._arguments)}>"

    def __reduce__(self) -> tuple[Callable[..., "Pipeline"], tuple[object, ...]]:
        return _unpickled, (self._converter.fingerprint, *self._arguments)


def load_pipeline(lang: str, bundle: str | PathLike[str] | None, options: Options) -> Pipeline:
    """A pipeline as `Pipeline.load` makes it, from an `Options`."""
    return Pipeline._of(converter_for(lang, bundle, options))


def converter_of(pipeline: Pipeline) -> Converter:
    """What does a pipeline's work. The tools use it to convert a text in parts."""
    return pipeline._converter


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


# A process pool sends the pipeline again with each task, so it is cached: it loads once and keeps
# what it remembers. The fingerprint is in the key, so a bundle that was compiled again is reloaded.
@lru_cache(maxsize=4)
def _unpickled(_fingerprint: str, *arguments: tuple[str, Any]) -> Pipeline:
    return load_pipeline(*_parsed(arguments))


def _parsed(arguments: Iterable[tuple[str, Any]]) -> tuple[str, str | None, Options]:
    options = dict(arguments)
    return options.pop("lang", DEFAULT_LANGUAGE), options.pop("bundle", None), Options(**options)
