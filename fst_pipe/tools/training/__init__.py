"""What `fst-pipe train` needs: examples and classifiers, pairs of spellings, and context."""
