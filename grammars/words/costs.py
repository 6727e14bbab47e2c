"""The costs of words and variants that are set by hand, on the scale of −ln p."""

# A word's cost is rounded to a multiple of this.
RESOLUTION = 0.25

# A word added without a frequency counts as one in a million: known, but seldom a correction.
ADDED_WORD = 14.0
# Frequencies ignore case, and the common word usually owns most of them: `rue` beats `Rue`.
NAME_BESIDE_COMMON_WORD = 2.0
# A name of names.tsv beats the word that it spells in lower case: `Paris` beats `paris`.
COMMON_NAME_LEAD = 1.0

# The spelling as typed beats one that differs only in typography: `oe` for `œ`.
TYPOGRAPHY = 0.1
# Accents are often left off capitals, so frequency decides between `A` as `a` and as `à`.
ACCENT_LEFT_OFF = 0.2
