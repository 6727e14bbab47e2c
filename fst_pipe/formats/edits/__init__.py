"""The corrections of `corrected` as a table for review. `tools/review/` reads it back."""

from fst_pipe.formats.edits.writing import FormatWriter

__all__ = ["FormatWriter"]
