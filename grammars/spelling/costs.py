"""The costs of the cascade that are set by hand, on the scale of −ln p, like a word's rarity.

They rank the readings as typed, and bound the search for corrections. The ranker, which is fitted
on data, then prices each correction that was found.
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
# A new word costs this, plus a share of its −ln p under the model of letters: a little more than a
# known word that is spelt like it.
NEW_WORD = 11.0
NEW_WORD_SHARE = 0.6
# Any few letters may be an abbreviation: three cost as much as a rare word.
ABBREVIATION = -2.0
PER_LETTER = 5.0
# A capitalised word may well be a name, so only far better corrections are looked for.
NAME_ALLOWANCE = 4.0
# What a rule pays where it fits by chance: an edit in a known word, or an elision in any word.
OTHER_SLIP = 1.0
# What any slip pays in a known word, or in one that is also cut in two.
SECOND_CHANCE = 3.0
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
