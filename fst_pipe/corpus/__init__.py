"""fst-pipe inside spaCy: the tokenizer, and the lattices that its documents store."""
