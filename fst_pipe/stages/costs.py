"""The costs that the engine adds at run time, on the scale of −ln p.

A token's likeliest reading is free, and its rivals cost what frequency puts between them, so a
path is never dearer for having more words. The grammars' own costs are in grammars/*/costs.py.
"""

# Inside a sentence a capital is meant: `Pierre` beats `pierre`. At its start it says nothing.
CAPITAL_IGNORED = 4.0

# `Boulanger` inside a sentence may be a name that the lexicon lacks, but `boulanger` comes first.
NAME_LIKE_COMMON_WORD = 2.0

# Unknown capitalised words are mostly names, which are common; unknown lower-case ones are not.
UNKNOWN_NAME = 1.5
UNKNOWN_WORD = 6.0

# `rendez-vous` beats `rendez` + `-vous`, and `anti-_` + `Bush` beats an unknown word.
AFFIX = 0.5

# A hyphen that joins ordinary words: dearer than one unknown name (`Marie-Odile`), and three of
# them are still cheaper than one unknown word (`monde-tel-qu'il-est`).
LOOSE_HYPHEN = 1.6

# Most listed compounds also read literally, so their parts win unless one is no word alone.
COMPOUND = 0.3

# A compound typed with other separators than the lexicon's (`peut être`) is a further step away.
OTHER_SEPARATOR = 1.5

# What the literal words under a local grammar's match pay. A match that costs this much or more
# is doubtful: it stays as an alternative, and changes no token or sentence.
LITERAL = 3.0

# A misspelling's best correction. It is less than an unknown word by more than a hyphen, so that
# `aspire` + `-t-il` beats an unknown `aspire-til`, and more than any chain of two known words.
CORRECTED = 4.0

# A correction stays in the lattice if it is this close to the best one, and to the unknown word.
RIVAL_BEAM = 8.0

# A rare known word beats its likeliest correction, and keeps only the close runners-up.
KNOWN_WORD_CORRECTED = 2.0
RARE_WORD_BEAM = 3.0

# An unknown name as typed beats the same name with other accents.
NAME_REACCENTED = 1.0

# A regular derivation left unknown beats its prefix and stem as two words.
DERIVED = 1.0
