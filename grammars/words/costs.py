"""The costs of words and variants that are set by hand, on the scale of −ln p."""

# A word's cost is rounded to a multiple of this.
RESOLUTION = 0.25

# A word added without a frequency counts as one in a million: known, but seldom a correction.
ADDED_WORD = 14.0
# Frequencies ignore case, and the common word usually owns most of them: `rue` beats `Rue`.
NAME_BESIDE_COMMON_WORD = 2.0
# A name of names.tsv beats the word that it spells in lower case: `Paris` beats `paris`.
COMMON_NAME_LEAD = 1.0

# A compound that only a rule makes is dearer than any listed word, so that spelling prefers those.
# It pays once: a cost for each part would keep the lexicon from ever being determinised.
PRODUCTIVE_COMPOUND = 25.0

# The spelling as typed beats one that differs only in typography: `oe` for `œ`.
TYPOGRAPHY = 0.1
# Accents are often left off capitals, so frequency decides between `A` as `a` and as `à`.
ACCENT_LEFT_OFF = 0.2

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

# A correction that is less probable than `--min-probability` asks stays this far behind the text as
# typed: the closest alternative, and no tie.
HELD_BACK = 0.5

# If a word and its parts differ in cost by less than this, the word before decides between them:
# `des` or `de les`.
CLOSE_SPLIT = 3.0

# The cost of reading a hyphen or an apostrophe between two words as a token of its own. So over a
# line end, `dit` + `-il` beats `dit` + `-` + `il`.
STRAY_JOINER = 3.0
