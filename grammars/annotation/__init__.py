"""Builders of the tagger, the morphology and the chunker."""
