"""Checks that the corrections of `convert` spoil no file whose prose cannot be told apart."""

import logging
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from fst_pipe.cli.input_flags import remedy_for, warn_of_missing_flags
from fst_pipe.errors import UsageError
from fst_pipe.files import is_same_file, unpacked_name
from fst_pipe.formats.writer import BaseWriter
from fst_pipe.reading.documents.sources import source_named_by
from fst_pipe.tools.jobs.conversion import Conversion, Input


def is_in_place(conversion: Conversion, inputs: Sequence[Input], output: Path | None) -> bool:
    """Whether the output is the only input, corrected. Raise if corrections could spoil it."""
    only, *others = inputs
    if others or not (output and only.path and is_same_file(only.path, output)):
        return False
    if not conversion.rewrites(only):
        return False
    if only.missing_flag:
        raise UsageError(f"{output} would be spoilt if read as plain text. {remedy_for(only)}")
    if only.guessed_source and not source_named_by(only.path):
        raise UsageError(
            f"{output}: no reader tells this kind of file's prose from its code, so it is not "
            "corrected in place. If all of it is prose, give --from text."
        )
    return True


def writer_of_all(conversion: Conversion, inputs: Sequence[Input]) -> BaseWriter[Any]:
    """The writer of one output for all the inputs."""
    only = inputs[0] if len(inputs) == 1 else None
    if not only and any(map(conversion.rewrites_parquet, inputs)):
        raise UsageError("Parquet tables cannot be joined to other files. Name a folder: -o out/")
    return conversion.writer(only)


def check_readers(inputs: Sequence[Input]) -> None:
    """Report the inputs to correct that are taken for plain text, though their names differ."""
    if all(each.missing_flag for each in inputs):
        raise UsageError(f"{inputs[0].path} is not plain text. {remedy_for(inputs[0])}")
    warn_of_missing_flags(inputs, "left as it is")
    guessed = (each.path for each in inputs if each.path and each.guessed_source)
    unknown = {unpacked_name(path).suffix for path in guessed if not source_named_by(path)}
    if extensions := ", ".join(sorted(filter(None, unknown))):
        logging.getLogger("fst_pipe").warning(
            "%s files have no reader, so any code in them is corrected too. If they hold only "
            "prose, give --from text.",
            extensions,
        )
