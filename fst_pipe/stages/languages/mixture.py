"""The converter for text in several languages."""

import logging
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property

from fst_pipe.bundle import Bundle
from fst_pipe.lattice import Lattice
from fst_pipe.lattice.transcript import transcript
from fst_pipe.memo import Memo
from fst_pipe.options import Options
from fst_pipe.reading.passages import Passage, passages
from fst_pipe.stages.converter import Converter
from fst_pipe.stages.languages.evidence import Evidence
from fst_pipe.stages.languages.profile import Profile
from fst_pipe.stages.languages.runs import Runs
from fst_pipe.stages.languages.support import check_support, supported

# Bundles release their mapped pages after this many characters. Otherwise a few foreign sentences
# would keep much of each bundle in memory.
_CHARACTERS_BETWEEN_RELEASES = 30_000


class Mixture:
    """Detects each sentence's language, and hands it to that language's `Converter`.

    A language's bundle is loaded when its first sentence comes.
    """

    def __init__(self, languages: Sequence[str], options: Options) -> None:
        check_support(languages, options)
        self._languages = languages
        self._options = options
        self._profiles = list(map(Profile, languages))
        self._evidence = Evidence(self._profiles)
        self._converters = Memo(self._load, capacity=len(languages))
        self._bundles: list[Bundle] = []
        self._characters_read = 0
        self._runs = Runs(self._evidence, self._sentence_starts)

    def passages(self, blocks: Iterable[str]) -> Iterator[Passage]:
        parts = passages(blocks, by_line=self._options.by_line)
        return parts if self._options.presplit else self._runs.with_neighbours(parts)

    def __call__(self, batch: Sequence[Passage]) -> list[list[Lattice]]:
        return [list(self._lattices(passage)) for passage in batch]

    def _lattices(self, passage: Passage) -> Iterator[Lattice]:
        if passage.text.isspace():
            return
        runs: Iterable[tuple[Passage, int]] = (
            [(passage, self._language_of(passage.text))]
            if self._options.presplit
            else self._runs(passage, by_line=self._options.by_line)
        )
        for run, language in runs:
            yield from self._converters[language]([run])[0]
        self._characters_read += len(passage.text)
        if self._characters_read > _CHARACTERS_BETWEEN_RELEASES:
            self._characters_read = 0
            for bundle in self._bundles:
                bundle.release_pages()

    def analyse(self, lattice: Lattice, *, best_only: bool) -> Lattice:
        """Analyse a lattice in the language that it names, or else in that of its best path."""
        if lattice.lang in self._languages:
            language = self._languages.index(lattice.lang)
        else:
            # A recogniser's capitals mark no names.
            language = self._language_of(transcript(lattice).lower())
        return self._converters[language].analyse(lattice, best_only=best_only)

    @cached_property
    def checksums(self) -> object:
        bundles = [*map(Bundle.shipped, self._languages), *(p.bundle for p in self._profiles)]
        return [bundle.manifest["checksums"] for bundle in bundles]

    def _language_of(self, sentence: str) -> int:
        costs = self._evidence(sentence)
        return costs.index(min(costs))

    def _sentence_starts(self, language: int, text: str) -> list[int]:
        return self._converters[language].sentence_starts(text)

    def _load(self, language: int) -> Converter:
        bundle = Bundle.shipped(self._languages[language])
        self._bundles.append(bundle)
        options, lacking = supported(bundle, self._options)
        if lacking:
            logging.getLogger("fst_pipe").warning(
                "%s has no %s, so its lattices will lack what was asked for",
                bundle.manifest["name"],
                " and no ".join(lacking),
            )
        return Converter(bundle, options)
