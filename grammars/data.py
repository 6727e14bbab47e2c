"""Helpers for code that writes or merges the values of data files."""

from collections.abc import Iterable
from typing import Any

from .build.places import DATA
from .build.step import SHARED, read_toml


def shared(file: str) -> dict[str, Any]:
    """The keys of a shared file. A language's key replaces one whole, and so must repeat it."""
    return read_toml(DATA / SHARED / file)


def distinct(strings: Iterable[str]) -> list[str]:
    """Those that are not empty, once each and in order."""
    return list(dict.fromkeys(filter(None, strings)))
