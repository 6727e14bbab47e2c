"""French.

The Lefff and the DELA are taken whole, except for entries that are notation. Forms are spelt as in
the Lefff, which marks prefixes and suffixes with an underscore: `anti-_`, `_-né`. Neither list has
ligatures, so `cœur` is read as `coeur`. The DELA lists many free phrases, such as `idée de` and
`ce jour`. They appear in lattices as compounds, which cost more than their parts.
"""
