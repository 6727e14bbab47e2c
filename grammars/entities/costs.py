"""The costs of the local grammars, on the scale of −ln p.

A match beats its literal words while it costs less than `LITERAL`. The small costs
rank matches of the same text. The comment on each shows a reading of `1998` that pays it.
"""

from ..words.costs import LITERAL

# The form or a listed neighbour leaves no doubt: a number in `en 1998 exemplaires`.
SURE = 0.0
# The reading is the language's default, which a region's own reading beats: `04/05/1998`, `$1998`.
GUESSED = 0.01
# A neighbour shows that it is a number: `page 1998`. Any reading with a unit beats it.
NO_UNIT = 0.03
# A cue word suggests the reading: a year in `en 1998`.
LIKELY = 0.05
# The next word looks like a plural: a number in `de 1998 moutons`.
BEFORE_PLURAL = 0.1
# Only its shape suggests the reading: a year in `le bilan 1998`.
POSSIBLE = 0.15
# The other end of a range has the unit: `10 à 15 euros`. A date still beats it.
SHARED_UNIT = 0.16
# What is left when no more specific family matches: any digits are a number.
GENERIC = 0.2
# Any other family is the better reading of the same text: `my_site.org` is a URL.
CODE = 0.3
# A clean match beats one with a fault, such as a stray space; two faults still make a match.
MALFORMED = 1.0
# The literal words win, and the match stays beside them: `neuf` is more often "new" than 9.
DOUBTFUL = LITERAL

# What a template's grade costs.
GRADES = {
    "sure": SURE,
    "likely": LIKELY,
    "possible": POSSIBLE,
    "malformed": MALFORMED,
    "doubtful": DOUBTFUL,
}
