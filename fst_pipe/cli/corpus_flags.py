"""The flags that the `corpus` subcommands share."""

import argparse
import sys
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import chain, groupby
from operator import attrgetter
from pathlib import Path

from fst_pipe.bundle import Bundle
from fst_pipe.cli.flags import add_pipeline_flags, bundle_from, pipeline_from
from fst_pipe.cli.input_flags import add_input_flags, add_source_flags, inputs_from
from fst_pipe.cli.outputs import output_file, protect_inputs
from fst_pipe.cli.progress import Progress
from fst_pipe.errors import UsageError
from fst_pipe.files import text_output
from fst_pipe.formats.table import row_writer, separator_of
from fst_pipe.pipeline import Pipeline
from fst_pipe.reading.documents import Text
from fst_pipe.reading.documents.prose import Prose
from fst_pipe.reading.documents.sources import Parts, Reader, plain_text_of
from fst_pipe.reading.inputs import expand
from fst_pipe.reading.spreadsheets import read_user_table
from fst_pipe.reading.typography import plain
from fst_pipe.stages.languages.choice import is_mixed
from fst_pipe.tools.corpus.levels import LEVELS, Levels, without_most_frequent
from fst_pipe.tools.corpus.normalisation import read_entries
from fst_pipe.tools.corpus.words import squeezed
from fst_pipe.tools.language_check import LanguageCheck


def add_corpus_flags(parser: argparse.ArgumentParser) -> None:
    add_input_flags(parser)
    add_source_flags(parser.add_argument_group("documents"))
    parser.add_argument(
        "-o", "--output", type=output_file, metavar="PATH", help="default: standard output"
    )
    add_pipeline_flags(parser)


def add_level_flags(parser: argparse.ArgumentParser, *, join: bool = True) -> None:
    group = parser.add_argument_group("tokens")
    group.add_argument("--level", choices=LEVELS, help="the kind of token (default: clean)")
    group.add_argument(
        "--join",
        action=argparse.BooleanOptionalAction,
        default=join,
        help=f"make one token of a multi-word expression (default: {'yes' if join else 'no'})",
    )
    group.add_argument(
        "--normalisations",
        type=Path,
        action="append",
        default=[],
        metavar="FILE",
        help="more entries for the normalisation list: written text, tab, token",
    )
    stop = group.add_mutually_exclusive_group()
    stop.add_argument(
        "--stop-words",
        type=Path,
        metavar="FILE",
        help="prune these words, one a line, in place of the bundle's list",
    )
    stop.add_argument(
        "--stop-percent",
        type=float,
        metavar="N",
        help="prune the most frequent N%% of the corpus's vocabulary, in place of a list",
    )


def add_table_flags(parser: argparse.ArgumentParser, min_count: int) -> None:
    parser.add_argument("--top", type=natural, metavar="N", help="only the first N rows")
    parser.add_argument(
        "--min-count",
        type=natural,
        default=min_count,
        metavar="N",
        help=f"leave out what occurs fewer than N times (default: {min_count})",
    )


def natural(text: str) -> int:
    if not text.isdecimal() or len(text) > 9:
        raise argparse.ArgumentTypeError(f"expected a whole number, 0 or more, not {text!r}")
    return int(text)


def texts_from(
    arguments: argparse.Namespace, pipeline: Pipeline | None, *, streaming: bool = False
) -> Iterator[Iterator[str]]:
    """Each input file's prose, for `pipeline`. `streaming` says that results come meanwhile."""
    files, output = expand(arguments.files), arguments.output
    protect_inputs(files, output)
    inputs = inputs_from(files, arguments)
    read = Reader(
        encoding=arguments.encoding,
        field=arguments.field or "text",
        id_field=arguments.id_field,
        select=arguments.select or (),
    )
    check = LanguageCheck(pipeline).over if pipeline else iter
    # A bar would break into the results, or into what is being typed.
    interferes = (streaming and not output and sys.stdout.isatty()) or not all(files)

    def texts() -> Iterator[Iterator[str]]:
        with Progress(" characters", wanted=not interferes) as progress:
            for path, name, guess in inputs:
                parts = read(path, name, guess or arguments.source, is_guess=bool(guess))
                parts = _with_cut_words_joined(parts, pipeline) if pipeline else parts
                yield progress.over(check(plain_text_of(parts)), len)

    return texts()


def _with_cut_words_joined(parts: Parts, pipeline: Pipeline) -> Parts:
    def blocks(text: Text) -> Iterator[str]:
        return (p.extract.text if isinstance(p, Prose) else p.text for p in pipeline.parts(text))

    return (Text(part.name, blocks(part)) if isinstance(part, Text) else part for part in parts)


class TokenSource:
    """Tokens as the flags ask for them."""

    def __init__(self, arguments: argparse.Namespace) -> None:
        self._percent = arguments.stop_percent
        prunes = arguments.stop_words or self._percent is not None
        self._level = arguments.level or ("pruned" if prunes else "clean")
        if prunes and self._level != "pruned":
            raise UsageError("--stop-words and --stop-percent go with --level pruned.")
        if self._percent is not None and not 0 <= self._percent <= 100:
            raise UsageError(f"--stop-percent must be between 0 and 100, not {self._percent:g}")
        if arguments.normalisations and self._level in ("rough", "dirty"):
            raise UsageError("--normalisations goes with --level clean, stemmed or pruned.")
        stop_words: list[str] | None = None if self._percent is None else []
        if arguments.stop_words:
            rows = read_user_table(arguments.stop_words)
            stop_words = [plain(squeezed(row[0])).lower() for row in rows]
        self.pipeline = pipeline_from(arguments)
        entries = list(read_entries(chain(*map(read_user_table, arguments.normalisations))))

        def levels_of(lang: str) -> Levels:
            bundle = Bundle.shipped(lang) if is_mixed(arguments.lang) else bundle_from(arguments)
            return Levels(
                bundle, join=arguments.join, normalisations=entries, stop_words=stop_words
            )

        self._levels = cache(levels_of)

    def sentences(self, texts: Iterable[Iterable[str]]) -> Iterator[list[str]]:
        sentences = chain.from_iterable(map(self._sentences_of, texts))
        return without_most_frequent(sentences, self._percent) if self._percent else sentences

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
        for lang, lattices in groupby(self.pipeline.stream(text), key=attrgetter("lang")):
            yield from self._levels(lang)(self._level, lattices)


def write_table(path: Path | None, header: Iterable[str], rows: Iterable[Iterable[object]]) -> None:
    """Above tab-separated values, the header is one that `compile --words` takes for a comment."""
    first, *others = header
    with text_output(path) as file:
        write = row_writer(file, path)
        for row in chain([[first if separator_of(path) == "," else f"# {first}", *others]], rows):
            write(row)
