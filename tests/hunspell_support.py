"""Hunspell's own library, as the judge of what a dictionary accepts."""

import ctypes
import ctypes.util

import pytest

LIBRARY = ctypes.util.find_library("hunspell-1.7")
needs_hunspell = pytest.mark.skipif(not LIBRARY, reason="apt install libhunspell-1.7-0")


def speller(dictionary):
    """Whether Hunspell accepts a word, by a `.dic` file in UTF-8."""
    library = ctypes.CDLL(LIBRARY)
    library.Hunspell_create.restype = ctypes.c_void_p
    library.Hunspell_spell.argtypes = ctypes.c_void_p, ctypes.c_char_p
    handle = library.Hunspell_create(bytes(dictionary.with_suffix(".aff")), bytes(dictionary))
    return lambda word: bool(library.Hunspell_spell(handle, word.encode()))
