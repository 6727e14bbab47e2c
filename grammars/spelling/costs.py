"""The costs of the cascade that are set by hand, on the scale of −ln p, like a word's rarity.

The spelling rules and the weights in weights.toml are fitted on data.
"""

# Inside a sentence a capital is meant: `Pierre` beats `pierre`. At its start it says nothing.
CAPITAL_IGNORED = 4.0
# An unknown name, or a code with digits or signs, is as rare as a rare word, whatever its letters.
UNKNOWN_NAME = 15.0
# What a doubtful reading pays against the plain one: `Boulanger` as a name against `boulanger`,
# a slip against a rare known word, `a-t-il` against `à-t-il`.
DOUBT = 2.0
# A hyphen that joins ordinary words: `anti-_` + `Bush` beats `anti` + `Bush`.
LOOSE_HYPHEN = 3.0
# What is seldom meant: `j` as a word of its own, `pour` + `-vous` for `pourvous`, `m'` for the `m`
# of `3 m en`, or one word for a chain of known ones.
SELDOM = 6.0
# A short loan that texts often have (`von`, `el`) is no slip, though one edit from a common word.
PARTICLE_LEAD = 4.0
# The rarity of the words that shorthand stands for. It is below that of any word spelt like it.
SPELT_OUT = 3.0
# Dearer than any word of a lexicon: a form that only the agglutinates have, or a fallback reading.
OUTSIDE_LEXICON = 26.0
# Dearer than any other reading. It ensures that every token has one.
LAST_RESORT = 1000.0

# A token's best reading is free in a lattice, unless it is an unknown word. Then it pays, so that a
# compound or an entity which accounts for it wins (`a priori`). Names are common, and pay little.
UNKNOWN_NAME_PENALTY = 1.5
UNKNOWN_WORD_PENALTY = 6.0
