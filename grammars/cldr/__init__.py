"""Derives the data of entities and of speech from CLDR, as Babel and unicode-rbnf carry it."""
