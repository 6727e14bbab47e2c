"""A bundle's grammars as an archive for OpenFst, pynini and Thrax. See docs/reference/export.md."""
