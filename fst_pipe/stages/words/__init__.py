"""From a sentence's tokens to its word lattice."""
