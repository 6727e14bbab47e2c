"""From a passage to its lattices: tokens, sentences, words, tags, and the choice of language."""
