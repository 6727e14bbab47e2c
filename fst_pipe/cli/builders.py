"""Imports the grammar builders on demand, for the commands that compile something."""

import importlib
from types import ModuleType


def builder(module: str) -> ModuleType:
    """A module of `grammars/`, which is installed as `fst_pipe.grammars`."""
    return importlib.import_module(f"fst_pipe.grammars.{module}")
