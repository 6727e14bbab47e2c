"""Spelling correction: weighted rewrite rules composed with the lexicon, after SxSpell."""
