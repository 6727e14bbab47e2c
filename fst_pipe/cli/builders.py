"""The grammars' builders, for the commands that compile something."""

import importlib
from types import ModuleType


def builder(module: str) -> ModuleType:
    """grammars/ lies beside the engine in a checkout, and inside it once installed."""
    return importlib.import_module(f"fst_pipe.grammars.{module}")
