"""The pynini source of the bundles: shared builders, and a recipe for each language.

The package is installed as `fst_pipe.grammars`, so its modules import each other relatively.
"""
