"""The costs of spoken and written forms, on the scale of −ln p. None is fitted."""

# Of two rules that fit equally, the one listed first wins. So no two readings tie.
LATER_RULE = 0.01
# Each later choice in `(oh|o)` is a little less usual than the one before.
LATER_CHOICE = 0.5
# The grades of a rule: a reading that many people use, and one that few do.
GRADES = {"also": 1.0, "rare": 2.5}
# A reading against the evidence: `vingt et un` before a feminine noun. The evidence may be wrong,
# so a decoder can still take it. It is dearer than any grade.
UNLIKELY = 3.0
# A reading whose `if` fails. It is far outside the beam, and worse than leaving any text unread.
BARRED = 10_000.0
# `drei hundert` for `dreihundert`, which only a decoder with few words needs.
APART = 2.0

# A word that would add more than this to a reading is left out of the lattice.
BEAM = 6.0
# Matches are chosen to leave few characters unread, and then to be few. One match, however
# unlikely, beats two; and it beats leaving a single sign unread.
MATCH = 10.0
UNMATCHED = 30.0
# After a number, a word is taken for a noun if that is within this of its likeliest tag.
NOUN_BEAM = 3.0
