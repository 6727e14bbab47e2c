"""The pynini source of the bundles: shared builders, and the importers of each language.

The package is installed as `fst_pipe.grammars`, so its modules import each other relatively.
"""
