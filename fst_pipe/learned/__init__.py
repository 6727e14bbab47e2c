"""Segmentation by weights that were fitted on a corpus, in place of the rules."""
