"""Tags, lemmas, features and chunks on a word lattice."""
