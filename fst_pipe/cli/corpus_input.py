"""Reads the input of the commands that study a corpus, as texts or as tokens."""

import argparse
import sys
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import chain, groupby
from operator import attrgetter, itemgetter

from fst_pipe.cli.flags import bundle_from, pipeline_from
from fst_pipe.cli.input_flags import files_from, inputs_from, warn_of_missing_flags
from fst_pipe.cli.outputs import protect_inputs
from fst_pipe.cli.progress import Progress
from fst_pipe.engine.bundle import Bundle
from fst_pipe.engine.language_codes import is_mixed
from fst_pipe.engine.pipeline import Pipeline, converter_of
from fst_pipe.errors import UsageError
from fst_pipe.reading.documents import Text
from fst_pipe.reading.documents.prose import Prose
from fst_pipe.reading.documents.sources import Parts, Reader, named_text_of
from fst_pipe.reading.spreadsheets import read_user_table
from fst_pipe.reading.typography import plain
from fst_pipe.tools.corpus.levels import DEFAULT_LEVEL, Levels, without_most_frequent
from fst_pipe.tools.corpus.normalisation import read_entries
from fst_pipe.tools.corpus.words import single_spaced
from fst_pipe.tools.language_check import LanguageCheck


def texts_from(
    arguments: argparse.Namespace, pipeline: Pipeline | None, *, streaming: bool = False
) -> Iterator[Iterator[str]]:
    """The prose of each input file, in blocks. The arguments are checked before any is read.

    With a `pipeline`, the language is checked and words cut by a page are joined. `streaming` says
    that the command writes results while it reads.
    """
    files = named_blocks_from(arguments, pipeline, streaming=streaming)
    return ((block for _, block in file) for file in files)


def named_blocks_from(
    arguments: argparse.Namespace, pipeline: Pipeline | None, *, streaming: bool = False
) -> Iterator[Iterator[tuple[str, str]]]:
    """Like `texts_from`, but each block comes with the id of its record, or its file's name."""
    files, output = files_from(arguments), arguments.output
    protect_inputs(files, output)
    inputs = inputs_from(files, arguments)
    warn_of_missing_flags(inputs)
    read = Reader(
        encoding=arguments.encoding,
        field=arguments.field or "text",
        id_field=arguments.id_field,
        select=arguments.select or (),
    )
    check = LanguageCheck(pipeline) if pipeline else None
    # A progress bar would break into the results, or into what is being typed.
    shows_results = streaming and not output and sys.stdout.isatty()
    with_bar = not shows_results and None not in files

    def blocks_of(parts: Parts) -> Iterator[tuple[str, str]]:
        for name, block in named_text_of(parts):
            if check:
                check.add(block)
            yield name, block
        if check:
            check.judge()

    def texts() -> Iterator[Iterator[tuple[str, str]]]:
        with Progress(" characters", wanted=with_bar) as progress:
            for each in inputs:
                parts = read(each.path, each.name, each.guessed_source or arguments.source)
                parts = _with_cut_words_joined(parts, pipeline) if pipeline else parts
                yield progress.over(blocks_of(parts), lambda named: len(named[1]))

    return texts()


def _with_cut_words_joined(parts: Parts, pipeline: Pipeline) -> Parts:
    def blocks(text: Text) -> Iterator[str]:
        return (
            p.extract.text if isinstance(p, Prose) else p.text
            for p in converter_of(pipeline).parts(text)
        )

    return (Text(part.name, blocks(part)) if isinstance(part, Text) else part for part in parts)


class TokenSource:
    """Cuts the input into tokens, at the level that the flags of `add_level_flags` ask for."""

    def __init__(self, arguments: argparse.Namespace) -> None:
        self._arguments = arguments
        self._level = _level_from(arguments)
        stop_words = _stop_words_from(arguments)
        self._pipeline = pipeline_from(arguments)
        entries = list(read_entries(chain(*map(read_user_table, arguments.normalisations))))

        def levels_of(lang: str) -> Levels:
            bundle = Bundle.shipped(lang) if is_mixed(arguments.lang) else bundle_from(arguments)
            return Levels(
                bundle, join=arguments.join, normalisations=entries, stop_words=stop_words
            )

        self._levels = cache(levels_of)

    def sentences(self) -> Iterator[list[str]]:
        """The tokens of each sentence of the input."""
        return (tokens for _, tokens in self.named_sentences())

    def named_sentences(self, *, streaming: bool = False) -> Iterator[tuple[str, list[str]]]:
        """The same, each with its record's id. `streaming` is as for `texts_from`."""
        sentences = (
            (name, tokens)
            for file in named_blocks_from(self._arguments, self._pipeline, streaming=streaming)
            for name, blocks in groupby(file, key=itemgetter(0))
            for tokens in self._sentences_of(block for _, block in blocks)
        )
        percent = self._arguments.stop_percent
        return without_most_frequent(sentences, percent) if percent else sentences

    def token_for(self, word: str) -> str:
        """What a word given on the command line becomes at this level."""
        tokens = list(chain(*self._sentences_of([word])))
        if len(tokens) != 1:
            raise UsageError(
                f"{word!r} makes {len(tokens)} tokens at the {self._level} level. "
                "Give a single word, or choose another level."
            )
        return tokens[0]

    def _sentences_of(self, text: Iterable[str]) -> Iterator[list[str]]:
        for lang, lattices in groupby(self._pipeline.stream(text), key=attrgetter("lang")):
            yield from self._levels(lang)(self._level, lattices)


def _level_from(arguments: argparse.Namespace) -> str:
    """The level of tokens, once the other flags are checked against it."""
    percent = arguments.stop_percent
    prunes = arguments.stop_words or percent is not None
    level: str = arguments.level or ("pruned" if prunes else DEFAULT_LEVEL)
    if prunes and level != "pruned":
        raise UsageError("--stop-words and --stop-percent go with --level pruned.")
    if percent is not None and not 0 <= percent <= 100:
        raise UsageError(f"--stop-percent must be between 0 and 100, not {percent:g}")
    if arguments.normalisations and level in ("rough", "dirty"):
        raise UsageError("--normalisations goes with --level clean, stemmed or pruned.")
    return level


def _stop_words_from(arguments: argparse.Namespace) -> list[str] | None:
    """The list that replaces the bundle's stop words, or None to keep them."""
    if arguments.stop_words:
        rows = read_user_table(arguments.stop_words)
        return [plain(single_spaced(row[0])).lower() for row in rows]
    return None if arguments.stop_percent is None else []
