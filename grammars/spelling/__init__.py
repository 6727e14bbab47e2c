"""Builders of the spelling FSTs."""
