"""Builders of the word-level FSTs: the lexicon, variants, agglutinates and compounds."""
