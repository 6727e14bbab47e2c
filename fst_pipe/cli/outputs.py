"""Checks on `-o`, so that a run never overwrites a file that it reads, or one of the user's."""

import argparse
import json
import os
import stat
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import TextIO

from fst_pipe.engine.bundle import ARCHIVE, MANIFEST, SHIPPED
from fst_pipe.errors import FstPipeError, UsageError
from fst_pipe.files import side_file
from fst_pipe.formats import FORMATS


def check_writable(output: Path) -> None:
    """Refuse a bad `-o` before long work, whose result would be lost."""
    if output.is_dir() or not output.parent.is_dir():
        raise UsageError(f"cannot write {output}. Give -o a file in a folder that exists.")


def check_bundle_output(folder: Path) -> None:
    """Refuse a folder that is neither empty nor a bundle, since writing one replaces it whole."""
    if not (names := {path.name for path in folder.glob("*")} - {".DS_Store"}):
        return
    with suppress(OSError, ValueError, LookupError, TypeError, RecursionError):
        manifest = json.loads((folder / MANIFEST).read_bytes())
        if "format_version" in manifest and ARCHIVE in manifest["checksums"]:
            return
    raise FstPipeError(
        f"{folder} holds {min(names)}, which would be lost: it is not a bundle. "
        "Choose another output."
    )


def protect_shipped_bundles(output: Path) -> None:
    if output.resolve().parent == SHIPPED.resolve():
        raise UsageError(f"{SHIPPED} is for the shipped bundles. Choose another output.")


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
    files: Sequence[Path | None], named: Sequence[Path], output: Path | None
) -> list[Path | None]:
    """`files`, without the output that an earlier run left in an input folder, if it is unchanged.

    A file that the user `named` on the command line always stays.
    """
    if not (output and _lies_among(output, named)):
        return list(files)
    from fst_pipe.tools.jobs.receipts import Receipt, receipt_path

    receipt = Receipt.read(receipt_path(output.parent, output))
    own = filter(receipt.vouches_for, map(output.with_name, receipt.files))
    earlier = set(map(_identity, own)) - set(map(_identity, named))
    return [path for path in files if not (path and _identity(path) in earlier)] or list(files)


def note_output(output: Path | None, named: Sequence[Path], format: str) -> None:
    """Leave the receipt that `without_earlier_output` needs, if the output is among the inputs."""
    if not (output and _lies_among(output, named)):
        return
    from fst_pipe.tools.jobs.receipts import receipt_path, receipt_text

    written = [output, *(side_file(output, extension) for extension in FORMATS[format].side_files)]
    receipt = receipt_path(output.parent, output)
    receipt.parent.mkdir(parents=True, exist_ok=True)
    receipt.write_text(receipt_text({}, filter(Path.is_file, written)))


def _lies_among(output: Path, named: Iterable[Path]) -> bool:
    """Whether `output` is a file in one of the folders that are named."""
    folders = (path.resolve() for path in named if path.is_dir())
    return output.is_file() and any(map(output.resolve().is_relative_to, folders))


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
