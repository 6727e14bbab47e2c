"""Converters for argparse's `type=`: numbers, and the paths of outputs."""

import argparse
import os
from pathlib import Path

_MOST_DIGITS = 9


def whole_number(argument: str) -> int:
    if not argument.isdecimal() or len(argument) > _MOST_DIGITS:
        raise argparse.ArgumentTypeError(f"expected a whole number, 0 or more, not {argument!r}")
    return int(argument)


def output_file(argument: str) -> Path:
    """The path of a file to write. A final slash, which `Path` would drop, is refused."""
    if argument.endswith(os.sep):
        raise argparse.ArgumentTypeError(
            f"{argument} is a folder. Name a file, such as {argument}out."
        )
    return Path(argument)


def output_file_or_stdout(argument: str) -> Path | None:
    """The same as `output_file`, but `-` gives None, which stands for standard output."""
    return None if argument == "-" else output_file(argument)
