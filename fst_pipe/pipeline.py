"""Stored pickles look for these two under this module's name."""

from fst_pipe.engine.pipeline import Suggestion, _unpickled

__all__ = ["Suggestion", "_unpickled"]
