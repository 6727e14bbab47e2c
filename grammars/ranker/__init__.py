"""The ranker: a linear model that gives the log-odds against each correction that is found.

`features` lists what it weighs. `clues` compiles the tests of whether an unknown string is a word
all the same, from `word_formation` and `attested`. `surroundings` describes a token's neighbours,
and `languages` tells a foreign sentence. `model` reads, writes and compiles the weights. To train
them, `planting` puts errors into clean text, `examples` labels the corrections that the kernel
finds there, and `fitting` maximises their likelihood.
"""
