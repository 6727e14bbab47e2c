"""A language's profile, by which its sentences are identified in mixed text.

A profile is a small bundle in build/bundles/profiles/, so that languages can be told apart without
loading their full bundles. `make LANG` compiles it from wordfreq and the border rules, and a new
language needs no step for it. Besides the alphabet, the border rules and its settings, it has:

- `words`: an acceptor of the common words in lower case, and of the marks in own_marks.tsv. Each
  one's cost is its final weight.
- `letters`: a state for each sequence of up to four letters or word edges. Its final weight is the
  cost of the last letter, and its arc with label 0 leads to the next shorter sequence.
"""
