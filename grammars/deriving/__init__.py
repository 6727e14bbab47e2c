"""Derives a language's folder of data from a dictionary, CLDR, and any treebanks and texts.

`new` calls the others. `material` reads the inputs, and `folder` writes commented files. Each other
module derives a few of those files; the ones in `cldr/` need only the language's code.
"""
