"""Checks on `-o`, so that a run never overwrites a file that it reads."""

import argparse
import os
import re
import stat
import sys
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import TextIO

from fst_pipe.errors import UsageError
from fst_pipe.files import side_file
from fst_pipe.formats import FORMATS, format_of
from fst_pipe.reading.inputs import open_binary

_SIDE_FILES = {extension for each in FORMATS.values() for extension in each.side_files}
# The start of what `--format jsonl` writes, which may be nothing.
_OWN_JSON_LINES = re.compile(rb'\{"id":"(?:[^"\\]|\\.)*","version":\d+,"lang":|\Z')
_HEAD_BYTES = 4096


def check_writable(output: Path) -> None:
    """Refuse a bad `-o` before long work, whose result would be lost."""
    if output.is_dir() or not output.parent.is_dir():
        raise UsageError(f"cannot write {output}. Give -o a file in a folder that exists.")


class FileOrFolder(argparse.Action):
    """Stores an `-o` that may name a file or a folder. A final slash sets `to_folder`."""

    def __call__(
        self, _: argparse.ArgumentParser, arguments: argparse.Namespace, text: object, *__: object
    ) -> None:
        arguments.output, arguments.to_folder = Path(str(text)), str(text).endswith(os.sep)


def protect_arguments(arguments: argparse.Namespace) -> None:
    """Refuse an `-o` that another argument names, or that lies in a folder that one names.

    Each command checks its `files` itself, once it has listed the folders among them.
    """
    if output := getattr(arguments, "output", None):
        read = (path for name, path in _paths(arguments) if name not in ("output", "files"))
        for path in read:
            protect_inputs(list(path.iterdir()) if path.is_dir() else [path], output)


def protect_inputs(inputs: Iterable[Path | None], output: Path | None) -> None:
    """Refuse an output that is one of the inputs, under any name.

    None is standard input or standard output, which the shell may have redirected to a file.
    """
    if written := _identity(output or sys.stdout):
        for path in inputs:
            if _identity(path or sys.stdin) == written:
                name = output or path or "standard output"
                raise UsageError(
                    f"{name} is one of the inputs, and would be lost. Give -o another file."
                )


def protect_from_side_files(
    files: Sequence[Path | None], output: Path, format: str, arguments: argparse.Namespace
) -> None:
    """Refuse an output whose symbol table or index would replace a file that the run reads."""
    read = [path for path in (*files, arguments.from_symbols) if path]
    # A Kaldi archive holds only numbers, which mean nothing without the table beside it.
    if str(arguments.source).startswith("kaldi"):
        read += [side_file(path, ".words.txt") for path in files if path]
    for extension in FORMATS[format].side_files:
        side = side_file(output, extension)
        # The table of `--symbols` is never rewritten.
        if _identity(side) != _identity(arguments.symbols):
            protect_inputs(read, side)


def without_earlier_output(
    files: Iterable[Path | None], named: Iterable[Path], output: Path | None, source: str | None
) -> list[Path | None]:
    """`files`, without the output that an earlier run left in an input folder.

    A file that the user `named` on the command line always stays.
    """
    if not (output and output.is_file() and _holds_lattices(output, source)):
        return list(files)
    sides = (side_file(output, extension) for extension in _SIDE_FILES)
    earlier = set(map(_identity, [output, *sides])) - {None, *map(_identity, named)}
    return [path for path in files if not (path and _identity(path) in earlier)]


def _holds_lattices(path: Path, source: str | None) -> bool:
    """Whether a file holds lattices that this run could not mean to read."""
    name = format_of(path)
    if name in (None, "html", source):
        return False
    if name != "jsonl":
        return True
    with open_binary(path) as file:
        return bool(_OWN_JSON_LINES.match(file.read(_HEAD_BYTES)))


def _paths(arguments: argparse.Namespace) -> Iterator[tuple[str, Path]]:
    """Every path among the arguments, with the name of its argument."""
    for name, value in vars(arguments).items():
        values = value if isinstance(value, list) else [value]
        yield from ((name, path) for path in values if isinstance(path, Path))


def _identity(file: Path | TextIO | None) -> tuple[int, int] | None:
    """A regular file's device and inode, which all its names share. None for anything else."""
    if file is None:
        return None
    try:
        status = file.stat() if isinstance(file, Path) else os.fstat(file.fileno())
    except (OSError, ValueError):
        return None
    return (status.st_dev, status.st_ino) if stat.S_ISREG(status.st_mode) else None
