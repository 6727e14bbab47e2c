"""The costs that the engine adds at run time, on the scale of −ln p.

A token's likeliest reading costs 0, and each alternative costs as much as it is rarer. So a path is
never dearer for having more words. The grammars' own costs are in grammars/*/costs.py.
"""

# The cost of a compound. Most can also be read literally, so the parts win unless one of them is
# not a word on its own.
COMPOUND = 0.3

# Added for a compound typed with other separators than the lexicon's, such as `peut être`.
OTHER_SEPARATOR = 1.5

# The penalty on the literal words under a local grammar's match. A match that costs this much or
# more is doubtful: it stays as an alternative, and changes no token or sentence.
LITERAL = 3.0

# The cost of a misspelling's best correction. It is not 0, so that a compound which contains the
# word as typed wins.
CORRECTED = 4.0

# If a word and its parts differ in cost by less than this, the word before decides between them:
# `des` or `de les`.
CLOSE_SPLIT = 3.0

# The cost of reading a hyphen or an apostrophe between two words as a token of its own. So over a
# line end, `dit` + `-il` beats `dit` + `-` + `il`.
STRAY_JOINER = 3.0

# The cost of a word that a user's language model lacks, if it has no `<unk>`: one in ten billion.
OUTSIDE_MODEL = 23.0
