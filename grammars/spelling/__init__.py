"""Compiles the cascade that reads words: window ∘ channel ∘ filter ∘ Word (Joint Word)*.

`rule_file` reads the spelling rules, `training` learns them, and `channel` and `filter` make them
into FSTs. `lexicon`, `shapes` and `letter_model` make the FSTs that read one word. `entries`,
`joints` and `unknown` write the grammar of joints, a `network` whose arcs call those FSTs. `noises`
puts all this together for each kind of noise. `places` says which entry reads a token, and
`context` compiles the models that rank its readings.
"""
