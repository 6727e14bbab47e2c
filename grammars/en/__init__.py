"""English.

Tokens follow the English Web Treebank. Clitics are cut off (`ca` `n't`, `she` `'s`), and a hyphen
is a token except after a prefix or before a suffix. `gonna` and `dont` are one token each, and
agglutinates.tsv also reads them as several words: `gon na` or `going to`, and `do n't` or `do nt`.
"""
