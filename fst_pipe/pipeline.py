"""Stored pickles of a `Pipeline` look for the function that loads it under this module's name."""

from fst_pipe.engine.pipeline import _unpickled

__all__ = ["_unpickled"]
