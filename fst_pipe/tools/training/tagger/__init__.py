"""Counts a tagger's model on treebanks, and stores it."""
