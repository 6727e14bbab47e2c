"""Lattices from a recogniser or a file, taken through the word-level stages."""
