"""The costs of the local grammars, on the scale of −ln p.

A match wins over its literal words while it costs less than the engine's `LITERAL`. The
small costs rank matches of the same text; each is given with a reading of `1998` that pays it.
"""

from fst_pipe.stages.costs import LITERAL

# The form or a listed neighbour leaves no doubt: a number in `en 1998 exemplaires`.
SURE = 0.0
# Only a region could settle it, and then its own reading wins: `04/05/1998`, `$1998`.
GUESSED = 0.01
# A neighbour shows a number, but one that gives its unit wins, guessed or not: `page 1998`.
NO_UNIT = 0.03
# A cue word speaks for it: a year in `en 1998`.
LIKELY = 0.05
# The next word looks like a plural: a number in `de 1998 moutons`.
BEFORE_PLURAL = 0.1
# Only its shape speaks for it: a year in `le bilan 1998`.
POSSIBLE = 0.15
# What is left when no more specific family matches: any digits are a number.
GENERIC = 0.2
# Any other family is the better reading of the same text: `my_site.org` is a URL.
CODE = 0.3
# A clean match beats one with a fault, such as a stray space; two faults still make a match.
MALFORMED = 1.0
# The literal words win, and the match stays beside them: `neuf` is more often "new" than 9.
DOUBTFUL = LITERAL
