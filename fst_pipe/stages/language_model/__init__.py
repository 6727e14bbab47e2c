"""A user's n-gram model of words, composed with lattices."""
