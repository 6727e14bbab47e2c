"""Spelling rules: their file format, their training, and their export as plain transducers."""
