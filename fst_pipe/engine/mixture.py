"""The converter for text in several languages. kernel/languages/runs.h has the method.

Neighbours count across paragraphs, but not across files or documents. If no two consecutive
paragraphs have a clear language, the text is still cut about every 50,000 characters, and
neighbours do not count across that cut.
"""

import logging
from collections.abc import Iterable, Iterator, Sequence
from functools import cache, partial

from fst_pipe import kernel
from fst_pipe.engine.bundle import PROFILE, PROFILES, SHIPPED, Bundle, folder_of, read_manifest
from fst_pipe.engine.converter import Converter
from fst_pipe.engine.language import language_of
from fst_pipe.engine.options import Options
from fst_pipe.engine.speller import Speller
from fst_pipe.engine.support import check_support, supported
from fst_pipe.engine.word_grammars import SETTINGS
from fst_pipe.engine.workers import Workers
from fst_pipe.errors import FstPipeError, UsageError
from fst_pipe.lattice import Lattice
from fst_pipe.lattice.transcript import transcript
from fst_pipe.reading.cleaning import CleanText
from fst_pipe.reading.passages import PASSAGE_LIMIT, Passage, passages

# More than the kernel reads of a passage, to tell whether its language is clear.
_OPENING_LENGTH = 1_000


class Mixture(Converter):
    """Detects each sentence's language. A language's bundle is loaded when its first one comes."""

    def __init__(self, languages: Sequence[str], options: Options, name: str = "") -> None:
        """`name` is what the user called these languages, such as `auto`."""
        check_support(languages, options)
        self._languages = languages
        self._name = name or ",".join(languages)
        self._profiles = list(map(_profile, languages))
        self._bundles: dict[int, Bundle] = {}
        load = cache(partial(_load, languages, options, self._bundles))
        profiles = kernel.Profiles(self._profiles)
        self._start(options, Workers(partial(kernel.Worker, load, profiles, options.presplit)))

    @property
    def names_fields(self) -> bool:
        return any(
            SETTINGS in read_manifest(folder_of(lang))["data"]
            for lang in self._languages
            if folder_of(lang).parent != SHIPPED
        )

    def _origin(self) -> tuple[str, str]:
        return "lang", self._name

    def _checksums(self) -> object:
        manifests = (read_manifest(folder_of(lang)) for lang in self._languages)
        return [each["checksums"] for each in (*manifests, *(p.manifest for p in self._profiles))]

    @property
    def speller(self) -> Speller:
        raise UsageError("a word alone does not tell its language. Load one for spell.")

    def evidence(self, text: str) -> dict[str, float]:
        """The text's cost in each language, in −ln p. Only the differences mean anything."""
        with self._workers.lent() as worker:
            return dict(zip(self._languages, worker.evidence(CleanText(text).text), strict=True))

    def passages(self, blocks: Iterable[str]) -> Iterator[Passage]:
        parts = super().passages(blocks)
        return parts if self._options.presplit else self._with_neighbours(parts)

    def _with_neighbours(self, parts: Iterable[Passage]) -> Iterator[Passage]:
        """Join each passage of doubtful language to those around it.

        What comes out needs no other context, so that it can be converted in any process.
        """
        held: list[Passage] = []
        ends_clearly = False
        for part in parts:
            is_blank = part.text.isspace()
            clear = not is_blank and self._is_clear(part.text)
            if held and ((clear and ends_clearly) or part.start - held[0].start > PASSAGE_LIMIT):
                yield _joined(held)
                held = []
            held.append(part)
            ends_clearly = ends_clearly if is_blank else clear
        if held:
            yield _joined(held)

    def _is_clear(self, text: str) -> bool:
        with self._workers.lent() as worker:
            return worker.is_clear(CleanText(text[:_OPENING_LENGTH]).text)

    def _neighbours_in(self, joined: Passage) -> Iterable[Passage]:
        found = passages([joined.text], by_line=self._options.by_line)
        return (Passage(text, joined.start + start) for text, start in found)

    def _heed(self, report: kernel.Report) -> None:
        """A few foreign sentences must not keep much of their bundle's mapped pages in memory."""
        super()._heed(report)
        characters = report.characters
        for index, bundle in list(self._bundles.items()):
            if 2 * characters[index] < sum(characters):
                bundle.release_pages()

    def _release_packed_pages(self) -> None:
        for bundle in list(self._bundles.values()):
            bundle.release_packed_pages()

    def _language_for(self, lattice: Lattice) -> tuple[int, str]:
        """The language that the lattice names, or else that of its best path."""
        code = lattice.lang
        if code not in self._languages:
            # A recogniser's capitals mark no names.
            costs = self.evidence(transcript(lattice).lower())
            code = min(costs, key=costs.__getitem__)
        return self._languages.index(code), code


def _profile(lang: str) -> Bundle:
    bundle = folder_of(lang)
    is_shipped = bundle.parent == SHIPPED
    folder = PROFILES / lang if is_shipped else bundle / PROFILE
    if not folder.is_dir():
        remedy = f"Run `make {lang}` in a checkout, or reinstall fst-pipe."
        raise FstPipeError(
            f"{folder}: the language's profile is missing. "
            + (remedy if is_shipped else "Make the language with `fst-pipe compile --new`.")
        )
    return Bundle(folder)


def _load(
    languages: Sequence[str], options: Options, opened: dict[int, Bundle], index: int
) -> kernel.Language:
    bundle = opened[index] = Bundle.shipped(languages[index])
    options, lacking = supported(bundle, options)
    if lacking:
        logging.getLogger("fst_pipe").warning(
            "%s has no %s, so its lattices will lack what was asked for",
            bundle.manifest["name"],
            " and no ".join(lacking),
        )
    return language_of(bundle, options)


def _joined(parts: list[Passage]) -> Passage:
    return Passage("".join(part.text for part in parts), parts[0].start)
