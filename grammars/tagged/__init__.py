"""Grammars over token tags: sentence boundaries, and what needs to know the unknown words."""
