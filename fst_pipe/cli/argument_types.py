"""Converters for argparse's `type=`: numbers, the paths of outputs, and typed text."""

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


def typed_text(argument: str) -> str:
    """Text as the user typed it, even if the locale failed to decode its bytes."""
    # Python puts a surrogate in place of each byte that it cannot decode.
    if not any("\udc80" <= char <= "\udcff" for char in argument):
        return argument
    try:
        return os.fsencode(argument).decode()
    except UnicodeDecodeError:
        return os.fsencode(argument).decode("cp1252", "replace")


def name_list(argument: str) -> tuple[str, ...]:
    """Names separated by commas or spaces, sorted and without repeats."""
    return tuple(sorted(set(typed_text(argument).replace(",", " ").split())))
