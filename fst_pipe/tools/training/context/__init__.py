"""Counting a model of context from raw text. Only this package needs NumPy."""
