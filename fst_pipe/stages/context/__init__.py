"""The n-gram models that rank a word's readings by its neighbours."""
