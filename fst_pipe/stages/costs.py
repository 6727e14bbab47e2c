"""The costs that the engine adds at run time, on the scale of −ln p.

A token's likeliest reading is free, and its rivals cost what frequency puts between them, so a
path is never dearer for having more words. The grammars' own costs are in grammars/*/costs.py.
"""

# Most listed compounds also read literally, so their parts win unless one is no word alone.
COMPOUND = 0.3

# A compound typed with other separators than the lexicon's (`peut être`) is a further step away.
OTHER_SEPARATOR = 1.5

# What the literal words under a local grammar's match pay. A match that costs this much or more
# is doubtful: it stays as an alternative, and changes no token or sentence.
LITERAL = 3.0

# A misspelling's best correction. It pays, so that a compound which accounts for the word wins.
CORRECTED = 4.0

# Where a word whole and its parts are this close, the word before decides: `des` or `de les`.
CLOSE_SPLIT = 3.0

# A hyphen or an apostrophe between two words, as a token of its own: `dit` + `-il` beats
# `dit` + `-` + `il` over a line end.
STRAY_JOINER = 3.0

# A word that a user's language model lacks, if it has no `<unk>`: one in ten billion.
OUTSIDE_MODEL = 23.0
