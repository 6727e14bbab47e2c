"""Classifiers that users train to cut tokens or sentences, in place of a bundle's rules."""
