"""Compiles the cascade that reads words: window ∘ channel ∘ filter ∘ Word (Joint Word)*.

`channel` and `filter` make the spelling rules into FSTs. `lexicon`, `shapes` and `word_models`
make the FSTs that read one word. `entries`, `joints` and `unknown` write the grammar of joints,
a `network` whose arcs call those FSTs. `rules` puts all this together for each kind of noise.
"""
