"""The review of corrections: which of them a person accepts, and the files that result.

`stretches` gives a file's prose, with the place of each character. `rewriting` writes the file back
with the changes that were chosen for those places. `decisions` reads such choices from a table.
"""
