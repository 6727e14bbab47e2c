"""Derives the data of entities from CLDR, as Babel and unicode-rbnf carry it."""
