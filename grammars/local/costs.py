"""The costs of the local grammars, on the scale of −ln p.

A match wins over its literal words while it costs less than `fst_pipe.costs.LITERAL`.
"""

# A clean match beats one with a fault, such as a stray space; two faults still make a match.
MALFORMED = 1.0
# Where two families match the same text, the more specific wins: a year beats a number.
GENERIC = 0.2
